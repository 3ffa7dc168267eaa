#include "data/tables/table_reader.h"

#include "data/tables/row_conditions.h"
#include "data/tables/table_cells.h"
#include "data/tables/table_file.h"

#include <assert.h>
#include <csv.h>
#include <string.h>

/* The delimiter and the header are found from this many rows at the top. */
enum { SAMPLED_ROWS = 64 };

typedef struct {
    size_t line;
    size_t first_cell, cell_count;
    size_t filled_count;
} ParsedRow;

/* Every row that is not blank, whatever its length. */
typedef struct {
    Arena *arena;
    ParsedRow *rows;
    size_t row_count;
    size_t *cells;
    size_t cell_count;
    char *chars;
    size_t char_count;
    ParsedRow open;    /* the row being read */
    size_t line;       /* being read */
    size_t wrong_line; /* where the quoting goes wrong, or 0 */
} ParsedRows;

static void take_cell(void *text, size_t length, void *context) {
    ParsedRows *rows = context;
    rows->chars = arena_reserve(rows->arena, rows->chars, rows->char_count + length + 1, 1);
    char *cell = rows->chars + rows->char_count;
    if (length > 0)
        memcpy(cell, text, length);
    cell[length] = '\0';
    cell = text_trim(cell);
    rows->char_count += length + 1;
    ARENA_PUSH(rows->arena, rows->cells, rows->cell_count, (size_t)(cell - rows->chars));
    rows->open.cell_count++;
    rows->open.filled_count += *cell != '\0';
}

static void take_row(int terminator, void *context) {
    (void)terminator;
    ParsedRows *rows = context;
    if (rows->open.filled_count > 0)
        ARENA_PUSH(rows->arena, rows->rows, rows->row_count, rows->open);
    rows->open = (ParsedRow){.line = rows->line + 1, .first_cell = rows->cell_count};
}

static int is_padding(unsigned char character) {
    return character == ' ';
}

/* Strict parsing is tried first, because a quote that is never closed would otherwise swallow
 * the rows after it. */
static ParsedRows split(const char *text, char delimiter, bool strict, size_t max_rows,
                        Arena *arena) {
    ParsedRows rows = {.arena = arena, .open.line = 1};
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL | CSV_STRICT_FINI | (strict ? CSV_STRICT : 0));
    csv_set_delim(&parser, delimiter == TABLE_NO_DELIMITER ? 0 : (unsigned char)delimiter);
    csv_set_space_func(&parser, is_padding);
    while (*text && rows.row_count < max_rows && !rows.wrong_line) {
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n';
        rows.line++;
        if (csv_parse(&parser, text, length, take_cell, take_row, &rows) != length)
            rows.wrong_line = rows.open.line;
        text += length;
    }
    if (!rows.wrong_line && csv_fini(&parser, take_cell, take_row, &rows) != 0)
        rows.wrong_line = rows.open.line;
    csv_free(&parser);
    return rows;
}

static const char *cell_of(const ParsedRows *rows, const ParsedRow *row, size_t column) {
    return column < row->cell_count ? rows->chars + rows->cells[row->first_cell + column] : "";
}

static bool repeats_a_cell(const ParsedRows *rows, const ParsedRow *row) {
    for (size_t c = 0; c < row->cell_count && c < TABLE_MAX_COLUMNS; c++)
        for (size_t other = 0; other < c && *cell_of(rows, row, c); other++)
            if (text_equal(cell_of(rows, row, c), cell_of(rows, row, other)))
                return true;
    return false;
}

/* A row holds values rather than names if a row above it is as full, and it either has a cell twice
 * or has this cell in common with a row below. */
static bool is_row_of_values(const ParsedRows *rows, size_t at, size_t column) {
    const ParsedRow *row = &rows->rows[at];
    bool follows_full_row = false;
    for (size_t r = 0; r < at; r++)
        follows_full_row = follows_full_row || rows->rows[r].filled_count >= row->filled_count;
    for (size_t r = at + 1; follows_full_row && r < rows->row_count; r++)
        if (text_equal(cell_of(rows, &rows->rows[r], column), cell_of(rows, row, column)))
            return true;
    return follows_full_row && repeats_a_cell(rows, row);
}

static size_t row_naming(const ParsedRows *rows, const char *name) {
    for (size_t r = 0; name && r < rows->row_count && r < SAMPLED_ROWS; r++)
        for (size_t c = 0; c < rows->rows[r].cell_count; c++)
            if (rows->rows[r].filled_count > 1 &&
                text_equal_any_case(cell_of(rows, &rows->rows[r], c), name))
                return is_row_of_values(rows, r, c) ? NOT_FOUND : r;
    return NOT_FOUND;
}

/* The commonest length of a row, and how many rows have it. */
static size_t usual_width(const ParsedRows *rows, size_t *out_matching) {
    size_t count = rows->row_count < SAMPLED_ROWS ? rows->row_count : SAMPLED_ROWS;
    size_t width = 0;
    *out_matching = 0;
    for (size_t r = 0; r < count; r++) {
        size_t matching = 0;
        for (size_t other = 0; other < count; other++)
            matching += rows->rows[other].cell_count == rows->rows[r].cell_count;
        if (matching > *out_matching) {
            *out_matching = matching;
            width = rows->rows[r].cell_count;
        }
    }
    return width;
}

static char guess_delimiter(const char *text, const char *known_column) {
    char best = ',';
    size_t best_score = 0;
    /* Commas come last: they also turn up inside the cells of the others. */
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        Arena scratch = {0};
        ParsedRows rows = split(text, *delimiter, false, SAMPLED_ROWS, &scratch);
        size_t score = 0;
        if (usual_width(&rows, &score) < 2)
            score = 0;
        if (row_naming(&rows, known_column) != NOT_FOUND)
            score += SAMPLED_ROWS;
        if (score > best_score) {
            best = *delimiter;
            best_score = score;
        }
        arena_clear(&scratch);
    }
    return best;
}

static size_t find_header(const ParsedRows *rows, const char *known_column) {
    size_t named = row_naming(rows, known_column);
    if (named != NOT_FOUND)
        return named;
    size_t matching = 0;
    size_t width = usual_width(rows, &matching);
    for (size_t r = 0; r < rows->row_count; r++)
        if (2 * rows->rows[r].filled_count > width)
            return r;
    return 0;
}

static bool read_header(TextTable *table, const ParsedRows *rows, const ParsedRow *header,
                        Error *error) {
    table->header_line = header->line;
    size_t width = header->cell_count;
    while (width > 1 && !*cell_of(rows, header, width - 1))
        width--;
    if (width > TABLE_MAX_COLUMNS) {
        error_at(error, (Place){table->path, header->line, 0},
                 "the table has %zu columns, and the limit is %d", width, TABLE_MAX_COLUMNS);
        return error_hint(error, "put each observation on a row of its own");
    }
    for (size_t column = 0; column < width; column++) {
        const char *name = cell_of(rows, header, column);
        size_t first = names_find(table->columns, name);
        if (*name && first != NOT_FOUND) {
            error_at(error, (Place){table->path, header->line, column + 1},
                     "the header names `%s` twice, in columns %zu and %zu", name, first + 1,
                     column + 1);
            return error_hint(error, "rename or remove one of them");
        }
        names_add(&table->columns, rows->arena, name);
    }
    return true;
}

static bool add_row(TextTable *table, const ParsedRows *rows, const ParsedRow *row,
                    const ParsedRow *header, Error *error) {
    size_t width = table->columns.count;
    bool fits = row->cell_count >= width;
    for (size_t column = header->cell_count; column < row->cell_count; column++)
        fits = fits && !*cell_of(rows, row, column);
    if (!fits) {
        error_at(error, (Place){table->path, row->line, 0},
                 "this row has %zu cell%s, and the header on line %zu has %zu", row->cell_count,
                 text_plural(row->cell_count), table->header_line, width);
        return error_hint(error, row->cell_count < width
                                     ? "complete the row, or remove it if it is a note"
                                     : "put quotes around a cell that contains the separator");
    }
    for (size_t column = 0; column < width; column++)
        table->cells->offsets[column][table->row_count] =
            (uint32_t)rows->cells[row->first_cell + column];
    table->cells->lines[table->row_count++] = (uint32_t)row->line;
    return true;
}

static bool lines_are_rows(const ParsedRows *rows) {
    for (size_t i = 0; i < rows->cell_count; i++)
        if (strchr(rows->chars + rows->cells[i], '\n'))
            return false;
    return true;
}

static bool refuse_long_table(const char *path, size_t max_rows, Error *error) {
    error_in(error, path, "the table has more than %zu rows", max_rows);
    return error_hint(error, "use a sample of them");
}

static bool split_whole(const char *text, const TextTable *table, Arena *arena,
                        ParsedRows *out_rows, Error *error) {
    size_t max_rows = TABLE_MAX_ROWS + SAMPLED_ROWS;
    *out_rows = split(text, table->delimiter, true, max_rows, arena);
    size_t wrong_line = out_rows->wrong_line;
    if (wrong_line) { /* A stray quote, as in 5" pipe, is harmless if no row ran into the next. */
        *out_rows = split(text, table->delimiter, false, max_rows, arena);
        if (out_rows->wrong_line || !lines_are_rows(out_rows)) {
            error_at(error, (Place){table->path, wrong_line, 0},
                     "a quote in this row is never closed");
            return error_hint(error, "close it, and double any quote inside a quoted cell");
        }
    }
    if (out_rows->row_count == max_rows)
        return refuse_long_table(table->path, TABLE_MAX_ROWS, error);
    if (out_rows->row_count > 0)
        return true;
    error_in(error, table->path, "the table is empty");
    return error_hint(error, "it needs a header row and a row of values");
}

static void unify_line_ends(char *text) {
    for (const char *from = text; *from; from++)
        if (*from != '\r' || from[1] != '\n')
            *text++ = *from == '\r' ? '\n' : *from;
    *text = '\0';
}

bool table_read(const TableDesc *desc, Arena *arena, TextTable *out_table, Error *error) {
    TableDesc noted = *desc;
    if (!noted.notes.lines)
        noted.notes = (TableNotes){.lines = ARENA_NEW(arena, Names, 1), .arena = arena};
    TableFile file;
    if (!table_file_load(&noted, arena, &file, error))
        return false;
    unify_line_ends(file.text);
    const char *known_column = desc->known_columns.count ? desc->known_columns.items[0] : NULL;
    TextTable table = {.path = text_copy(arena, desc->path),
                       .encoding = file.encoding,
                       .sheet = file.sheet,
                       .delimiter = file.from_cells ? ',' : desc->delimiter,
                       .decimal = desc->decimal,
                       .missing_values = desc->missing_values,
                       .notes = noted.notes};
    if (!table.delimiter)
        table.delimiter = guess_delimiter(file.text, known_column);
    ParsedRows rows = {0};
    if (!split_whole(file.text, &table, arena, &rows, error))
        return false;
    size_t header = find_header(&rows, known_column);
    if (!read_header(&table, &rows, &rows.rows[header], error))
        return false;
    table.cells = ARENA_NEW(arena, struct TableCells, 1);
    table.cells->chars = rows.chars;
    table.cells->lines = ARENA_NEW(arena, uint32_t, rows.row_count);
    table.cells->offsets = ARENA_NEW(arena, uint32_t *, table.columns.count);
    for (size_t column = 0; column < table.columns.count; column++)
        table.cells->offsets[column] = ARENA_NEW(arena, uint32_t, rows.row_count);
    for (size_t r = header + 1; r < rows.row_count; r++)
        if (!add_row(&table, &rows, &rows.rows[r], &rows.rows[header], error))
            return false;
    if (!row_conditions_apply(desc->where, &table, error))
        return false;
    if (desc->max_rows > 0 && table.row_count > desc->max_rows)
        return refuse_long_table(table.path, desc->max_rows, error);
    *out_table = table;
    return true;
}
