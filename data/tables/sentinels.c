#include "data/tables/sentinels.h"

#include <math.h>
#include <stdint.h>

static bool repeats_one_digit(uint64_t number) {
    uint64_t digit = number % 10;
    while (number > 0 && number % 10 == digit)
        number /= 10;
    return number == 0;
}

/* Nines, as in 99, -9999 and -999.9; the US Census's codes, such as -666666666; and the least
 * values of 16-bit and 32-bit types, which rasters use. */
static bool looks_like_code(double value) {
    double size = fabs(value);
    if (!(size >= 99) || size > 1e15)
        return value < -3.4e38 && value > -3.41e38;
    uint64_t whole = (uint64_t)size;
    if (value > 0 && whole % 100 != 99)
        return false;
    double fraction = size - (double)whole;
    if (fraction > 0)
        return whole % 10 == 9 && repeats_one_digit(whole) &&
               (fabs(fraction - 0.9) < 1e-6 || fabs(fraction - 0.99) < 1e-6);
    return (repeats_one_digit(whole) && (whole % 10 == 9 || whole > 1000)) || value == -9998 ||
           value == INT16_MIN || value == INT32_MIN;
}

size_t sentinels_find(const double *values, size_t count, Arena *arena, Names *out_codes) {
    double low = INFINITY;
    double high = -INFINITY;
    bool has_code = false;
    for (size_t i = 0; i < count; i++) {
        if (looks_like_code(values[i])) {
            has_code = true;
            continue;
        }
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
    }
    /* Among amounts that are never negative, any negative code stands out. */
    double least = low >= 0 ? 0 : low - (high - low);
    double most = high + fmax(2 * (high - low), fabs(high));
    size_t first = NOT_FOUND;
    double last_code = NAN;
    for (size_t i = 0; has_code && i < count; i++) {
        bool apart = values[i] < least || (low <= high && values[i] > most);
        if (!apart || values[i] == last_code || !looks_like_code(values[i]))
            continue;
        first = first == NOT_FOUND ? i : first;
        last_code = values[i];
        NumberText code = text_from_number(values[i]);
        if (names_find(*out_codes, code.chars) == NOT_FOUND)
            names_add(out_codes, arena, text_copy(arena, code.chars));
    }
    return first;
}
