#include "data/tables/decimal_mark.h"

#include "data/tables/cell_numbers.h"
#include "data/tables/dotted_labels.h"

#include <math.h>
#include <string.h>

/* A column with this many more words than numbers says nothing about the others. */
enum { MAX_EXCESS_OF_WORDS = 20 };

typedef struct {
    DecimalMark mark;    /* DECIMAL_UNKNOWN if every cell can be read with either */
    size_t telling_row;  /* the first that can be read with only one */
    size_t doubtful_row; /* the first before it that the two read differently, or NOT_FOUND */
    bool has_words;      /* as many as it has numbers, up to there */
} ColumnEvidence;

static bool is_digits(const char *cell) {
    cell += *cell == '-';
    while (*cell >= '0' && *cell <= '9')
        cell++;
    return !*cell;
}

/* Where dollars and pounds stand before an amount, it has a decimal point. So has a bound of the US
 * Census Bureau's, such as 250,000+. */
static bool is_english_amount(const char *cell, const CellNumber *number) {
    if (number->bound && strchr(cell, ','))
        return true;
    return number->unit && (text_equal(number->unit, "$") || text_equal(number->unit, "£")) &&
           !text_ends_with(cell, number->unit);
}

static ColumnEvidence evidence_of(const TextTable *table, size_t column, bool stop_at_words) {
    ColumnEvidence evidence = {.doubtful_row = NOT_FOUND};
    size_t words = 0;
    size_t numbers = 0;
    for (size_t row = 0; row < table->row_count && evidence.mark == DECIMAL_UNKNOWN; row++) {
        const char *cell = table_cell(table, row, column);
        if (is_digits(cell) || cell_is_among(cell, table->missing_values)) {
            numbers += *cell != '\0';
            continue;
        }
        CellNumber with_point;
        CellNumber with_comma;
        bool point = cell_read_number(cell, DECIMAL_POINT, &with_point);
        bool comma = cell_read_number(cell, DECIMAL_COMMA, &with_comma) &&
                     !(point && is_english_amount(cell, &with_point));
        numbers += point || comma;
        words += !point && !comma && !cell_is_missing(cell) && !cell_is_shorthand(cell);
        if (stop_at_words && words > numbers + MAX_EXCESS_OF_WORDS)
            break;
        if (point != comma) {
            evidence.mark = point ? DECIMAL_POINT : DECIMAL_COMMA;
            evidence.telling_row = row;
        }
        /* Between commas, 1.234 is what every program means by it. */
        bool usual = table->delimiter == ',' && !strchr(cell, ',');
        if (point && comma && !usual && islessgreater(with_point.value, with_comma.value) &&
            evidence.doubtful_row == NOT_FOUND)
            evidence.doubtful_row = row;
    }
    evidence.has_words = words >= numbers;
    return evidence;
}

static FileMark find_file_mark(const TextTable *table) {
    FileMark certain = {0};
    FileMark in_doubt = {0};
    for (size_t column = 0; column < table->columns.count; column++) {
        ColumnEvidence evidence = evidence_of(table, column, true);
        if (evidence.mark == DECIMAL_UNKNOWN || evidence.has_words ||
            !*table->columns.items[column])
            continue;
        DottedKind kind = table_dotted_kind(table, column);
        if (kind == DOTTED_LABELS)
            continue;
        FileMark *found = kind == DOTTED_IN_DOUBT ? &in_doubt : &certain;
        if (found->mark == DECIMAL_UNKNOWN)
            *found = (FileMark){.mark = evidence.mark,
                                .example = table_cell(table, evidence.telling_row, column),
                                .column = table->columns.items[column],
                                .is_in_doubt = kind == DOTTED_IN_DOUBT};
        if (found->mark != evidence.mark ||
            (certain.example && in_doubt.example && certain.mark != in_doubt.mark))
            return (FileMark){0};
    }
    return certain.example ? certain : in_doubt;
}

FileMark table_file_mark(const TextTable *table) {
    FileMark *found = &table->cells->mark;
    if (!found->sought)
        *found = find_file_mark(table);
    found->sought = true;
    return *found;
}

static const char *mark_name(DecimalMark mark) {
    return mark == DECIMAL_COMMA ? "commas" : "points";
}

bool table_decimal_mark(const TextTable *table, size_t column, DecimalMark *out_mark,
                        Error *error) {
    *out_mark = table->decimal;
    if (table->decimal != DECIMAL_UNKNOWN)
        return true;
    ColumnEvidence evidence = evidence_of(table, column, false);
    *out_mark = evidence.mark == DECIMAL_UNKNOWN ? DECIMAL_POINT : evidence.mark;
    if (evidence.mark != DECIMAL_UNKNOWN || evidence.doubtful_row == NOT_FOUND)
        return true;
    const char *cell = table_cell(table, evidence.doubtful_row, column);
    FileMark of_file = table_file_mark(table);
    if (of_file.mark == DECIMAL_UNKNOWN) {
        error_at(error, table_place(table, evidence.doubtful_row, column),
                 "the mark in `%s` could be a decimal mark or could separate thousands", cell);
        return error_hint(
            error,
            "set `decimal: point` or `decimal: comma` beside the file's name, or use --decimal");
    }
    *out_mark = of_file.mark;
    CellNumber number;
    cell_read_number(cell, of_file.mark, &number);
    table_note(table->notes, table->path,
               "`%s` in `%s` is read as %s, since `%s` in `%s` shows that the file has decimal %s",
               cell, table_column_name(table, column), text_from_number(number.value).chars,
               of_file.example, of_file.column, mark_name(of_file.mark));
    if (of_file.is_in_doubt)
        table_warn(table->notes, table->path,
                   "`%s` in `%s` decides the decimal mark, but could be a time or a date. To be "
                   "sure, set `decimal`",
                   of_file.example, of_file.column);
    return true;
}
