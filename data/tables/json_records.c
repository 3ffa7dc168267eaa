/* cJSON reads the strings. The structure is walked here, because cJSON keeps neither lines nor the
 * spelling of numbers, and would round an id of more than 15 digits. */
#include "data/tables/json_records.h"

#include "data/tables/cell_grid.h"

#include <cJSON.h>
#include <string.h>

enum { MAX_DEPTH = 64 };

typedef struct {
    const char *at, *end;
    size_t line;
    const TableDesc *desc;
    Error *error;
    CellGrid grid; /* row 0 is the header */
    Names columns;
    size_t *last_row_of_column;
    size_t next_column;   /* the likeliest for the next key, as records tend to have one order */
    size_t *record_lines; /* the first is the header's */
    size_t record_count;
    Text name, value;
} JsonReader;

static const char white_space[] = " \t\r\n";

bool json_records_recognise(const char *text) {
    text += strspn(text, white_space);
    char second = (char)(*text ? text[1 + strspn(text + 1, white_space)] : '\0');
    return (*text == '[' && (second == '{' || second == '[')) || (*text == '{' && second == '"');
}

static char peek(JsonReader *reader) {
    for (; *reader->at && strchr(white_space, *reader->at); reader->at++)
        reader->line += *reader->at == '\n' || (*reader->at == '\r' && reader->at[1] != '\n');
    return *reader->at;
}

static bool take(JsonReader *reader, char character) {
    bool found = peek(reader) == character;
    reader->at += found;
    return found;
}

static Place here(const JsonReader *reader) {
    return (Place){.file = reader->desc->path, .line = reader->line};
}

static bool refuse(JsonReader *reader, const char *expected) {
    return error_at(reader->error, here(reader), "this is not valid JSON: %s should come %s",
                    expected, peek(reader) ? "here" : "before the end of the file");
}

static void cut_text(Text *text, size_t length) {
    text->length = length;
    text->chars[length] = '\0';
}

static bool add_string(JsonReader *reader, Text *text) {
    const char *end = NULL;
    cJSON *string =
        peek(reader) == '"'
            ? cJSON_ParseWithLengthOpts(reader->at, (size_t)(reader->end - reader->at), &end, 0)
            : NULL;
    if (!string)
        return refuse(reader, "a text in quotes");
    text_add(text, "%s", string->valuestring);
    cJSON_Delete(string);
    reader->at = end;
    return true;
}

/* Python writes NaN for a missing number. */
static bool read_scalar(JsonReader *reader) {
    cut_text(&reader->value, 0);
    if (peek(reader) == '"')
        return add_string(reader, &reader->value);
    size_t length = strcspn(reader->at, " \t\r\n,]}");
    text_add(&reader->value, "%.*s", (int)length, reader->at);
    const char *word = reader->value.chars;
    if (text_equal(word, "null") || text_equal(word, "NaN"))
        cut_text(&reader->value, 0);
    else if (!text_equal(word, "true") && !text_equal(word, "false") &&
             !text_to_number(word, &(double){0}))
        return refuse(reader, "a value");
    reader->at += length;
    return true;
}

typedef bool (*ItemReader)(JsonReader *reader, size_t depth, void *context);

/* Reads a list or an object. In an object, `name` gains the key while each value is read. */
static bool read_items(JsonReader *reader, size_t depth, ItemReader read_item, void *context) {
    if (depth > MAX_DEPTH)
        return error_at(reader->error, here(reader), "this is nested more than %d levels deep",
                        MAX_DEPTH);
    char close = *reader->at++ == '{' ? '}' : ']';
    size_t name_length = reader->name.length;
    for (bool is_first = true; !take(reader, close); is_first = false) {
        if (!is_first && !take(reader, ','))
            return refuse(reader, close == '}' ? "a comma or }" : "a comma or ]");
        if (close == '}') {
            text_add(&reader->name, "%s", name_length ? "." : "");
            if (!add_string(reader, &reader->name) ||
                (!take(reader, ':') && !refuse(reader, "a colon")))
                return false;
        }
        if (!read_item(reader, depth + 1, context))
            return false;
        cut_text(&reader->name, name_length);
    }
    return true;
}

static bool skip_value(JsonReader *reader, size_t depth, void *context) {
    char first = peek(reader);
    return first == '{' || first == '[' ? read_items(reader, depth, skip_value, context)
                                        : read_scalar(reader);
}

static bool add_cell(JsonReader *reader, size_t depth, size_t row, size_t column) {
    char first = peek(reader);
    const char *start = reader->at;
    if (!skip_value(reader, depth, NULL))
        return false;
    if (first == '[' || first == '{') {
        cut_text(&reader->value, 0);
        text_add(&reader->value, "%.*s", (int)(reader->at - start), start);
    }
    cell_grid_add(&reader->grid, row, column,
                  cell_grid_keep_text(&reader->grid, reader->value.chars));
    return true;
}

static size_t column_of_name(JsonReader *reader) {
    Arena *arena = reader->grid.arena;
    Names *columns = &reader->columns;
    size_t column = reader->next_column;
    if (column >= columns->count || !text_equal(columns->items[column], reader->name.chars))
        column = names_find(*columns, reader->name.chars);
    if (column == NOT_FOUND) {
        column = columns->count;
        reader->last_row_of_column =
            arena_reserve(arena, reader->last_row_of_column, column + 1, sizeof(size_t));
        reader->last_row_of_column[column] = 0;
        names_add(columns, arena, text_copy(arena, reader->name.chars));
        cell_grid_add(&reader->grid, 0, column,
                      cell_grid_keep_text(&reader->grid, reader->name.chars));
    }
    reader->next_column = column + 1;
    return column;
}

static bool read_field(JsonReader *reader, size_t depth, void *context) {
    if (peek(reader) == '{')
        return read_items(reader, depth, read_field, context);
    if (reader->grid.overflowed)
        return skip_value(reader, depth, NULL);
    size_t row = reader->record_count - 1;
    size_t column = column_of_name(reader);
    if (reader->last_row_of_column[column] == row)
        return error_at(reader->error, here(reader), "this record has `%s` twice",
                        reader->name.chars);
    reader->last_row_of_column[column] = row;
    return add_cell(reader, depth, row, column);
}

static bool read_listed_cell(JsonReader *reader, size_t depth, void *context) {
    (void)context;
    return add_cell(reader, depth, reader->record_count - 1, reader->next_column++);
}

/* `context` is the bracket that every record starts with. */
static bool read_record(JsonReader *reader, size_t depth, void *context) {
    char bracket = *(const char *)context;
    if (peek(reader) != bracket) {
        error_at(reader->error, here(reader), "this is not a record like those before it");
        return error_hint(reader->error,
                          "write a list of records, as in [{\"id\": 1}, {\"id\": 2}]");
    }
    Arena *arena = reader->grid.arena;
    if (bracket == '{' && reader->record_count == 0)
        ARENA_PUSH(arena, reader->record_lines, reader->record_count, reader->line);
    ARENA_PUSH(arena, reader->record_lines, reader->record_count, reader->line);
    reader->next_column = 0;
    return read_items(reader, depth, bracket == '{' ? read_field : read_listed_cell, NULL);
}

typedef struct {
    Names names;
    const char *start; /* of the last that was found */
    size_t line;
} RecordLists;

static bool starts_records(const char *at) {
    return *at == '[' && at[1 + strspn(at + 1, white_space)] == '{';
}

static bool find_record_lists(JsonReader *reader, size_t depth, void *context) {
    RecordLists *lists = context;
    if (peek(reader) == '{')
        return read_items(reader, depth, find_record_lists, lists);
    const char *name = reader->name.chars;
    const char *wanted = reader->desc->sheet;
    if (starts_records(reader->at) && (!wanted || text_equal_any_case(wanted, name))) {
        names_add(&lists->names, reader->grid.arena, text_copy(reader->grid.arena, name));
        lists->start = reader->at;
        lists->line = reader->line;
    }
    return skip_value(reader, depth, NULL);
}

/* Moves to the one list of records inside the file's outer object or list. */
static bool enter_wrapped_list(JsonReader *reader, const RecordLists *lists) {
    const TableDesc *desc = reader->desc;
    if (lists->names.count == 0) {
        error_in(reader->error, desc->path, "this JSON holds no list of records%s%s",
                 desc->sheet ? " called " : "", desc->sheet ? desc->sheet : "");
        return error_hint(reader->error, "write one, as in [{\"id\": 1}, {\"id\": 2}]");
    }
    if (lists->names.count > 1) {
        error_in(reader->error, desc->path, "this JSON holds %zu lists of records: %s",
                 lists->names.count, names_join(lists->names, reader->grid.arena));
        return error_hint(reader->error, "choose one with `sheet`, as in `sheet: %s`",
                          lists->names.items[0]);
    }
    if (!desc->sheet)
        table_note(desc->notes, desc->path,
                   "The list of records on line %zu was read, and what surrounds it was skipped.",
                   lists->line);
    reader->at = lists->start;
    reader->line = lists->line;
    return true;
}

static bool read_records(JsonReader *reader) {
    char outer = peek(reader);
    const char *start = reader->at;
    size_t first_line = reader->line;
    RecordLists lists = {0};
    /* In a list of records, a record's own lists are cells. The World Bank's list is different: it
     * has a record about the download, and then the list of records. */
    if (!read_items(reader, 0, find_record_lists, &lists))
        return false;
    bool has_more = peek(reader) != '\0';
    if (has_more && outer == '[')
        return refuse(reader, "nothing more");
    bool is_wrapped =
        !has_more && (outer == '{' || (lists.names.count == 1 && !*lists.names.items[0]));
    reader->at = start;
    reader->line = first_line;
    if (is_wrapped && !enter_wrapped_list(reader, &lists))
        return false;
    char bracket = (char)(has_more || starts_records(reader->at) ? '{' : '[');
    if (!has_more)
        return read_items(reader, 0, read_record, &bracket);
    while (peek(reader))
        if (!read_record(reader, 1, &bracket))
            return false;
    return true;
}

bool json_records_load(const char *text, const TableDesc *desc, Arena *arena, TableFile *out_file,
                       Error *error) {
    Arena scratch = {0};
    JsonReader reader = {.at = text,
                         .end = text + strlen(text),
                         .line = 1,
                         .desc = desc,
                         .error = error,
                         .grid = {.arena = &scratch},
                         .name = text_start(&scratch),
                         .value = text_start(&scratch)};
    Text csv;
    bool ok = read_records(&reader);
    cell_grid_sort(&reader.grid);
    ok = ok && cell_grid_to_csv(&reader.grid, desc->path, arena, &csv, error);
    if (ok) {
        size_t *lines = ARENA_NEW(arena, size_t, reader.record_count + 1);
        for (size_t i = 0; i < reader.record_count; i++)
            lines[i] = reader.record_lines[i];
        *out_file = (TableFile){.text = csv.chars,
                                .length = csv.length,
                                .encoding = out_file->encoding,
                                .from_cells = true,
                                .record_lines = lines};
    }
    arena_clear(&scratch);
    return ok;
}
