#include "data/tables/similar_levels.h"

#include "base/unicode.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

/* Without letter case, accents or a final full stop. */
static const char *comparable_spelling(const char *level, Arena *arena) {
    char *bare = unicode_unaccented(level, arena);
    if (text_ends_with(bare, "."))
        utf8_drop_last(bare);
    return bare;
}

typedef struct {
    const char *spelling;
    size_t level;
} SpeltLevel;

static int compare_spellings(const void *left, const void *right) {
    const SpeltLevel *a = left;
    const SpeltLevel *b = right;
    int order = strcmp(a->spelling, b->spelling);
    return order ? order : (a->level > b->level) - (a->level < b->level);
}

const char *similar_levels_note(Names levels, const char *column, Arena *arena) {
    Arena scratch = {0};
    SpeltLevel *sorted = ARENA_NEW(&scratch, SpeltLevel, levels.count);
    for (size_t i = 0; i < levels.count; i++)
        sorted[i] =
            (SpeltLevel){.spelling = comparable_spelling(levels.items[i], &scratch), .level = i};
    qsort(sorted, levels.count, sizeof *sorted, compare_spellings);
    size_t first = NOT_FOUND;
    size_t second = NOT_FOUND;
    for (size_t i = 1; i < levels.count; i++) {
        if (sorted[i].level < second && text_equal(sorted[i - 1].spelling, sorted[i].spelling)) {
            first = sorted[i - 1].level;
            second = sorted[i].level;
        }
    }
    arena_clear(&scratch);
    if (second == NOT_FOUND)
        return NULL;
    return text_format(
        arena,
        "`%s` and `%s` are different levels of %s. If they are meant to be one, spell them alike.",
        levels.items[first], levels.items[second], column);
}
