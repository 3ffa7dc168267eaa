#include "vis/text/fonts.h"

#include "base/utf8.h"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include <hb-ft.h>
#include <string.h>
#include FT_FREETYPE_H
#include FT_MODULE_H

typedef struct {
    Glyph glyph;
    bool ready;
} Slot;

typedef struct {
    FcPattern *pattern;
    FcCharSet *characters;
    FT_Face face; /* opened on first use */
    hb_font_t *shaper;
    Slot *slots;
} Face;

typedef struct {
    FcFontSet *set;
    Face *faces; /* best first */
    size_t count;
} Family;

struct Fonts {
    Arena arena;
    FcConfig *config;
    FT_Library library;
    hb_buffer_t *buffer;
    Family families[2]; /* regular, bold */
    uint8_t *atlas;
    int pen_x, pen_y, row_height;
    int first_new_row;
    bool changed;
};

static Family find_family(Fonts *fonts, const char *wanted) {
    FcPattern *pattern = FcNameParse((const FcChar8 *)wanted);
    FcConfigSubstitute(fonts->config, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result = FcResultMatch;
    Family family = {.set = FcFontSort(fonts->config, pattern, FcTrue, NULL, &result)};
    FcPatternDestroy(pattern);
    for (int i = 0; family.set && i < family.set->nfont; i++) {
        Face face = {.pattern = family.set->fonts[i]};
        FcBool outline = FcFalse;
        FcBool colour = FcFalse;
        FcPatternGetBool(face.pattern, FC_OUTLINE, 0, &outline);
        FcPatternGetBool(face.pattern, FC_COLOR, 0, &colour);
        if (outline && !colour &&
            FcPatternGetCharSet(face.pattern, FC_CHARSET, 0, &face.characters) == FcResultMatch)
            ARENA_PUSH(&fonts->arena, family.faces, family.count, face);
    }
    return family;
}

static bool open_face(Fonts *fonts, Face *face) {
    FcChar8 *file = NULL;
    int index = 0;
    if (face->face)
        return true;
    FcPatternGetInteger(face->pattern, FC_INDEX, 0, &index);
    if (FcPatternGetString(face->pattern, FC_FILE, 0, &file) != FcResultMatch ||
        FT_New_Face(fonts->library, (const char *)file, index, &face->face) != 0)
        return false;
    FT_Set_Pixel_Sizes(face->face, 0, ATLAS_PIXELS_PER_EM);
    face->shaper = hb_ft_font_create_referenced(face->face);
    hb_ft_font_set_load_flags(face->shaper, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
    face->slots = ARENA_NEW(&fonts->arena, Slot, (size_t)face->face->num_glyphs);
    return true;
}

static Face *face_with(Fonts *fonts, bool bold, uint32_t character) {
    Family *family = &fonts->families[bold];
    for (Face *face = family->faces; face < family->faces + family->count; face++)
        if (FcCharSetHasChar(face->characters, character) && open_face(fonts, face))
            return face;
    return NULL;
}

Fonts *fonts_create(Error *error) {
    Arena arena = {0};
    Fonts *fonts = ARENA_NEW(&arena, Fonts, 1);
    *fonts =
        (Fonts){.arena = arena, .config = FcInitLoadConfigAndFonts(), .buffer = hb_buffer_create()};
    fonts->atlas = arena_alloc(&fonts->arena, ATLAS_SIDE, ATLAS_SIDE);
    if (fonts->config && FT_Init_FreeType(&fonts->library) == 0) {
        FT_Property_Set(fonts->library, "bsdf", "spread", &(FT_Int){ATLAS_SPREAD});
        fonts->families[0] = find_family(fonts, "Inter,DejaVu Sans:regular");
        fonts->families[1] = find_family(fonts, "Inter,DejaVu Sans:semibold");
    }
    if (face_with(fonts, false, 'a') && face_with(fonts, true, 'a'))
        return fonts;
    error_set(error, "no font is installed");
    error_hint(error, "install fonts-inter and fonts-dejavu-core, or run ./dev build");
    fonts_destroy(fonts);
    return NULL;
}

void fonts_destroy(Fonts *fonts) {
    if (!fonts)
        return;
    for (Family *family = fonts->families; family < fonts->families + 2; family++) {
        for (size_t i = 0; i < family->count; i++)
            hb_font_destroy(family->faces[i].shaper);
        if (family->set)
            FcFontSetDestroy(family->set);
    }
    hb_buffer_destroy(fonts->buffer);
    FT_Done_FreeType(fonts->library);
    if (fonts->config)
        FcConfigDestroy(fonts->config);
    Arena arena = fonts->arena;
    arena_clear(&arena);
}

static Glyph rasterise(Fonts *fonts, FT_Face face, unsigned index) {
    /* Going by way of a bitmap is faster than from the outline, and copes with overlaps. */
    if (FT_Load_Glyph(face, index, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_RENDER) != 0 ||
        face->glyph->bitmap.rows == 0 || FT_Render_Glyph(face->glyph, FT_RENDER_MODE_SDF) != 0)
        return (Glyph){0};
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    int width = (int)bitmap->width;
    int height = (int)bitmap->rows;
    if (fonts->pen_x + width > ATLAS_SIDE) {
        fonts->pen_y += fonts->row_height;
        fonts->pen_x = fonts->row_height = 0;
    }
    if (fonts->pen_y + height >= ATLAS_SIDE || width > ATLAS_SIDE)
        return (Glyph){0};
    for (int row = 0; row < height; row++)
        memcpy(fonts->atlas + (size_t)(fonts->pen_y + row) * ATLAS_SIDE + fonts->pen_x,
               bitmap->buffer + (ptrdiff_t)row * bitmap->pitch, (size_t)width);
    float em = ATLAS_PIXELS_PER_EM;
    Glyph glyph = {(float)face->glyph->bitmap_left / em,
                   (float)(face->glyph->bitmap_top - height) / em,
                   (float)width / em,
                   (float)height / em,
                   (uint16_t)fonts->pen_x,
                   (uint16_t)fonts->pen_y};
    fonts->pen_x += width + 1;
    fonts->row_height = height >= fonts->row_height ? height + 1 : fonts->row_height;
    fonts->changed = true;
    return glyph;
}

static hb_script_t script_of(uint32_t character) {
    return hb_unicode_script(hb_unicode_funcs_get_default(), character);
}

/* A word is set in one font if it can be, so that marks stay with their letters. */
static const char *end_of_run(Fonts *fonts, const char *start, const char *end, bool bold,
                              Face **out_face) {
    const char *cursor = start;
    Face *face = face_with(fonts, bold, utf8_next(&cursor));
    *out_face = face ? face : face_with(fonts, bold, 'a');
    while (cursor < end) {
        const char *next = cursor;
        uint32_t character = utf8_next(&next);
        if (!FcCharSetHasChar((*out_face)->characters, character) &&
            face_with(fonts, bold, character))
            break;
        cursor = next;
    }
    return cursor;
}

float fonts_shape(Fonts *fonts, const char *word, size_t length, bool bold, Arena *arena,
                  Glyphs *glyphs) {
    static const float unit = 64 * ATLAS_PIXELS_PER_EM;
    float pen = 0;
    for (const char *start = word, *end = NULL; start < word + length; start = end) {
        Face *face = NULL;
        end = end_of_run(fonts, start, word + length, bold, &face);
        hb_buffer_clear_contents(fonts->buffer);
        hb_buffer_add_utf8(fonts->buffer, start, (int)(end - start), 0, -1);
        hb_buffer_guess_segment_properties(fonts->buffer);
        hb_shape(face->shaper, fonts->buffer, NULL, 0);
        unsigned count = 0;
        const hb_glyph_info_t *shaped = hb_buffer_get_glyph_infos(fonts->buffer, &count);
        const hb_glyph_position_t *placed = hb_buffer_get_glyph_positions(fonts->buffer, NULL);
        for (unsigned i = 0; i < count; i++) {
            float left = pen + (float)placed[i].x_offset / unit;
            pen += (float)placed[i].x_advance / unit;
            if (shaped[i].codepoint >= face->face->num_glyphs)
                continue;
            Slot *slot = &face->slots[shaped[i].codepoint];
            if (!slot->ready)
                *slot = (Slot){rasterise(fonts, face->face, shaped[i].codepoint), true};
            Glyph glyph = slot->glyph;
            glyph.left += left;
            glyph.bottom += (float)placed[i].y_offset / unit;
            if (glyph.width > 0)
                ARENA_PUSH(arena, glyphs->items, glyphs->count, glyph);
        }
    }
    return pen;
}

uint32_t fonts_load_text(Fonts *fonts, const char *text) {
    const char *cursor = text;
    for (uint32_t c = utf8_next(&cursor); c; c = utf8_next(&cursor)) {
        bool invisible = c == '\n' || c == '\t' ||
                         hb_unicode_general_category(hb_unicode_funcs_get_default(), c) ==
                             HB_UNICODE_GENERAL_CATEGORY_FORMAT;
        if (!invisible && !face_with(fonts, false, c))
            return c;
    }
    Arena scratch = {0};
    for (int bold = 0; bold < 2; bold++)
        fonts_shape(fonts, text, strlen(text), bold, &scratch, &(Glyphs){0});
    arena_clear(&scratch);
    return 0;
}

bool fonts_runs_right_to_left(const char *text) {
    for (uint32_t c = utf8_next(&text); c && c != '\n'; c = utf8_next(&text))
        if (script_of(c) != HB_SCRIPT_COMMON && script_of(c) != HB_SCRIPT_INHERITED)
            return hb_script_get_horizontal_direction(script_of(c)) == HB_DIRECTION_RTL;
    return false;
}

Atlas fonts_take_atlas(Fonts *fonts) {
    Atlas atlas = {fonts->atlas, fonts->first_new_row,
                   fonts->changed ? fonts->pen_y + fonts->row_height : fonts->first_new_row};
    fonts->first_new_row = fonts->pen_y;
    fonts->changed = false;
    return atlas;
}
