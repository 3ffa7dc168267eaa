#include "study/protocol/read/trial_cells.h"

#include "data/tables/numbers.h"

#include <math.h>
#include <string.h>

/* True for an empty cell and for spellings of NA. Words such as "None" or "-" may well be levels.
 */
static bool says_missing(const char *cell) {
    return cell_is_missing(cell) && cell[strspn(cell, "#NnAa/.")] == '\0' && *cell != '.';
}

bool trial_cell_is_na(const char *cell) {
    return *cell && says_missing(cell);
}

static bool is_word(const char *cell) {
    return !cell_to_number(cell, DECIMAL_POINT, &(double){0}) &&
           !cell_to_number(cell, DECIMAL_COMMA, &(double){0});
}

/* Whether the column spells its numbers as a spreadsheet would: with no final zeros after a decimal
 * comma, or else all to the same number of places. Pairs such as "1,1" and "1,10" are not. */
static bool has_one_number_format(const ReadCell *cells, size_t count) {
    size_t places = NOT_FOUND;
    bool places_differ = false;
    bool has_final_zero = false;
    for (size_t row = 0; row < count; row++) {
        const char *typed = cells[row].cell.typed;
        const char *comma = strrchr(typed, ',');
        if (!*cells[row].cell.value || is_word(typed))
            continue;
        size_t own_places = comma ? strlen(comma + 1) : 0;
        places_differ = places_differ || (places != NOT_FOUND && own_places != places);
        places = own_places;
        has_final_zero = has_final_zero || (comma && text_ends_with(comma, "0"));
    }
    return !(places_differ && has_final_zero);
}

/* A number gets a decimal point and loses its separators, but keeps its leading zeros. */
static bool read_values(const TextTable *table, size_t column, bool has_words, Arena *arena,
                        ReadCell *cells, Error *error) {
    DecimalMark mark = DECIMAL_UNKNOWN;
    bool ok = table_decimal_mark(table, column, &mark, error);
    for (size_t row = 0; row < table->row_count; row++) {
        TrialCell *cell = &cells[row].cell;
        double number = NAN;
        double plain = NAN;
        bool is_number = ok && cell_to_number(cell->typed, mark, &number);
        bool is_declared_missing = cell_is_among(cell->typed, table->missing_values);
        if (is_declared_missing || says_missing(cell->typed) ||
            (!has_words && cell_is_missing(cell->typed)))
            cell->value = "";
        else if (ok && !is_number && !is_word(cell->typed))
            ok = error_at(error, cell->place,
                          "`%s` in column `%s` has another decimal mark than the column",
                          cell->typed, table->columns.items[column]);
        else if (is_number && !isnan(number) &&
                 (!text_to_number(cell->typed, &plain) || plain != number))
            cell->value = text_copy(arena, text_from_number(number).chars);
        if (is_declared_missing)
            cell->typed = "";
        cells[row].hashed = cell->value;
    }
    return ok;
}

/* A column of numbers may have percentages, amounts of money and flags, as in any table. If it has
 * words too, as `truth` may, its cells stay as they are. */
static void read_numbers_with_units(const TextTable *table, size_t column, Arena *arena,
                                    ReadCell *cells) {
    double *numbers = ARENA_NEW(arena, double, table->row_count);
    if (!table_numbers(table, column, numbers, &(Error){0}))
        return;
    for (size_t row = 0; row < table->row_count; row++)
        if (!isnan(numbers[row]) && is_word(cells[row].cell.typed) &&
            cell_has_number(cells[row].cell.typed))
            cells[row].cell.value = text_copy(arena, text_from_number(numbers[row]).chars);
}

bool trial_cells_read(const TextTable *table, size_t column, ColumnUse use, Arena *arena,
                      ReadCell *out_cells, Error *error) {
    bool has_words = false;
    bool has_numbers = false;
    DecimalMark mark = table->decimal;
    if (mark == DECIMAL_UNKNOWN)
        mark = table->delimiter == ',' ? DECIMAL_POINT : table_file_mark(table).mark;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *typed = table_cell(table, row, column);
        out_cells[row].cell = (TrialCell){.place = table_place(table, row, column),
                                          .typed = typed,
                                          .value = typed,
                                          .decimal_mark = mark == DECIMAL_COMMA ? ',' : '.',
                                          .mark_is_unknown = mark == DECIMAL_UNKNOWN};
        has_words = has_words || is_word(typed) || text_equal_any_case(typed, "none");
        has_numbers = has_numbers || (!is_word(typed) && !cell_is_missing(typed));
    }
    bool mark_is_known = read_values(table, column, has_words, arena, out_cells, error);
    if (!mark_is_known && use.holds_numbers)
        return false;
    if (use.holds_numbers)
        read_numbers_with_units(table, column, arena, out_cells);
    /* Between commas, "3,4" is a number only if the user says so or uses it as one. */
    bool may_be_numbers = table->delimiter != ',' || table->decimal != DECIMAL_UNKNOWN;
    bool is_numbers =
        use.holds_numbers ||
        (mark_is_known && (use.has_numbers_among_words || (may_be_numbers && !has_words)) &&
         has_one_number_format(out_cells, table->row_count));
    for (ReadCell *read = out_cells; read < out_cells + table->row_count; read++) {
        bool is_missing = !*read->cell.value;
        bool takes_value = is_missing ? use.na_is_missing || (has_numbers && !has_words)
                                      : is_numbers && !is_word(read->cell.typed);
        read->level = takes_value ? read->cell.value : read->cell.typed;
        if (is_missing && takes_value)
            read->cell.typed = "";
    }
    return true;
}
