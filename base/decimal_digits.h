/* Writes numbers in decimal several times as fast as printf, which would take most of an export's
 * time. Each function returns the end of what it wrote, and adds no NUL. */
#pragma once

#include <stdint.h>

enum { MAX_DECIMALS = 20, MAX_DECIMAL_BYTES = 24 };

/* Writes `scaled` divided by 10 to the power of `decimals`, with just that many decimals. */
char *decimal_write_scaled(char *out, int64_t scaled, int decimals, char point);

/* Writes what the first of "%.15g", "%.16g" and "%.17g" that reads back as the same number would.
 * Returns NULL for a number that could need an exponent, and for 0, infinities and NAN. */
char *decimal_write_exactly(char *out, double number);

/* As llround, without the call. The number must fit the result. */
static inline int64_t decimal_round(double number) {
    int64_t whole = (int64_t)number;
    double fraction = number - (double)whole;
    return whole + (fraction >= 0.5) - (fraction <= -0.5);
}
