#include "analysis/figures/printed_numbers.h"

#include <math.h>
#include <string.h>

int decimals_for(double size) {
    size = fabs(size);
    if (!isfinite(size) || size < 1e-9)
        return 2;
    return size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 1 - (int)floor(log10(size));
}

const char *number_printed(double value, int decimals, Arena *arena) {
    if (isnan(value))
        return "–";
    const char *digits = isinf(value)        ? "∞"
                         : fabs(value) < 1e9 ? text_format(arena, "%.*f", decimals, fabs(value))
                                             : text_format(arena, "%.2e", fabs(value));
    bool rounds_to_zero = digits[strspn(digits, "0.")] == '\0';
    return text_format(arena, "%s%s", value < 0 && !rounds_to_zero ? "−" : "", digits);
}

const char *df_printed(double df, Arena *arena) {
    return number_printed(df, fabs(df - round(df)) < 0.05 ? 0 : 1, arena);
}

const char *p_printed(double p, Arena *arena) {
    if (isnan(p))
        return "–";
    if (p < 0.001)
        return "<\u00A0.001";
    if (p > 0.999)
        return ">\u00A0.999";
    /* Rounding must not carry a significant p up to .050. */
    return text_format(arena, "%.*f", p < 0.05 && p >= 0.0495 ? 4 : 3,
                       p < 0.05 ? fmin(p, 0.0499) : p) +
           1;
}

const char *p_in_words(double p, Arena *arena) {
    if (isnan(p))
        return "no p";
    bool is_bound = p < 0.001 || p > 0.999;
    return text_format(arena, "p\u00A0%s%s", is_bound ? "" : "=\u00A0", p_printed(p, arena));
}
