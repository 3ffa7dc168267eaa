/* Finds the font files that are installed, and says which characters each has, without opening
 * them. Only fonts with outlines in one colour are listed. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct OsFontList OsFontList;

typedef struct {
    const char *path; /* lasts as long as the list */
    int face_index;   /* within the file, as FreeType counts */
} OsFontFile;

/* `families` are the preferred ones, separated by commas. They come first, and then the fonts that
 * have characters which those lack. NULL if the system cannot list its fonts. */
OsFontList *os_font_list_create(const char *families, bool semibold);
void os_font_list_destroy(OsFontList *list);

size_t os_font_count(const OsFontList *list);
OsFontFile os_font_file(const OsFontList *list, size_t font);
bool os_font_has_character(const OsFontList *list, size_t font, uint32_t character);

/* How to install the preferred fonts on this system, as the hint of an error. */
extern const char os_font_install_hint[];
