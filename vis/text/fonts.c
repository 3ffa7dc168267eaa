#include "vis/text/fonts.h"

#include "base/os/fonts/system_fonts.h"
#include "base/utf8.h"

#include <assert.h>
#include <ft2build.h>
#include <hb-ft.h>
#include <utf8proc.h>
#include FT_FREETYPE_H
#include FT_MODULE_H

typedef struct {
    Glyph glyph;
    bool rasterised;
} CachedGlyph;

typedef struct {
    const OsFontList *list;
    size_t index; /* in the list */
    FT_Face face; /* this and the rest are NULL until the font is first used */
    hb_font_t *shaper;
    CachedGlyph *glyphs;
} Typeface;

/* The typefaces of one weight, best first. */
typedef struct {
    OsFontList *list;
    Typeface *typefaces;
    size_t count;
} FontWeight;

struct Fonts {
    Arena arena;
    FT_Library library;
    hb_buffer_t *buffer;
    FontWeight weights[2]; /* regular, bold */
    GlyphAtlas atlas;
    LayoutMemory layout;
    bool failed;
    Error failure;
};

static FontWeight find_weight(bool bold, Arena *arena) {
    FontWeight weight = {.list = os_font_list_create("Inter,DejaVu Sans", bold)};
    for (size_t i = 0; weight.list && i < os_font_count(weight.list); i++)
        ARENA_PUSH(arena, weight.typefaces, weight.count,
                   (Typeface){.list = weight.list, .index = i});
    return weight;
}

/* Joiners and marks of direction need no glyph. */
static bool has_characters(const Typeface *typeface, const uint32_t *characters, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!os_font_has_character(typeface->list, typeface->index, characters[i]) &&
            utf8proc_category((utf8proc_int32_t)characters[i]) != UTF8PROC_CATEGORY_CF)
            return false;
    return true;
}

static bool open_typeface(Fonts *fonts, Typeface *typeface) {
    if (typeface->face)
        return true;
    OsFontFile file = os_font_file(typeface->list, typeface->index);
    if (FT_New_Face(fonts->library, file.path, file.face_index, &typeface->face) != 0)
        return false;
    FT_Set_Pixel_Sizes(typeface->face, 0, ATLAS_PIXELS_PER_EM);
    typeface->shaper = hb_ft_font_create_referenced(typeface->face);
    hb_ft_font_set_load_flags(typeface->shaper, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
    typeface->glyphs = ARENA_NEW(&fonts->arena, CachedGlyph, (size_t)typeface->face->num_glyphs);
    return true;
}

/* The best typeface that has all the characters, or NULL. */
static Typeface *typeface_with_all(Fonts *fonts, bool bold, const uint32_t *characters,
                                   size_t count) {
    FontWeight *weight = &fonts->weights[bold];
    for (size_t i = 0; i < weight->count; i++) {
        Typeface *typeface = &weight->typefaces[i];
        if (has_characters(typeface, characters, count) && open_typeface(fonts, typeface))
            return typeface;
    }
    return NULL;
}

static Typeface *typeface_with(Fonts *fonts, bool bold, uint32_t character) {
    return typeface_with_all(fonts, bold, &character, 1);
}

Fonts *fonts_create(Error *error) {
    Arena arena = {0};
    Fonts *fonts = ARENA_NEW(&arena, Fonts, 1);
    *fonts = (Fonts){.arena = arena, .buffer = hb_buffer_create()};
    fonts->atlas = glyph_atlas_make(&fonts->arena);
    fonts->layout.text = analysed_text_make(&fonts->layout.arena);
    if (FT_Init_FreeType(&fonts->library) == 0) {
        FT_Property_Set(fonts->library, "bsdf", "spread", &(FT_Int){ATLAS_SPREAD});
        for (size_t bold = 0; bold < COUNT_OF(fonts->weights); bold++)
            fonts->weights[bold] = find_weight(bold, &fonts->arena);
    }
    if (typeface_with(fonts, false, 'a') && typeface_with(fonts, true, 'a'))
        return fonts;
    error_set(error, "no font is installed");
    error_hint(error, "%s", os_font_install_hint);
    fonts_destroy(fonts);
    return NULL;
}

void fonts_destroy(Fonts *fonts) {
    if (!fonts)
        return;
    for (size_t bold = 0; bold < COUNT_OF(fonts->weights); bold++) {
        FontWeight *weight = &fonts->weights[bold];
        for (size_t i = 0; i < weight->count; i++)
            hb_font_destroy(weight->typefaces[i].shaper);
        os_font_list_destroy(weight->list);
    }
    hb_buffer_destroy(fonts->buffer);
    FT_Done_FreeType(fonts->library);
    arena_clear(&fonts->layout.arena);
    Arena arena = fonts->arena;
    arena_clear(&arena);
}

/* Keeps the first failure for fonts_check. Nothing calls that in the middle of a session, which
 * must go on, so the failure is also printed. */
static Glyph leave_glyph_out(Fonts *fonts, const Error *reason) {
    if (!fonts->failed) {
        fonts->failed = true;
        fonts->failure = *reason;
        fprintf(stderr, "vistrial: warning: some text is not drawn: %s\n", reason->cause);
    }
    return (Glyph){0};
}

/* A glyph with nothing to draw, such as a space, has no width. */
static Glyph rasterise(Fonts *fonts, const Typeface *typeface, unsigned index) {
    FT_GlyphSlot slot = typeface->face->glyph;
    Error error;
    /* Making the distance field from a bitmap is faster than from the outline, and is right where
     * outlines overlap. */
    bool loaded = FT_Load_Glyph(typeface->face, index,
                                FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP | FT_LOAD_RENDER) == 0;
    if (loaded && (slot->bitmap.rows == 0 || slot->bitmap.width == 0))
        return (Glyph){0};
    if (!loaded || FT_Render_Glyph(slot, FT_RENDER_MODE_SDF) != 0) {
        error_set(&error, "glyph %u of the font %s cannot be drawn", index,
                  os_font_file(typeface->list, typeface->index).path);
        error_hint(&error, "reinstall that font, or remove it");
        return leave_glyph_out(fonts, &error);
    }
    GlyphBitmap bitmap = {.pixels = slot->bitmap.buffer,
                          .width = (int)slot->bitmap.width,
                          .height = (int)slot->bitmap.rows,
                          .bytes_per_row = slot->bitmap.pitch};
    float em = ATLAS_PIXELS_PER_EM;
    Glyph glyph = {.left = (float)slot->bitmap_left / em,
                   .bottom = (float)(slot->bitmap_top - bitmap.height) / em,
                   .width = (float)bitmap.width / em,
                   .height = (float)bitmap.height / em};
    if (glyph_atlas_add(&fonts->atlas, bitmap, &fonts->arena, &glyph.atlas_x, &glyph.atlas_y))
        return glyph;
    error_set(&error, "the texts need more than the %zu different glyphs that there is room for",
              fonts->atlas.glyph_count);
    error_hint(&error, "use fewer different characters; each takes a regular and a bold glyph");
    return leave_glyph_out(fonts, &error);
}

/* Digits, punctuation and accents belong to no script of their own. */
static hb_script_t script_of(uint32_t character) {
    hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    return script == HB_SCRIPT_INHERITED ? HB_SCRIPT_COMMON : script;
}

/* Shortens the run to one script and one typeface, as HarfBuzz needs, and returns the typeface. A
 * word is set in one typeface if any has all of it, and an accent always stays with its letter. */
static Typeface *choose_typeface(Fonts *fonts, TextRun *run) {
    const uint32_t *characters = run->text->characters;
    size_t start = run->start;
    hb_script_t script = script_of(characters[start]);
    size_t end = start + 1;
    while (end < run->end && (!run->text->traits[end].starts_cluster ||
                              (script != HB_SCRIPT_COMMON && script_of(characters[end]) == script)))
        end++;
    Typeface *typeface = typeface_with_all(fonts, run->bold, characters + start, end - start);
    if (!typeface) {
        end = start + 1;
        typeface = typeface_with(fonts, run->bold, characters[start]);
    }
    typeface = typeface ? typeface : typeface_with(fonts, run->bold, 'a');
    assert(typeface); /* fonts_create has made sure of that */
    for (; end < run->end; end++) {
        hb_script_t next = script_of(characters[end]);
        script = script == HB_SCRIPT_COMMON ? next : script;
        if (!run->text->traits[end].starts_cluster && has_characters(typeface, characters + end, 1))
            continue;
        if ((next != script && next != HB_SCRIPT_COMMON) ||
            typeface_with(fonts, run->bold, characters[end]) != typeface)
            break;
    }
    run->end = end;
    return typeface;
}

float fonts_shape(Fonts *fonts, TextRun *run, Arena *arena, Glyphs *glyphs) {
    static const float harfbuzz_units_per_em = 64 * ATLAS_PIXELS_PER_EM;
    assert(run->start < run->end && run->end <= run->text->count);
    TextRun part = *run;
    Typeface *typeface = choose_typeface(fonts, &part);
    run->start = part.end;
    hb_buffer_clear_contents(fonts->buffer);
    hb_buffer_add_utf32(fonts->buffer, part.text->characters, (int)part.text->count,
                        (unsigned)part.start, (int)(part.end - part.start));
    /* HarfBuzz mirrors the brackets of a right-to-left run. */
    hb_buffer_set_direction(fonts->buffer, part.text->traits[part.start].right_to_left
                                               ? HB_DIRECTION_RTL
                                               : HB_DIRECTION_LTR);
    hb_buffer_guess_segment_properties(fonts->buffer);
    hb_shape(typeface->shaper, fonts->buffer, NULL, 0);
    unsigned count = 0;
    const hb_glyph_info_t *shaped = hb_buffer_get_glyph_infos(fonts->buffer, &count);
    const hb_glyph_position_t *placed = hb_buffer_get_glyph_positions(fonts->buffer, NULL);
    float advance = 0;
    for (unsigned i = 0; i < count; i++) {
        float left = advance + (float)placed[i].x_offset / harfbuzz_units_per_em;
        advance += (float)placed[i].x_advance / harfbuzz_units_per_em;
        if (shaped[i].codepoint >= typeface->face->num_glyphs)
            continue;
        CachedGlyph *cached = &typeface->glyphs[shaped[i].codepoint];
        if (!cached->rasterised)
            cached->glyph = rasterise(fonts, typeface, shaped[i].codepoint);
        cached->rasterised = true;
        Glyph glyph = cached->glyph;
        glyph.left += left;
        glyph.bottom += (float)placed[i].y_offset / harfbuzz_units_per_em;
        if (glyph.width > 0)
            ARENA_PUSH(arena, glyphs->items, glyphs->count, glyph);
    }
    return advance;
}

uint32_t fonts_load_text(Fonts *fonts, const char *text) {
    const char *cursor = text;
    for (uint32_t c = utf8_next(&cursor); c; c = utf8_next(&cursor))
        if (c != '\n' && c != '\r' && c != '\t' && !typeface_with(fonts, false, c))
            return c;
    AnalysedText *analysed = &fonts->layout.text;
    analysed_text_set(analysed, text, &fonts->layout.arena);
    Arena scratch = {0};
    Glyphs glyphs = {0};
    for (size_t start = 0, end = 0; start < analysed->count; start = end) {
        end = analysed_text_run_end(analysed, start);
        for (int bold = 0; bold < 2 && !character_is_blank(analysed->characters[start]); bold++)
            for (TextRun run = {.text = analysed, .start = start, .end = end, .bold = bold};
                 run.start < end;)
                fonts_shape(fonts, &run, &scratch, &glyphs);
    }
    arena_clear(&scratch);
    return 0;
}

LayoutMemory *fonts_layout_memory(Fonts *fonts) {
    return &fonts->layout;
}

bool fonts_check(const Fonts *fonts, Error *error) {
    if (fonts->failed)
        *error = fonts->failure;
    return !fonts->failed;
}

const GlyphAtlas *fonts_atlas(const Fonts *fonts) {
    return &fonts->atlas;
}
