#include "data/tables/summary_rows.h"

#include "data/tables/cell_numbers.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_SEARCHED_WHOLE = 1000, ROWS_AT_AN_END = 8, MAX_LABELLED = 16 };

/* OTHER is never checked: a greatest value or a count too often agrees by chance. */
typedef enum { SUM, MEAN, MEDIAN, SD, OTHER, NO_STATISTIC } Statistic;

typedef struct {
    size_t row;
    const char *label;
    Statistic statistic;
} LabelledRow;

typedef struct {
    const TextTable *table;
    LabelledRow labelled[MAX_LABELLED];
    size_t count;
    size_t first, end; /* the rows between those that are labelled at the two ends */
    double *values;    /* room for a column */
} Search;

static Statistic statistic_named(const char *cell) {
    static const char *const words[][16] = {
        [SUM] = {"total", "totals", "grand total", "sum", "overall", "summe", "gesamt", "insgesamt",
                 "zusammen", "somme", "totale", "totaal", "suma"},
        [MEAN] = {"mean", "average", "avg", "mittelwert", "durchschnitt", "moyenne"},
        [MEDIAN] = {"median"},
        [SD] = {"sd", "std", "stdev", "std dev", "std. dev.", "standard deviation"},
        [OTHER] = {"se", "sem", "variance", "min", "max", "minimum", "maximum", "count", "n"}};
    int initial = tolower((unsigned char)*cell);
    for (size_t kind = 0; islower(initial) && kind < COUNT_OF(words); kind++)
        for (const char *const *word = words[kind]; *word; word++)
            if (**word == initial && text_equal_any_case(cell, *word))
                return (Statistic)kind;
    return NO_STATISTIC;
}

/* A word that comes again is a level, such as the task `mean`. */
static bool is_alone_in_column(const TextTable *table, size_t row, size_t column) {
    const char *cell = table_cell(table, row, column);
    for (size_t other = 0; other < table->row_count; other++)
        if (other != row && text_equal(table_cell(table, other, column), cell))
            return false;
    return true;
}

static bool is_labelled(const Search *search, size_t row) {
    for (size_t i = 0; i < search->count; i++)
        if (search->labelled[i].row == row)
            return true;
    return false;
}

static void find_ends(Search *search) {
    search->first = 0;
    while (is_labelled(search, search->first))
        search->first++;
    search->end = search->table->row_count;
    while (search->end > search->first && is_labelled(search, search->end - 1))
        search->end--;
}

static void find_labels(Search *search) {
    const TextTable *table = search->table;
    size_t rows = table->row_count;
    for (size_t row = 0; row < rows && search->count < MAX_LABELLED; row++) {
        if (row == ROWS_AT_AN_END && rows > LONGEST_SEARCHED_WHOLE)
            row = rows - ROWS_AT_AN_END;
        for (size_t column = 0; column < table->columns.count; column++) {
            const char *cell = table_cell(table, row, column);
            Statistic statistic = statistic_named(cell);
            if (statistic != NO_STATISTIC && is_alone_in_column(table, row, column)) {
                search->labelled[search->count++] = (LabelledRow){row, cell, statistic};
                break;
            }
        }
    }
    find_ends(search);
}

/* `N`, `SD` and `Max` may also be a region or a person. This keeps such a label only under another,
 * and not at the top, where the data follows. */
static void drop_doubtful_labels(Search *search) {
    size_t kept = 0;
    for (size_t i = 0; i < search->count; i++) {
        LabelledRow row = search->labelled[i];
        if (row.statistic <= MEDIAN ||
            (kept > 0 && search->labelled[kept - 1].row + 1 == row.row && row.row > search->first))
            search->labelled[kept++] = row;
    }
    search->count = kept;
    find_ends(search);
}

/* NAN if the cell has none. */
static double number_in(const char *cell, DecimalMark mark) {
    CellNumber number;
    if (mark == DECIMAL_POINT && cell_to_plain_number(cell, &number.value))
        return number.value;
    return *cell && cell_read_number(cell, mark, &number) ? number.value : NAN;
}

/* A number that may sum up its column. */
typedef struct {
    size_t row, column;
    DecimalMark mark;
    double value;
    double step; /* what its last digit stands for */
} Suspect;

static Suspect suspect_at(const TextTable *table, size_t row, size_t column, DecimalMark mark) {
    const char *cell = table_cell(table, row, column);
    const char *fraction = strchr(cell, mark == DECIMAL_COMMA ? ',' : '.');
    size_t decimals = fraction ? strspn(fraction + 1, "0123456789") : 0;
    return (Suspect){row, column, mark, number_in(cell, mark), pow(10, -(double)decimals)};
}

static int compare_numbers(const void *a, const void *b) {
    double first = *(const double *)a;
    double second = *(const double *)b;
    return (first > second) - (first < second);
}

/* NAN where it would show nothing, as the mean of equal values does. May reorder them. */
static double statistic_of(double *values, size_t count, Statistic statistic) {
    double sum = 0;
    bool varies = false;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
        varies = varies || values[i] != values[0];
    }
    if (statistic == SUM)
        return count > 1 ? sum : NAN;
    if (!varies)
        return NAN;
    if (statistic == MEDIAN) {
        qsort(values, count, sizeof *values, compare_numbers);
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
    double mean = sum / (double)count;
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += (values[i] - mean) * (values[i] - mean);
    return statistic == MEAN ? mean : sqrt(squares / (double)(count - 1));
}

static bool is_statistic(const Search *search, Suspect suspect, Statistic statistic) {
    double *values = search->values;
    size_t count = 0;
    for (size_t row = search->first; !isnan(suspect.value) && row < search->end; row++) {
        values[count] = number_in(table_cell(search->table, row, suspect.column), suspect.mark);
        count += !isnan(values[count]) && row != suspect.row && !is_labelled(search, row);
    }
    double expected = statistic_of(values, count, statistic);
    return fabs(suspect.value - expected) <= 0.501 * suspect.step + 1e-9 * fabs(expected);
}

/* Whether one of its numbers is that statistic of the other rows, and is at least `steps` times its
 * last digit's place. */
static bool holds_statistic(Search *search, LabelledRow row, double steps, Arena *scratch) {
    const TextTable *table = search->table;
    if (!search->values)
        search->values = ARENA_NEW(scratch, double, table->row_count);
    for (size_t column = 0; column < table->columns.count; column++) {
        for (DecimalMark mark = DECIMAL_POINT; mark <= DECIMAL_COMMA; mark++) {
            Suspect suspect = suspect_at(table, row.row, column, mark);
            if (fabs(suspect.value) >= steps * suspect.step &&
                is_statistic(search, suspect, row.statistic))
                return true;
        }
    }
    return false;
}

/* With few terms and few digits, as in 1, 2, 3, 6, it is as likely to be chance. The search ends as
 * soon as the sum is too large, which in most columns is after a few rows, or after many gaps. */
static bool is_sum_beyond_chance(const Search *search, Suspect suspect) {
    double steps = suspect.value / suspect.step;
    if (isnan(steps) || steps < 30)
        return false;
    double sum = 0;
    size_t terms = 0;
    for (size_t row = search->first; row < search->end; row++) {
        if (row - terms > LONGEST_SEARCHED_WHOLE + 10 * terms)
            return false;
        double value = number_in(table_cell(search->table, row, suspect.column), suspect.mark);
        if (row == suspect.row || isnan(value) || value == 0 || is_labelled(search, row))
            continue;
        sum += value;
        terms++;
        if (value < 0 || value > 0.99 * suspect.value || sum > 1.001 * suspect.value)
            return false;
    }
    double rounding = fmin(0.001 * sum, (double)terms * suspect.step / 2);
    return fabs(sum - suspect.value) <= rounding &&
           (terms >= 8 || (terms >= 3 && steps > 100) || (terms >= 2 && steps > 1000));
}

static void warn(const Search *search, size_t row, const char *what, Arena *scratch) {
    const TextTable *table = search->table;
    const char *remedy = "name the other rows in `where`";
    if (row + 1 >= search->end)
        remedy = text_format(scratch, "set `last_line: %zu`",
                             table_line(table, (row < search->end ? row : search->end) - 1));
    else if (row <= search->first)
        remedy = text_format(scratch, "set `first_line: %zu`",
                             table_line(table, row < search->first ? search->first : row + 1));
    table_warn(table->notes, table->path,
               "line %zu is used as data, but looks like a summary of the other rows: %s. To leave "
               "it out, %s",
               table_line(table, row), what, remedy);
}

static bool warn_of_labelled(Search *search, bool trusts_totals, Arena *scratch) {
    bool found = false;
    for (size_t i = 0; i < search->count; i++) {
        LabelledRow row = search->labelled[i];
        bool is_at_an_end = row.row < search->first || row.row >= search->end;
        /* The total of a column of rates is not their sum. */
        if ((trusts_totals && row.statistic == SUM && is_at_an_end) ||
            (row.statistic != OTHER && holds_statistic(search, row, 0, scratch))) {
            warn(search, row.row, text_format(scratch, "it is named `%s`", row.label), scratch);
            found = true;
        }
    }
    return found;
}

/* The last row, if it is the only one whose first cell is empty. */
static bool warn_of_nameless(Search *search, Arena *scratch) {
    const TextTable *table = search->table;
    size_t row = search->end - 1;
    if (*table_cell(table, row, 0) || !is_alone_in_column(table, row, 0))
        return false;
    /* Among numbers, the empty cell may be a missing value. */
    double steps = cell_has_number(table_cell(table, row - 1, 0)) ? 20 : 0;
    bool is_sum = holds_statistic(search, (LabelledRow){row, "", SUM}, steps, scratch);
    if (!is_sum && !holds_statistic(search, (LabelledRow){row, "", MEAN}, steps + 10, scratch))
        return false;
    warn(search, row,
         is_sum ? "it has no name, and has their sum" : "it has no name, and has their mean",
         scratch);
    return true;
}

static size_t row_of_greatest(const Search *search, size_t column, DecimalMark mark) {
    size_t best = search->first;
    double greatest = 0;
    for (size_t row = search->first; row < search->end; row++) {
        if (row == search->first + 1 && search->table->row_count > LONGEST_SEARCHED_WHOLE)
            row = search->end - 1;
        double value = number_in(table_cell(search->table, row, column), mark);
        best = value > greatest ? row : best;
        greatest = fmax(greatest, value);
    }
    return best;
}

/* Whatever its name, as with a country among its regions. */
static void warn_of_sum(const Search *search, Arena *scratch) {
    const TextTable *table = search->table;
    for (size_t column = 0; column < table->columns.count; column++) {
        for (DecimalMark mark = DECIMAL_POINT; mark <= DECIMAL_COMMA; mark++) {
            size_t row = row_of_greatest(search, column, mark);
            if (!is_sum_beyond_chance(search, suspect_at(table, row, column, mark)))
                continue;
            warn(search, row,
                 text_format(scratch, "`%s` in `%s` is their sum", table_cell(table, row, column),
                             table_column_name(table, column)),
                 scratch);
            return;
        }
    }
}

void table_warn_of_summary_rows(const TextTable *table) {
    Search search = {.table = table};
    find_labels(&search);
    Arena scratch = {0};
    if (!warn_of_labelled(&search, false, &scratch)) {
        drop_doubtful_labels(&search);
        if (table->row_count >= search.count + 2 && !warn_of_labelled(&search, true, &scratch) &&
            !warn_of_nameless(&search, &scratch))
            warn_of_sum(&search, &scratch);
    }
    arena_clear(&scratch);
}
