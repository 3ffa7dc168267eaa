#include "data/tables/dotted_labels.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_JUDGED = 1000 };

/* How many cells are two runs of digits around a point, and how many of those have each form. */
typedef struct {
    size_t dotted, months, clocks, days;
    bool has_code; /* with a leading zero, or in three parts like 1.2.3 */
} Forms;

static bool is_year(long number) {
    return number >= 1800 && number <= 2100;
}

static bool is_month(long number) {
    return number >= 1 && number <= 12;
}

static void count_form(const char *cell, Forms *forms) {
    static const char digits[] = "0123456789";
    size_t before = strspn(cell, digits);
    forms->has_code = forms->has_code || (before > 1 && *cell == '0');
    if (before == 0 || cell[before] != '.')
        return;
    const char *rest = cell + before + 1;
    size_t after = strspn(rest, digits);
    forms->has_code = forms->has_code || (rest[after] == '.' && after > 0 && after != 3);
    forms->dotted++;
    if (rest[after])
        return;
    long left = strtol(cell, NULL, 10);
    long right = strtol(rest, NULL, 10);
    forms->months += (is_month(left) && after == 4 && is_year(right)) ||
                     (is_year(left) && after <= 2 && is_month(right));
    forms->clocks += after == 2 && left <= 24 && right < 60;
    forms->days += after == 2 && left >= 1 && left <= 31 && is_month(right);
}

/* `App version` ends in the word, and `per month` names a unit. */
static bool is_named(const char *name, Names words) {
    const char *last = name + strlen(name);
    while (last > name && !strchr(" _-.", last[-1]))
        last--;
    if (strstr(name, "per ") || strstr(name, "per_") || strstr(name, "pro "))
        return false;
    for (size_t i = 0; i < words.count; i++)
        if (text_equal_any_case(last, words.items[i]))
            return true;
    return false;
}

DottedKind table_dotted_kind(const TextTable *table, size_t column) {
    static const char *labels[] = {"version", "release", "code",    "id",      "date", "datum",
                                   "month",   "monat",   "quarter", "quartal", "mois", "uhrzeit"};
    static const char *times[] = {"time", "zeit", "heure", "start", "end",  "beginn",
                                  "ende", "day",  "tag",   "jour",  "clock"};
    Forms forms = {0};
    for (size_t row = 0; row < table->row_count && row < ROWS_JUDGED; row++)
        count_form(table_cell(table, row, column), &forms);
    const char *name = table->columns.items[column];
    if (forms.has_code || is_named(name, NAMES_OF(labels)) ||
        (forms.dotted > 0 && forms.months == forms.dotted))
        return DOTTED_LABELS;
    if (forms.dotted == 0 || (forms.clocks < forms.dotted && forms.days < forms.dotted))
        return DOTTED_NUMBERS;
    return is_named(name, NAMES_OF(times)) ? DOTTED_LABELS : DOTTED_IN_DOUBT;
}
