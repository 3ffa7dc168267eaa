#include "data/tables/table_reader.h"

#include "data/tables/joined_key.h"
#include "data/tables/note_wording.h"
#include "data/tables/row_conditions.h"
#include "data/tables/table_cells.h"
#include "data/tables/table_file.h"
#include "data/tables/table_rows.h"

#include <string.h>

typedef struct {
    const TableDesc *desc;
    TableLayout layout;
    RecordReader records;
    bool has_record; /* one that is yet to be used */
    Record header;
    Arena *arena, *scratch;
} TableReader;

static bool next_record(TableReader *reader) {
    reader->has_record = record_reader_next(&reader->records);
    return reader->has_record;
}

static void note_skipped(const TableDesc *desc, size_t first_line, size_t last_line,
                         const char *example, const char *what) {
    if (first_line == last_line)
        table_note(desc->notes, desc->path, "skipped line %zu, `%s`: %s", first_line, example,
                   what);
    else
        table_note(desc->notes, desc->path, "skipped from line %zu, `%s`, to line %zu: %s",
                   first_line, example, last_line, what);
}

/* Moves on to the first record at or after this line. */
static void skip_to_line(TableReader *reader, size_t line, const char *what) {
    const Record *record = &reader->records.record;
    if (!reader->has_record || record->line >= line)
        return;
    const char *example = record_excerpt(record, reader->scratch);
    size_t first_line = record->line;
    size_t last_line = first_line;
    while (next_record(reader) && record->line < line)
        last_line = record->line;
    note_skipped(reader->desc, first_line, last_line, example, what);
}

static Record copy_of_record(const Record *record, Arena *arena) {
    Record copy = *record;
    copy.cells = memcpy(ARENA_NEW(arena, const char *, copy.count), record->cells,
                        copy.count * sizeof *copy.cells);
    return copy;
}

/* The first row of labels gives each column a second name, or its first if it has none. */
static void take_labels(TableReader *reader, TextTable *table) {
    Record labels = copy_of_record(&reader->records.record, reader->arena);
    Record *header = &reader->header;
    table->cells->labels = (Names){.items = labels.cells, .count = labels.count};
    for (size_t column = 0; column < record_extent(header) && column < labels.count; column++) {
        header->filled += !*header->cells[column] && *labels.cells[column];
        if (!*header->cells[column])
            header->cells[column] = labels.cells[column];
    }
}

static bool read_header(TableReader *reader, TextTable *table, Error *error) {
    const TableLayout *layout = &reader->layout;
    reader->header = copy_of_record(&reader->records.record, reader->arena);
    table->header_line = reader->header.line;
    size_t width = record_extent(&reader->header);
    if (width > TABLE_MAX_COLUMNS) {
        error_at(error, (Place){table->path, table->header_line, 0},
                 "the table has %zu columns, and the limit is %d", width, TABLE_MAX_COLUMNS);
        return error_hint(error, "put each observation on a row of its own");
    }
    if (next_record(reader) && reader->records.record.line < layout->first_line &&
        reader->desc->first_line == 0)
        take_labels(reader, table);
    skip_to_line(reader, layout->first_line,
                 reader->desc->first_line > 0
                     ? "above `first_line`"
                     : "labels under the header. To keep them, set `first_line`");
    table->columns = (Names){.items = reader->header.cells, .count = width};
    for (size_t column = 0; column < width; column++)
        names_add(&table->cells->positions, reader->arena,
                  *table->columns.items[column] ? "" : column_position_name(column, reader->arena));
    table->cells->offsets = ARENA_NEW(reader->arena, uint32_t *, width);
    return true;
}

static bool check_quotes(const TableReader *reader, Error *error) {
    size_t line = reader->records.unclosed_line;
    if (line == 0 || (reader->desc->last_line > 0 && line > reader->desc->last_line))
        return true;
    error_at(error, (Place){reader->desc->path, line, 0}, "a quote in this row is never closed");
    return error_hint(error, "close it, and double any quote inside a quoted cell");
}

static bool refuse_empty(const TableDesc *desc, Error *error) {
    if (desc->header_line > 0) {
        error_in(error, desc->path, "`header_line` is %zu, which is beyond the last row",
                 desc->header_line);
        return error_hint(error, "give the line that names the columns, counting from 1");
    }
    error_in(error, desc->path, "the table is empty");
    return error_hint(error, "it needs a header row and a row of values");
}

static bool read_cells(TableReader *reader, const TableFile *file, TextTable *table, Error *error) {
    const TableDesc *desc = reader->desc;
    if (!table_layout_find(file, desc, reader->scratch, &reader->layout, error))
        return false;
    table->delimiter = reader->layout.delimiter;
    reader->records = record_reader_start(file, table->delimiter, reader->scratch);
    next_record(reader);
    skip_to_line(reader, reader->layout.header_line, "above the header");
    if (!reader->has_record)
        return check_quotes(reader, error) && refuse_empty(desc, error);
    if (!read_header(reader, table, error))
        return false;
    TableRowsDesc rows = {.desc = desc,
                          .reader = &reader->records,
                          .judge = row_judge_make(&reader->layout, &reader->header,
                                                  desc->mixes_words_and_numbers, reader->scratch),
                          .arena = reader->arena,
                          .scratch = reader->scratch};
    return (!reader->has_record || table_rows_read(rows, table, error)) &&
           check_quotes(reader, error);
}

/* Refuses a file with far more lines than it may have rows, before it is held in memory. A row may
 * take several lines, and a spreadsheet may add empty rows down to its last. */
static bool check_length(const TableDesc *desc, Error *error) {
    enum { SPREADSHEET_ROWS = 1 << 20, LINES_OF_LAYOUT = 256 };
    bool is_limited = desc->max_rows > 0 && desc->where.count == 0 && desc->last_line == 0;
    size_t max_rows = is_limited ? desc->max_rows : TABLE_MAX_ROWS;
    size_t max_lines = is_limited ? 2 * max_rows + SPREADSHEET_ROWS : max_rows + LINES_OF_LAYOUT;
    /* JSON may take a line for each cell. */
    return desc->bytes.bytes || text_ends_with(desc->path, ".json") ||
           !file_has_more_lines(desc->path, max_lines) ||
           table_refuse_length(desc->path, max_rows, error);
}

bool table_read(const TableDesc *desc, Arena *arena, TextTable *out_table, Error *error) {
    TableDesc noted = *desc;
    if (!noted.notes.lines)
        noted.notes = (TableNotes){.lines = ARENA_NEW(arena, Names, 1), .arena = arena};
    TableFile file;
    if (!check_length(desc, error) || !table_file_load(&noted, arena, &file, error))
        return false;
    TextTable table = {.path = text_copy(arena, desc->path),
                       .encoding = file.encoding,
                       .sheet = file.sheet,
                       .decimal = desc->decimal,
                       .missing_values = desc->missing_values,
                       .notes = noted.notes,
                       .cells = ARENA_NEW(arena, struct TableCells, 1)};
    table.cells->chars = file.text;
    Arena scratch = {0};
    TableReader reader = {.desc = &noted, .arena = arena, .scratch = &scratch};
    bool ok = read_cells(&reader, &file, &table, error);
    arena_clear(&scratch);
    if (!ok)
        return false;
    joined_key_split(&table, file.length, arena);
    if (!row_conditions_apply(desc->where, &table, arena, error))
        return false;
    if (desc->max_rows > 0 && table.row_count > desc->max_rows)
        return table_refuse_length(table.path, desc->max_rows, error);
    *out_table = table;
    return true;
}
