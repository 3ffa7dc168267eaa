#include "data/tables/table_rows.h"

#include "data/tables/note_wording.h"
#include "data/tables/stacked_tables.h"
#include "data/tables/table_cells.h"

/* Rows, or cells, that were left out for one reason. */
typedef struct {
    size_t count;
    size_t first_line, last_line;
    const char *example;
} Skipped;

typedef struct {
    TableRowsDesc input;
    TextTable *table;
    size_t capacity;
    size_t *unnamed; /* columns without a name, among the named ones */
    size_t unnamed_count;

    /* Rows that may be notes under the data. They are stored too, until the end shows that no data
     * follows them. */
    Skipped footer;
    size_t rows_above_footer;
    bool footer_has_misfit;
    Error misfit;

    TableTitle title;
    Skipped beside, headers, comments, beyond_last;
    size_t first_beside_column;
} RowsReader;

bool table_refuse_length(const char *path, size_t max_rows, Error *error) {
    error_in(error, path, "the table has more than %zu rows", max_rows);
    return error_hint(error, "use a sample of them");
}

static void skip(RowsReader *rows, Skipped *skipped, const Record *row) {
    if (skipped->count++ == 0) {
        skipped->first_line = row->line;
        skipped->example = record_excerpt(row, rows->input.scratch);
    }
    skipped->last_line = row->line;
}

static void grow(RowsReader *rows) {
    struct TableCells *cells = rows->table->cells;
    Arena *arena = rows->input.arena;
    rows->capacity = rows->capacity + rows->capacity / 2 + 16;
    if (cells->lines)
        cells->lines = arena_reserve(arena, cells->lines, rows->capacity, sizeof(uint32_t));
    for (size_t column = 0; column < rows->table->columns.count; column++)
        cells->offsets[column] =
            arena_reserve(arena, cells->offsets[column], rows->capacity, sizeof(uint32_t));
}

/* Most large tables have a row on every line, and need no list of lines. */
static void store_line(RowsReader *rows, size_t line) {
    struct TableCells *cells = rows->table->cells;
    size_t count = rows->table->row_count;
    if (count == 0)
        cells->first_line = line;
    if (!cells->lines && line != cells->first_line + count) {
        cells->lines = ARENA_NEW(rows->input.arena, uint32_t, rows->capacity);
        for (size_t row = 0; row < count; row++)
            cells->lines[row] = (uint32_t)(cells->first_line + row);
    }
    if (cells->lines)
        cells->lines[count] = (uint32_t)line;
}

static void store(RowsReader *rows, const Record *row) {
    TextTable *table = rows->table;
    struct TableCells *cells = table->cells;
    if (table->row_count == rows->capacity)
        grow(rows);
    size_t empty = rows->input.reader->file.length;
    for (size_t column = 0; column < table->columns.count; column++)
        cells->offsets[column][table->row_count] =
            (uint32_t)(column < row->count ? (size_t)(row->cells[column] - cells->chars) : empty);
    store_line(rows, row->line);
    table->row_count++;
}

/* Counts the cells that lie under no name. Returns how many cells of the row are left. */
static size_t skip_unnamed_cells(RowsReader *rows, const Record *row) {
    size_t width = rows->table->columns.count;
    size_t left = row->filled;
    for (size_t i = 0; i < rows->unnamed_count + (row->count > width ? row->count - width : 0);
         i++) {
        size_t column =
            i < rows->unnamed_count ? rows->unnamed[i] : width + i - rows->unnamed_count;
        const char *cell = record_cell(row, column);
        if (!*cell)
            continue;
        if (rows->beside.count == 0)
            rows->first_beside_column = column;
        skip(rows, &rows->beside, &(Record){.cells = &cell, .count = 1, .line = row->line});
        left -= column > 0; /* the name of a row shows that it is one, though it has no values */
    }
    return left;
}

static bool refuse_misfit(const RowsReader *rows, const Record *row, Error *error) {
    const TextTable *table = rows->table;
    size_t width = table->columns.count;
    error_at(error, (Place){table->path, row->line, 0},
             "this row has %zu cell%s, and the header on line %zu has %zu", row->count,
             text_plural(row->count), table->header_line, width);
    if (row->count < width)
        return error_hint(error,
                          "complete the row; or if the data ends above it, set `last_line: %zu`",
                          row->line - 1);
    return error_hint(error, "put quotes around a cell that contains the separator, or give every "
                             "column a name; or if the header is another line, set `header_line`");
}

/* Keeps track of whether the rows up to here could be notes under the data. */
static bool follow_footer(RowsReader *rows, const Record *row, Error *error) {
    const RowJudge *judge = &rows->input.judge;
    if (rows->footer.count > 0 && !row_continues_notes(judge, row)) {
        if (rows->footer_has_misfit) {
            *error = rows->misfit;
            return false;
        }
        rows->footer.count = 0;
    }
    if (rows->footer.count == 0) {
        bool may_have_footer = rows->table->row_count > 0 && rows->input.desc->last_line == 0 &&
                               !rows->input.reader->file.record_lines;
        if (!may_have_footer || !row_starts_notes(judge, row))
            return true;
        rows->rows_above_footer = rows->table->row_count;
    }
    skip(rows, &rows->footer, row);
    return true;
}

static bool check_not_stacked(RowsReader *rows, const Record *header, Error *error) {
    TableTitle title = rows->title;
    rows->title.line = 0;
    if (rows->footer.count > 0) {
        if (title.line == 0)
            title = (TableTitle){.line = rows->footer.first_line, .text = rows->footer.example};
        title.rows_above = rows->rows_above_footer;
        title.is_certain = true;
    }
    return table_title_check(title, rows->table, header->line, error);
}

/* A row that was refused may be the title of another table, which is then the better message. */
static void blame_stacked_table(RowsReader *rows, Error *error) {
    RecordReader *reader = rows->input.reader;
    while (rows->title.line > 0 && record_reader_next(reader)) {
        if (row_repeats_header(&rows->input.judge, &reader->record))
            check_not_stacked(rows, &reader->record, error);
        else
            table_title_follow(&rows->title, rows->table, &reader->record);
    }
}

static bool take_row(RowsReader *rows, const Record *row, Error *error) {
    RowJudge *judge = &rows->input.judge;
    bool fits = row_fits(judge, row);
    if (!fits && row->cells[0][0] == '#' && row->cells[0][1] == ' ') {
        skip(rows, &rows->comments, row);
        rows->title.is_certain = false; /* this may be all that stands above the next header */
        return true;
    }
    if (row_repeats_header(judge, row)) {
        skip(rows, &rows->headers, row);
        return check_not_stacked(rows, row, error);
    }
    if (row->filled == 1 || rows->title.line > 0)
        table_title_follow(&rows->title, rows->table, row);
    if (fits && skip_unnamed_cells(rows, row) == 0)
        return true;
    if (!follow_footer(rows, row, error))
        return false;
    if (!fits && rows->footer.count == 0)
        return refuse_misfit(rows, row, error);
    if (!fits && !rows->footer_has_misfit)
        rows->footer_has_misfit = !refuse_misfit(rows, row, &rows->misfit);
    if (fits)
        store(rows, row);
    judge->has_lone_cells = judge->has_lone_cells || (row->filled == 1 && rows->footer.count == 0);
    return rows->table->row_count <= TABLE_MAX_ROWS ||
           table_refuse_length(rows->table->path, TABLE_MAX_ROWS, error);
}

static void note_lines(const TextTable *table, Skipped skipped, const char *what) {
    if (skipped.count == 1)
        table_note(table->notes, table->path, "skipped line %zu, `%s`: %s", skipped.first_line,
                   skipped.example, what);
    else if (skipped.count > 1)
        table_note(table->notes, table->path,
                   "skipped %zu rows from line %zu, `%s`, to line %zu: %s", skipped.count,
                   skipped.first_line, skipped.example, skipped.last_line, what);
}

static void add_notes(const RowsReader *rows) {
    const TextTable *table = rows->table;
    note_lines(table, rows->headers, "the header again");
    note_lines(table, rows->comments, "comments");
    note_lines(table, rows->footer, "notes under the data. To keep them, set `last_line`");
    note_lines(table, rows->beyond_last, "beyond `last_line`");
    if (rows->beside.count == 0)
        return;
    const char *remedy =
        rows->first_beside_column < table->columns.count
            ? text_format(rows->input.scratch, ". To use that column, name it `column %zu`",
                          rows->first_beside_column + 1)
            : "";
    table_note(table->notes, table->path,
               "ignored %zu cell%s in columns that have no name, such as `%s` on line %zu%s",
               rows->beside.count, text_plural(rows->beside.count), rows->beside.example,
               rows->beside.first_line, remedy);
}

static bool is_named_by_position(const TableDesc *desc, size_t column) {
    bool is_named = false;
    for (size_t i = 0; i < desc->known_columns.count; i++)
        is_named = is_named || column_position_in(desc->known_columns.items[i]) == column;
    for (size_t i = 0; i < desc->where.count; i++)
        is_named = is_named || column_position_in(desc->where.items[i].column) == column;
    return is_named;
}

bool table_rows_read(TableRowsDesc desc, TextTable *table, Error *error) {
    RowsReader rows = {.input = desc, .table = table};
    for (size_t column = 0; column < table->columns.count; column++)
        if (!*table->columns.items[column] && !is_named_by_position(desc.desc, column))
            ARENA_PUSH(desc.scratch, rows.unnamed, rows.unnamed_count, column);
    const Record *row = &desc.reader->record;
    do {
        if (desc.desc->last_line > 0 && row->line > desc.desc->last_line) {
            skip(&rows, &rows.beyond_last, row);
        } else if (!take_row(&rows, row, error)) {
            blame_stacked_table(&rows, error);
            return false;
        }
    } while (record_reader_next(desc.reader));
    if (rows.footer.count > 0)
        table->row_count = rows.rows_above_footer;
    add_notes(&rows);
    return true;
}
