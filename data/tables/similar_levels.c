#include "data/tables/similar_levels.h"

#include "base/utf8.h"

#include <ctype.h>

enum { MAX_COMPARED = 1000 };

/* Without letter case, combining accents or a final full stop. An accented letter counts for
 * nothing. */
static const char *skeleton_of(const char *level, Arena *arena) {
    Text bare = text_start(arena);
    for (uint32_t c = utf8_next(&level); c; c = utf8_next(&level)) {
        const char *next = level;
        uint32_t after = utf8_next(&next);
        bool accented = (c >= 0xC0 && c < 0x250) || (c >= 0x300 && c < 0x370) ||
                        (after >= 0x300 && after < 0x370);
        c -= c >= 0xFF01 && c <= 0xFF5E ? 0xFEE0 : 0; /* full-width forms */
        if (!accented && !(c == '.' && !after))
            text_add(&bare, "%x ", c < 0x80 ? (unsigned)tolower((int)c) : c);
    }
    return bare.chars;
}

const char *similar_levels_note(Names levels, const char *column, Arena *arena) {
    Arena scratch = {0};
    Names skeletons = {0};
    const char *note = NULL;
    for (size_t i = 0; i < levels.count && i < MAX_COMPARED && !note; i++) {
        names_add(&skeletons, &scratch, skeleton_of(levels.items[i], &scratch));
        size_t first = names_find(skeletons, skeletons.items[i]);
        if (first != i)
            note = text_format(arena,
                               "`%s` and `%s` are different levels of %s. If they are meant to be "
                               "one, spell them alike.",
                               levels.items[first], levels.items[i], column);
    }
    arena_clear(&scratch);
    return note;
}
