#include "analysis/spellings.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static size_t hash_of(double number) {
    uint64_t bits = 0;
    if (number != 0) /* 0 and -0 are equal, and have different bits */
        memcpy(&bits, &number, sizeof bits);
    return (size_t)((bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

bool spellings_find_clash(const double *numbers, const char *const *spellings, size_t count,
                          size_t out_rows[2]) {
    Arena scratch = {0};
    size_t size = 2 * count + 1;
    size_t *first_rows = ARENA_NEW(&scratch, size_t, size); /* a hash table of rows, from 1 */
    bool found = false;
    for (size_t row = 0; row < count && !found; row++) {
        if (isnan(numbers[row]))
            continue;
        size_t at = hash_of(numbers[row]) % size;
        while (first_rows[at] && numbers[first_rows[at] - 1] != numbers[row])
            at = (at + 1) % size;
        if (!first_rows[at])
            first_rows[at] = row + 1;
        out_rows[0] = first_rows[at] - 1;
        out_rows[1] = row;
        found = !text_equal(spellings[out_rows[0]], spellings[row]);
    }
    arena_clear(&scratch);
    return found;
}
