#include "data/tables/workbooks/number_format.h"

#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_CODE_BYTES = 256, MAX_PADDING = 30, MS_PER_DAY = 24 * 60 * 60 * 1000 };

/* The part of the code for positive numbers, in lower case, without literal texts, colours or
 * locales. Elapsed time, as in [h], leaves "[h". */
static void strip_code(const char *code, char *bare) {
    for (size_t used = 0; *code && *code != ';' && used + 2 < MAX_CODE_BYTES;) {
        size_t length = 1;
        if (*code == '"' || *code == '[') {
            length = 1 + strcspn(code + 1, *code == '"' ? "\"" : "]");
            if (*code == '[' && length > 1 && strspn(code + 1, "hHmMsS") == length - 1) {
                bare[used++] = '[';
                bare[used++] = 'h';
            }
            length += code[length] != '\0';
        } else if (strchr("\\_*", *code)) {
            length += code[1] != '\0';
        } else {
            bare[used++] = (char)tolower((unsigned char)*code);
        }
        code += length;
    }
}

NumberFormat number_format_parse(const char *code) {
    if (!strncmp(code, "\"TRUE\";", strlen("\"TRUE\";"))) /* as LibreOffice writes it */
        return (NumberFormat){.is_boolean = true};
    char bare[MAX_CODE_BYTES] = {0};
    strip_code(code, bare);
    if (strstr(bare, "general") || strstr(bare, "standard") || strstr(bare, "boolean"))
        return (NumberFormat){.is_boolean = strstr(bare, "boolean") != NULL};
    NumberFormat format = {.has_time = strpbrk(bare, "hs") != NULL,
                           .has_seconds = strchr(bare, 's') != NULL || strchr(bare, '[') != NULL,
                           .has_milliseconds = strstr(bare, "s.0") != NULL,
                           .is_duration = strchr(bare, '[') != NULL,
                           .is_percentage = strchr(bare, '%') != NULL};
    format.has_date = strpbrk(bare, "yd") || (strchr(bare, 'm') && !format.has_time);
    size_t digits = strspn(bare, "0");
    size_t decimals = bare[digits] == '.' ? strspn(bare + digits + 1, "0") : 0;
    if (!bare[digits + (decimals ? decimals + 1 : 0)] && digits + decimals <= MAX_PADDING) {
        format.least_digits = (int)digits;
        format.least_decimals = (int)decimals;
    }
    return format;
}

NumberFormat number_format_built_in(size_t id) {
    /* Those from 27 up are East Asian and Thai. */
    static const struct {
        size_t first, last;
        const char *code;
    } formats[] = {
        {2, 2, "0.00"},      {9, 10, "0%"},         {14, 17, "ymd"},     {18, 18, "h:mm"},
        {19, 19, "h:mm:ss"}, {20, 20, "h:mm"},      {21, 21, "h:mm:ss"}, {22, 22, "ymd h:mm"},
        {27, 31, "ymd"},     {32, 32, "h:mm"},      {33, 33, "h:mm:ss"}, {34, 36, "ymd"},
        {45, 45, "mm:ss"},   {46, 46, "[h]:mm:ss"}, {47, 47, "mm:ss.0"}, {50, 58, "ymd"},
        {67, 68, "0%"},      {71, 74, "ymd"},       {81, 81, "ymd"},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (id >= formats[i].first && id <= formats[i].last)
            return number_format_parse(formats[i].code);
    return (NumberFormat){0};
}

/* From the Julian day number to the Gregorian calendar, by Fliegel and Van Flandern 1968. */
static int show_date(long long day, bool counts_from_1904, char *chars, size_t size) {
    enum { JULIAN_DAY_OF_ZERO = 2415019, DAY_OF_1904 = 1462, FALSE_LEAP_DAY = 60 };
    /* The count from 1900 includes a 29 February 1900, which never was. */
    day += counts_from_1904 ? DAY_OF_1904 : day < FALSE_LEAP_DAY;
    int rest = (int)day + JULIAN_DAY_OF_ZERO + 68569;
    int centuries = 4 * rest / 146097;
    rest -= (146097 * centuries + 3) / 4;
    int years = 4000 * (rest + 1) / 1461001;
    rest += 31 - 1461 * years / 4;
    int months = 80 * rest / 2447;
    return snprintf(chars, size, "%04d-%02d-%02d", 100 * (centuries - 49) + years + months / 11,
                    months + 2 - 12 * (months / 11), rest - 2447 * months / 80);
}

static ShownNumber show_date_and_time(NumberFormat format, double days, bool counts_from_1904) {
    long long unit_ms = format.has_milliseconds ? 1 : 1000;
    long long ms = llround(days * MS_PER_DAY / (double)unit_ms) * unit_ms;
    ShownNumber shown = {0};
    char *end = shown.chars;
    enum { FIELD_BYTES = 32 };
    if (format.has_date)
        end += show_date(ms / MS_PER_DAY, counts_from_1904, end, FIELD_BYTES);
    ms = format.is_duration ? ms : ms % MS_PER_DAY;
    if (format.has_time)
        end += snprintf(end, FIELD_BYTES, "%s%02lld:%02lld", format.has_date ? " " : "",
                        ms / 3600000, ms / 60000 % 60);
    if (format.has_seconds)
        end += snprintf(end, 4, ":%02u", (unsigned)(ms / 1000 % 60) % 60U);
    if (format.has_milliseconds)
        snprintf(end, 5, ".%03u", (unsigned)(ms % 1000) % 1000U);
    return shown;
}

ShownNumber number_format_show(NumberFormat format, double value, bool counts_from_1904) {
    static const double day_of_year_10000 = 2958466;
    if (format.is_boolean)
        return value != 0 ? (ShownNumber){.chars = "TRUE"} : (ShownNumber){.chars = "FALSE"};
    if ((format.has_date || format.has_time) && value >= 0 && value < day_of_year_10000)
        return show_date_and_time(format, value, counts_from_1904);
    /* A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3. A whole number may be an id of 16. */
    ShownNumber shown;
    value *= format.is_percentage ? 100 : 1;
    bool is_whole = value == floor(value) && fabs(value) < 0x1p53;
    snprintf(shown.chars, sizeof shown.chars, is_whole ? "%.0f%s" : "%.15g%s", value + 0.0,
             format.is_percentage ? "%" : "");
    if (format.least_digits < 2 && format.least_decimals == 0)
        return shown;
    ShownNumber padded;
    int width =
        (value < 0) + format.least_digits + (format.least_decimals ? format.least_decimals + 1 : 0);
    snprintf(padded.chars, sizeof padded.chars, "%0*.*f", width, format.least_decimals, value);
    double shown_value = 0;
    double padded_value = 0;
    bool loses_nothing = fabs(value) < 0x1p53 && text_to_number(shown.chars, &shown_value) &&
                         text_to_number(padded.chars, &padded_value) && shown_value == padded_value;
    return loses_nothing ? padded : shown;
}
