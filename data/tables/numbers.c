#include "data/tables/numbers.h"

#include "data/tables/sentinels.h"
#include "data/tables/table_cells.h"

#include <math.h>
#include <string.h>

/* The cells of a column that have something in common. */
typedef struct {
    size_t count;
    size_t first_row;
} CellTally;

typedef struct {
    const TextTable *table;
    size_t column;
    DecimalMark mark;
    const char *unit;
    CellTally bare; /* numbers with nothing around them, other than 0 */
    CellTally with_unit, flagged, bounds, shorthand, declared, truths;
} NumberReader;

static void tally(CellTally *cells, size_t row) {
    cells->first_row = cells->count++ ? cells->first_row : row;
}

static const char *cell_at(const NumberReader *reader, size_t row) {
    return table_cell(reader->table, row, reader->column);
}

static const char *column_name(const NumberReader *reader) {
    return table_column_name(reader->table, reader->column);
}

static bool refuse_cell(const NumberReader *reader, size_t row, const char *why, Error *error) {
    return error_at(error, table_place(reader->table, row, reader->column),
                    "`%s` in column `%s` %s", cell_at(reader, row), column_name(reader), why);
}

static bool not_a_number(const NumberReader *reader, size_t row, Error *error) {
    const TextTable *table = reader->table;
    refuse_cell(reader, row, "is not a number", error);
    const char *remedy = "write a plain number, or list it in `missing_values` if it means missing";
    if (row == 0 && table->row_count > 1)
        return error_hint(error, "%s; if this row is not data, set `first_line: %zu`", remedy,
                          table_line(table, 1));
    if (row > 0 && table_line(table, row) > table_line(table, row - 1) + 1)
        return error_hint(error, "%s; if the data ends above this row, set `last_line: %zu`",
                          remedy, table_line(table, row) - 1);
    return error_hint(error, "%s", remedy);
}

/* Outside Eurostat's own files, 2b may be the name of a question and 3 s a time, but 2017p and
 * 3.5 e are a provisional value and an estimate. */
static bool flags_are_credible(const NumberReader *reader, const char *cell, CellNumber number) {
    enum { SHORTEST_FLAGGED_NUMBER = 3 };
    static const char *units[] = {"s", "ns", "d"};
    if (!number.flags || reader->table->cells->key_part_count > 0)
        return true;
    return (!number.flags_touch || number.flags - cell >= SHORTEST_FLAGGED_NUMBER) &&
           (reader->table->delimiter == '\t' ||
            names_find(NAMES_OF(units), number.flags) == NOT_FOUND);
}

static bool take_number(NumberReader *reader, size_t row, CellNumber number, Error *error) {
    if (number.unit && reader->unit && number.unit != reader->unit) {
        refuse_cell(reader, row, "has another unit than the rows above", error);
        return error_hint(error, "give every value in %s", reader->unit);
    }
    if (number.unit) {
        reader->unit = number.unit;
        tally(&reader->with_unit, row);
    }
    if (number.flags)
        tally(&reader->flagged, row);
    if (number.bound)
        tally(&reader->bounds, row);
    if (!number.unit && !number.flags && number.value != 0)
        tally(&reader->bare, row);
    return true;
}

/* For any cell but a plain number. */
static bool read_cell(NumberReader *reader, size_t row, double *out_number, Error *error) {
    const char *cell = cell_at(reader, row);
    CellNumber number;
    *out_number = NAN;
    if (cell_is_missing(cell))
        return true;
    if (cell_read_number(cell, reader->mark, &number)) {
        *out_number = number.value;
        return flags_are_credible(reader, cell, number) ? take_number(reader, row, number, error)
                                                        : not_a_number(reader, row, error);
    }
    int truth = cell_truth(cell);
    if (truth >= 0 || cell_is_shorthand(cell)) {
        *out_number = truth >= 0 ? (double)truth : NAN;
        tally(truth >= 0 ? &reader->truths : &reader->shorthand, row);
        return true;
    }
    if (!cell_has_number(cell))
        return not_a_number(reader, row, error);
    refuse_cell(reader, row, "has another decimal mark than the column", error);
    return error_hint(error, "write every number of the column with the same mark");
}

static bool read_cells(NumberReader *reader, double *out_numbers, Error *error) {
    const TextTable *table = reader->table;
    const uint32_t *offsets = table->cells->offsets[reader->column];
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table->cells->chars + offsets[row];
        if (table->missing_values.count > 0 && cell_is_among(cell, table->missing_values)) {
            out_numbers[row] = NAN;
            tally(&reader->declared, row);
        } else if (reader->mark == DECIMAL_POINT && cell_to_plain_number(cell, &out_numbers[row])) {
            if (out_numbers[row] != 0)
                tally(&reader->bare, row);
        } else if (!read_cell(reader, row, &out_numbers[row], error)) {
            return false;
        }
        if (table->missing_values.count > 0 && !isnan(out_numbers[row]) &&
            cell_is_among(text_from_number(out_numbers[row]).chars, table->missing_values)) {
            out_numbers[row] = NAN; /* -9999 also finds -9,999 */
            tally(&reader->declared, row);
        }
    }
    return true;
}

/* 250,000+ stands for all that is larger, so nothing can be. Likewise 2,500-, which could otherwise
 * be a number with its sign at the end. Returns the first row that is not so. */
static size_t find_false_bound(const NumberReader *reader, const double *numbers) {
    double low = INFINITY;
    double high = -INFINITY;
    size_t count = reader->bounds.count > 0 ? reader->table->row_count : 0;
    for (size_t row = 0; row < count; row++) {
        low = fmin(low, numbers[row]);
        high = fmax(high, numbers[row]);
    }
    for (size_t row = reader->bounds.first_row; row < count; row++) {
        CellNumber number;
        if (isnan(numbers[row]) || !cell_read_number(cell_at(reader, row), reader->mark, &number))
            continue;
        if ((number.bound == '+' && number.value < high) ||
            (number.bound == '-' && (number.value > low || fmod(number.value, 100) != 0)))
            return row;
    }
    return NOT_FOUND;
}

/* Each cell can be read, but together they may not make sense. */
static bool check_column(const NumberReader *reader, const double *numbers, Error *error) {
    size_t rows = reader->table->row_count;
    if (reader->unit && (text_equal(reader->unit, "%") || text_equal(reader->unit, "‰")) &&
        reader->bare.count > 0) {
        refuse_cell(reader, reader->bare.first_row, "has no sign, and other rows are percentages",
                    error);
        return error_hint(error, "give every value its %s, or none of them", reader->unit);
    }
    if (reader->unit && reader->flagged.count > 0) /* such as 50p among pounds */
        for (size_t row = 0; row < rows; row++)
            if (!isnan(numbers[row]) && text_ends_with(cell_at(reader, row), "p"))
                return not_a_number(reader, row, error);
    for (size_t row = 0; reader->truths.count > 0 && row < rows; row++)
        if (!isnan(numbers[row]) && numbers[row] != 0 && numbers[row] != 1)
            return not_a_number(reader, reader->truths.first_row, error);
    size_t false_bound = find_false_bound(reader, numbers);
    return false_bound == NOT_FOUND || not_a_number(reader, false_bound, error);
}

static void note_cells(const NumberReader *reader, CellTally cells, const char *what) {
    if (cells.count > 0)
        table_note(reader->table->notes, reader->table->path,
                   "in `%s`, %s: %zu cell%s, such as `%s` on line %zu", column_name(reader), what,
                   cells.count, text_plural(cells.count), cell_at(reader, cells.first_row),
                   table_line(reader->table, cells.first_row));
}

static void add_notes(const NumberReader *reader, const double *numbers) {
    const TextTable *table = reader->table;
    if (reader->unit)
        table_note(table->notes, table->path, "in `%s`, `%s` is read as %s", column_name(reader),
                   cell_at(reader, reader->with_unit.first_row),
                   text_from_number(numbers[reader->with_unit.first_row]).chars);
    if (reader->truths.count > 0)
        table_note(table->notes, table->path, "in `%s`, true is read as 1 and false as 0",
                   column_name(reader));
    if (reader->mark == DECIMAL_COMMA && table->decimal == DECIMAL_UNKNOWN &&
        (table->delimiter == ',' || table->delimiter == TABLE_NO_DELIMITER))
        table_note(table->notes, table->path, "in `%s`, commas are read as decimal marks",
                   column_name(reader));
    note_cells(reader, reader->flagged, "flags are ignored");
    note_cells(reader, reader->shorthand, "shorthand is read as missing");
    note_cells(reader, reader->declared, "`missing_values` are read as missing");
    if (reader->bounds.count > 0)
        table_warn(table->notes, table->path,
                   "in `%s`, a bound is read as a value: %zu cell%s, such as `%s` on line %zu. To "
                   "leave them out, list them in `missing_values`",
                   column_name(reader), reader->bounds.count, text_plural(reader->bounds.count),
                   cell_at(reader, reader->bounds.first_row),
                   table_line(table, reader->bounds.first_row));
    Arena scratch = {0};
    Names codes = {0};
    size_t row = sentinels_find(numbers, table->row_count, &scratch, &codes);
    if (row != NOT_FOUND)
        table_warn(table->notes, table->path,
                   "`%s` on line %zu, in `%s`, is used as a number, but looks like a code for a "
                   "missing value. If it is, set `missing_values: [%s]`",
                   cell_at(reader, row), table_line(table, row), column_name(reader),
                   names_join(codes, &scratch));
    arena_clear(&scratch);
}

bool table_numbers(const TextTable *table, size_t column, double *out_numbers, Error *error) {
    NumberReader reader = {.table = table, .column = column};
    if (!table_decimal_mark(table, column, &reader.mark, error) ||
        !read_cells(&reader, out_numbers, error) || !check_column(&reader, out_numbers, error))
        return false;
    add_notes(&reader, out_numbers);
    return true;
}
