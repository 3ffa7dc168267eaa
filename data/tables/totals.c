#include "data/tables/totals.h"

#include "data/tables/cell_numbers.h"
#include "data/tables/summary_rows.h"

#include <math.h>

static bool ends_in_its_sum(const TextTable *table, size_t column, DecimalMark mark) {
    double sum = 0;
    double number = NAN;
    size_t terms = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        sum += isnan(number) ? 0 : number;
        terms += !isnan(number);
        const char *cell = table_cell(table, row, column);
        CellNumber read;
        bool is_number = cell_read_number(cell, mark, &read);
        if (!is_number && !cell_is_missing(cell) && !cell_is_shorthand(cell))
            return false;
        number = is_number ? read.value : NAN;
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
            return error_hint(
                error, "leave it out with `last_line: %zu`; or if it is a row of data, move it up",
                table_line(table, last) - 1);
        }
    }
    table_warn_of_summary_rows(table);
    return true;
}
