/* Turns a cell's stored number into the text that its format means. No digit is rounded away, and
 * dates are in ISO 8601 whatever their order on screen. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool has_date, has_time, has_seconds, has_milliseconds;
    bool is_duration; /* its hours go past 24 */
    bool is_percentage, is_boolean;
    int least_digits, least_decimals; /* as in the formats 00000 and 0.00 */
} NumberFormat;

/* A format code of ECMA-376, part 1, 18.8.31, such as "yyyy-mm-dd" or "0.0%". */
NumberFormat number_format_parse(const char *code);

/* The formats that a workbook may use without defining them (18.8.30). */
NumberFormat number_format_built_in(size_t id);

typedef struct {
    char chars[96];
} ShownNumber;

/* Dates and times are in days. They count from 1904 in workbooks from older Macs, and otherwise
 * from 1900. */
ShownNumber number_format_show(NumberFormat format, double value, bool counts_from_1904);
