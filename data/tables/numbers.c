#include "data/tables/numbers.h"

#include "base/utf8.h"

#include <ctype.h>
#include <math.h>

enum { MINUS_SIGN = 0x2212, MAX_NUMBER_LENGTH = 400 };

bool cell_is_missing(const char *cell) {
    static const char *const spellings[] = {"",  "NA", "N/A", "#N/A", "n.a.", "NaN", "null", "none",
                                            "-", "–",  "—",   ":",    ".",    "..",  "?"};
    if (isdigit((unsigned char)cell[*cell == '-'])) /* most cells end the search here */
        return false;
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (text_equal_any_case(cell, spellings[i]))
            return true;
    return false;
}

static bool groups_thousands(uint32_t character, DecimalMark mark) {
    return character == (mark == DECIMAL_COMMA ? '.' : ',') || character == ' ' ||
           character == '\'' || character == 0xA0 || character == 0x202F || character == 0x2019;
}

static size_t leading_digits(const char *text) {
    size_t count = 0;
    while (isdigit((unsigned char)text[count]))
        count++;
    return count;
}

bool cell_to_number(const char *cell, DecimalMark mark, double *out_number) {
    *out_number = NAN;
    if (cell_is_missing(cell))
        return true;
    char plain[MAX_NUMBER_LENGTH + 1] = "";
    size_t length = 0;
    size_t run = 0; /* digits since the last thing that was not one */
    bool whole_part = true;
    for (uint32_t c = utf8_next(&cell); c; c = utf8_next(&cell)) {
        if (groups_thousands(c, mark)) {
            bool leading_zero = run == 1 && plain[length - 1] == '0';
            if (!whole_part || run < 1 || run > 3 || leading_zero || leading_digits(cell) != 3)
                return false;
            run = 0;
            continue;
        }
        c = c == MINUS_SIGN ? '-' : c;
        if (c > 0x7F || length == MAX_NUMBER_LENGTH)
            return false;
        run = isdigit((int)c) ? run + 1 : 0;
        whole_part = whole_part && (run > 0 || c == '-' || c == '+');
        plain[length++] = (char)(c == ',' ? '.' : c);
    }
    return text_to_number(plain, out_number);
}

static bool not_a_number(const TextTable *table, size_t row, size_t column, Error *error) {
    const char *cell = table_cell(table, row, column);
    double number = 0;
    bool other_mark = cell_to_number(cell, DECIMAL_POINT, &number) ||
                      cell_to_number(cell, DECIMAL_COMMA, &number);
    error_at(error, table_place(table, row, column), "`%s` in column `%s` %s", cell,
             table->columns.items[column],
             other_mark ? "has another decimal mark than the column" : "is not a number");
    return error_hint(error, "write a plain number, or leave the cell empty if it is missing");
}

bool table_decimal_mark(const TextTable *table, size_t column, DecimalMark *out_mark,
                        Error *error) {
    size_t doubtful_row = NOT_FOUND;
    *out_mark = table->decimal == DECIMAL_UNKNOWN ? DECIMAL_POINT : table->decimal;
    if (table->decimal != DECIMAL_UNKNOWN)
        return true;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        double with_point = 0;
        double with_comma = 0;
        bool point = cell_to_number(cell, DECIMAL_POINT, &with_point);
        bool comma = cell_to_number(cell, DECIMAL_COMMA, &with_comma);
        if (point != comma) {
            *out_mark = point ? DECIMAL_POINT : DECIMAL_COMMA;
            return true;
        }
        /* Between commas, 1.234 is what every program means by it. */
        bool plain = table->delimiter == ',' && text_to_number(cell, &with_point);
        if (point && !plain && islessgreater(with_point, with_comma) && doubtful_row == NOT_FOUND)
            doubtful_row = row;
    }
    if (doubtful_row == NOT_FOUND)
        return true;
    error_at(error, table_place(table, doubtful_row, column),
             "the mark in `%s` could be a decimal mark or could separate thousands",
             table_cell(table, doubtful_row, column));
    return error_hint(
        error, "set `decimal: point` or `decimal: comma` beside the file's name, or use --decimal");
}

bool table_numbers(const TextTable *table, size_t column, double *out_numbers, Error *error) {
    DecimalMark mark = DECIMAL_UNKNOWN;
    if (!table_decimal_mark(table, column, &mark, error))
        return false;
    for (size_t row = 0; row < table->row_count; row++)
        if (!cell_to_number(table_cell(table, row, column), mark, &out_numbers[row]))
            return not_a_number(table, row, column, error);
    return true;
}

static bool ends_in_its_sum(const TextTable *table, size_t column, DecimalMark mark) {
    double sum = 0;
    double number = NAN;
    size_t terms = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        sum += isnan(number) ? 0 : number;
        terms += !isnan(number);
        if (!cell_to_number(table_cell(table, row, column), mark, &number))
            return false;
    }
    return terms > 1 && sum != 0 && fabs(number - sum) <= 0.001 * fabs(sum); /* it may be rounded */
}

bool table_lacks_totals(const TextTable *table, Error *error) {
    static const char *const words[] = {"total",  "totals", "grand total", "sum", "summe",
                                        "gesamt", "somme",  "totale",      "suma"};
    size_t last = table->row_count - 1;
    const char *word = NULL;
    for (size_t column = 0; table->row_count > 0 && column < table->columns.count; column++)
        for (size_t i = 0; i < COUNT_OF(words); i++)
            word = text_equal_any_case(table_cell(table, last, column), words[i])
                       ? table_cell(table, last, column)
                       : word;
    for (size_t column = 0; word && column < table->columns.count; column++) {
        if (ends_in_its_sum(table, column, DECIMAL_POINT) ||
            ends_in_its_sum(table, column, DECIMAL_COMMA)) {
            error_at(error, table_place(table, last, column),
                     "the last row, `%s`, holds the sum of the others", word);
            return error_hint(error, "remove it; or if it is a row of data, move it up");
        }
    }
    return true;
}
