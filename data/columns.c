#include "data/columns.h"

#include "data/lookalikes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Squares and sums of anything smaller stay finite. */
static const double largest_number = 1e100;

typedef struct {
    const Table *table;
    const ColumnsDesc *desc;
    Arena *arena;
    Dataset *dataset;
    Part *part;
    Error *error;
} Reading;

/* Among categories, "none" is an answer. */
static bool lacks_category(const char *cell) {
    return cell_is_missing(cell) && !text_equal_any_case(cell, "none");
}

/* Numbers by size, and then words. */
static int compare_levels(const void *a, const void *b) {
    const char *texts[] = {*(const char *const *)a, *(const char *const *)b};
    double numbers[2];
    for (size_t i = 0; i < 2; i++)
        if (!text_to_number(texts[i], &numbers[i]))
            numbers[i] = INFINITY;
    return numbers[0] != numbers[1] ? (numbers[0] < numbers[1] ? -1 : 1)
                                    : strcmp(texts[0], texts[1]);
}

/* Stops at one more than can be shown. */
static Names levels_of(const Table *table, size_t column, Arena *arena) {
    Names levels = {0};
    for (size_t row = 0; row < table->row_count && levels.count <= MOST_CATEGORIES; row++) {
        const char *cell = table_cell(table, row, column);
        if (!lacks_category(cell) && names_find(levels, cell) == NOT_FOUND)
            names_add(&levels, arena, text_copy(arena, cell));
    }
    if (levels.count > 1)
        qsort(levels.items, levels.count, sizeof *levels.items, compare_levels);
    return levels;
}

static bool holds_numbers(const Table *table, size_t column) {
    size_t numbers = 0;
    size_t words = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        double number = 0;
        if (cell_is_missing(cell))
            continue;
        bool is_number = cell_to_number(cell, DECIMAL_POINT, &number) ||
                         cell_to_number(cell, DECIMAL_COMMA, &number);
        numbers += is_number;
        words += !is_number;
    }
    return numbers > words;
}

static Attribute *add_column(Reading *reading, size_t column, const char *about) {
    return part_add(reading->part, text_copy(reading->arena, reading->table->columns.items[column]),
                    about, reading->arena);
}

static bool read_numbers(Reading *reading, size_t column) {
    const Table *table = reading->table;
    double *values = add_column(reading, column, "A number column of the table")->values;
    if (!table_numbers(table, column, reading->desc->mark, values, reading->error))
        return error_hint(reading->error,
                          "mend the cell, set `decimal: point` or `decimal: comma`, list the "
                          "column in `categories`, or leave it out of `columns`");
    for (size_t row = 0; row < table->row_count; row++)
        if (fabs(values[row]) > largest_number)
            return error_at(reading->error, table_place(table, row, column),
                            "`%s` is beyond %g, the largest number that an axis shows",
                            table_cell(table, row, column), largest_number);
    return true;
}

/* A column that was asked for by name is not left out quietly. */
static bool leave_out(Reading *reading, size_t column, bool named, const char *why) {
    const Table *table = reading->table;
    const char *name = table->columns.items[column];
    if (!named) {
        names_add(
            &reading->dataset->notes, reading->arena,
            text_format(reading->arena, "left out column %zu, `%s`: it %s", column + 1, name, why));
        return true;
    }
    error_at(reading->error, (Place){table->path, table->header_line, column + 1},
             "the column `%s` %s", name, why);
    return error_hint(reading->error, "leave it out of `columns` and `categories`");
}

static bool read_column(Reading *reading, size_t column, bool named, bool as_categories) {
    const Table *table = reading->table;
    const char *name = table->columns.items[column];
    if (!*name)
        return leave_out(reading, column, named, "has no name");
    if (part_attribute(reading->part, name))
        return error_at(reading->error, (Place){table->path, table->header_line, column + 1},
                        "the column `%s` comes twice", name);
    if (!as_categories && holds_numbers(table, column))
        return read_numbers(reading, column);
    Names levels = levels_of(table, column, reading->arena);
    if (levels.count == 0 || levels.count > MOST_CATEGORIES)
        return leave_out(reading, column, named || as_categories,
                         levels.count ? text_format(reading->arena, "has more than %d categories",
                                                    MOST_CATEGORIES)
                                      : "is empty");
    Attribute *own = add_column(reading, column, "A category column of the table");
    own->levels = levels;
    const char *note = lookalikes_note(levels, name, reading->arena);
    if (note)
        names_add(&reading->dataset->notes, reading->arena, note);
    for (size_t row = 0; row < table->row_count; row++) {
        size_t level = names_find(levels, table_cell(table, row, column));
        own->values[row] = level == NOT_FOUND ? NAN : (double)level;
    }
    return true;
}

static bool check_size(const Reading *reading) {
    const char *path = reading->table->path;
    if (reading->part->count == 0) {
        error_in(reading->error, path, "the table has no column of numbers or categories");
        return error_hint(reading->error, "it needs a header row, and rows of values under it");
    }
    if (reading->part->count <= MOST_COLUMNS)
        return true;
    error_in(reading->error, path, "the table has more than %d columns", MOST_COLUMNS);
    return error_hint(reading->error, "choose some in `columns`");
}

bool columns_from_table(const Table *table, const ColumnsDesc *desc, Arena *arena, Dataset *dataset,
                        Error *error) {
    if (table->row_count > MOST_TABLE_ROWS) {
        error_in(error, table->path, "the table has more than %d rows", MOST_TABLE_ROWS);
        return error_blame(error, "file");
    }
    if (!table_lacks_totals(table, error))
        return error_blame(error, "file");
    Part *part = parts_add(&dataset->parts, "table", table->row_count, arena);
    Reading reading = {table, desc, arena, dataset, part, error};
    bool *as_categories = ARENA_NEW(arena, bool, table->columns.count);
    for (size_t i = 0, column = 0; i < desc->categories.count; i++) {
        if (!table_column(table, desc->categories.items[i], &column, error))
            return error_blame(error, "categories");
        as_categories[column] = true;
    }
    bool named = desc->wanted.count > 0;
    size_t count = named ? desc->wanted.count : table->columns.count;
    for (size_t i = 0; i < count && part->count <= MOST_COLUMNS; i++) {
        size_t column = i;
        if (named && !table_column(table, desc->wanted.items[i], &column, error))
            return error_blame(error, "columns");
        if (!read_column(&reading, column, named, as_categories[column]))
            return error_blame(error, "file");
    }
    return check_size(&reading) || error_blame(error, "file");
}

size_t column_named(const Part *table, const char *name) {
    const Attribute *found = part_attribute(table, name);
    return found ? (size_t)(found - table->attributes) : NOT_FOUND;
}

bool column_find(const Part *table, const char *name, const char *setting, size_t *out_column,
                 Error *error) {
    *out_column = column_named(table, name);
    if (*out_column != NOT_FOUND)
        return true;
    Arena scratch = {0};
    error_set(error, "there is no column `%s`", name);
    error_suggest(error, name, part_names(table, &scratch));
    arena_clear(&scratch);
    return error_blame(error, setting);
}

Range column_extent(const Attribute *column, size_t rows) {
    Range extent = {INFINITY, -INFINITY};
    for (const double *value = column->values; value < column->values + rows; value++) {
        extent.low = *value < extent.low ? *value : extent.low;
        extent.high = *value > extent.high ? *value : extent.high;
    }
    return extent;
}

void columns_show(Stimulus *stimulus, const ColumnList *shown, Arena *arena) {
    Names names = part_names(stimulus_part(stimulus, "table"), arena);
    Attribute *own = part_add(parts_add(&stimulus->parts, "columns", shown->count, arena), "column",
                              "A column that the trial shows, in the order shown", arena);
    own->levels = names;
    for (size_t i = 0; i < shown->count; i++)
        own->values[i] = (double)shown->items[i];
}

ColumnList columns_shown(const Stimulus *stimulus) {
    const Part *table = stimulus_part(stimulus, "table");
    const Part *listed = stimulus_part(stimulus, "columns");
    const double *positions = part_values(listed, "column");
    size_t count = table->count < MOST_COLUMNS ? table->count : MOST_COLUMNS;
    ColumnList shown = {0};
    for (size_t i = 0; i < (positions ? listed->rows : count) && i < count; i++) {
        double position = positions ? positions[i] : (double)i;
        if (position >= 0 && position < (double)count)
            shown.items[shown.count++] = (size_t)position;
    }
    return shown;
}
