#include "base/diff.h"

enum { MAX_LINES_SHOWN = 8, MAX_LINE_BYTES_SHOWN = 88, LOOK_AHEAD_LINES = 200 };

static Names lines_of(const char *text, Arena *arena) {
    Names lines = {0};
    char *rest = text_copy(arena, text);
    do
        names_add(&lines, arena, text_split(&rest, "\n"));
    while (rest);
    return lines;
}

/* Finds the fewest lines to skip, from `at` in each text, until the two agree again. */
static void find_agreement(const Names texts[2], const size_t at[2], size_t out_skipped[2]) {
    for (size_t sum = 0; sum < LOOK_AHEAD_LINES; sum++) {
        for (size_t i = 0; i <= sum; i++) {
            out_skipped[0] = i;
            out_skipped[1] = sum - i;
            if (at[0] + i < texts[0].count && at[1] + sum - i < texts[1].count &&
                text_equal(texts[0].items[at[0] + i], texts[1].items[at[1] + sum - i]))
                return;
        }
    }
    for (int side = 0; side < 2; side++)
        out_skipped[side] = texts[side].count - at[side];
}

char *diff_lines(const char *before, const char *now, Arena *arena, size_t *out_first_line) {
    Names texts[] = {lines_of(before, arena), lines_of(now, arena)};
    Text diff = text_start(arena);
    size_t changes = 0;
    for (size_t at[2] = {0}; at[0] < texts[0].count || at[1] < texts[1].count; at[0]++, at[1]++) {
        size_t skipped[2];
        find_agreement(texts, at, skipped);
        if (changes == 0)
            *out_first_line = at[1] + 1;
        for (int side = 0; side < 2; side++) {
            for (; skipped[side] > 0; skipped[side]--, at[side]++) {
                if (changes++ >= MAX_LINES_SHOWN)
                    continue;
                char line[MAX_LINE_BYTES_SHOWN + 1];
                shorten_format(line, sizeof line, "%s", texts[side].items[at[side]]);
                text_add(&diff, "\n  %c %zu: %s", side ? '+' : '-', at[side] + 1, line);
            }
        }
    }
    if (changes > MAX_LINES_SHOWN)
        text_add(&diff, "\n  and %zu more lines", changes - MAX_LINES_SHOWN);
    return diff.chars;
}
