#include "base/os/fonts/system_fonts.h"

#include <assert.h>
#include <fontconfig/fontconfig.h>
#include <stdlib.h>

const char os_font_install_hint[] = "install fonts-inter and fonts-dejavu-core, or run ./dev build";

typedef struct {
    OsFontFile file;
    FcCharSet *characters;
} ListedFont;

struct OsFontList {
    FcFontSet *matches; /* owns what `fonts` point to */
    size_t count;
    ListedFont fonts[];
};

static FcFontSet *sort_fonts(const char *families, bool semibold) {
    FcPattern *pattern = FcNameParse((const FcChar8 *)families);
    if (!pattern)
        return NULL;
    FcPatternAddInteger(pattern, FC_WEIGHT, semibold ? FC_WEIGHT_SEMIBOLD : FC_WEIGHT_REGULAR);
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result = FcResultMatch;
    FcFontSet *matches = FcFontSort(NULL, pattern, FcTrue, NULL, &result);
    FcPatternDestroy(pattern);
    return matches;
}

static bool describe_if_usable(const FcPattern *pattern, ListedFont *out_font) {
    FcBool outline = FcFalse;
    FcBool colour = FcFalse;
    FcChar8 *path = NULL;
    *out_font = (ListedFont){0};
    FcPatternGetBool(pattern, FC_OUTLINE, 0, &outline);
    FcPatternGetBool(pattern, FC_COLOR, 0, &colour);
    FcPatternGetString(pattern, FC_FILE, 0, &path);
    FcPatternGetInteger(pattern, FC_INDEX, 0, &out_font->file.face_index);
    FcPatternGetCharSet(pattern, FC_CHARSET, 0, &out_font->characters);
    out_font->file.path = (const char *)path;
    return outline && !colour && path && out_font->characters;
}

OsFontList *os_font_list_create(const char *families, bool semibold) {
    FcFontSet *matches = FcInit() ? sort_fonts(families, semibold) : NULL;
    if (!matches)
        return NULL;
    OsFontList *list = calloc(1, sizeof *list + (size_t)matches->nfont * sizeof(ListedFont));
    if (!list) {
        FcFontSetDestroy(matches);
        return NULL;
    }
    list->matches = matches;
    for (int i = 0; i < matches->nfont; i++)
        list->count += describe_if_usable(matches->fonts[i], &list->fonts[list->count]);
    return list;
}

void os_font_list_destroy(OsFontList *list) {
    if (list)
        FcFontSetDestroy(list->matches);
    free(list);
}

size_t os_font_count(const OsFontList *list) {
    return list->count;
}

OsFontFile os_font_file(const OsFontList *list, size_t font) {
    assert(font < list->count);
    return list->fonts[font].file;
}

bool os_font_has_character(const OsFontList *list, size_t font, uint32_t character) {
    assert(font < list->count);
    return FcCharSetHasChar(list->fonts[font].characters, character);
}
