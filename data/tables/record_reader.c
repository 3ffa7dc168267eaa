#include "data/tables/record_reader.h"

#include <string.h>

RecordReader record_reader_start(const TableFile *file, char delimiter, Arena *arena) {
    return (RecordReader){
        .file = *file, .at = file->text, .delimiter = delimiter, .line = 1, .arena = arena};
}

static bool ends_cell(char c, char delimiter) {
    return c == delimiter || c == '\n' || c == '\r' || c == '\0';
}

static char *after_spaces(char *text) {
    while (*text == ' ')
        text++;
    return text;
}

typedef struct {
    char *closing;    /* the quote that ends the cell; NULL if there is none */
    bool has_escapes; /* doubled quotes or line breaks */
    bool starts_text; /* the first quote is closed on its line, and the cell goes on: "A" team */
} QuotedCell;

/* A lone quote inside a quoted cell is tolerated only on one line. Otherwise a quote that is never
 * closed would swallow the rows after it. */
static QuotedCell scan_quoted(char *inside, char delimiter) {
    QuotedCell cell = {0};
    bool has_line_break = false;
    for (char *c = inside; *c; c++) {
        if (*c == '\n' || *c == '\r') {
            if (cell.starts_text)
                break;
            has_line_break = cell.has_escapes = true;
        } else if (*c == '"' && c[1] == '"') {
            cell.has_escapes = true;
            c++;
        } else if (*c == '"' && ends_cell(*after_spaces(c + 1), delimiter)) {
            cell.closing = c;
            break;
        } else if (*c == '"') {
            if (has_line_break)
                break;
            cell.starts_text = true;
        }
    }
    return cell;
}

/* Makes doubled quotes single and line breaks LF, and counts those. Returns the new end. */
static char *unescape(char *start, const char *end, size_t *line) {
    char *to = start;
    for (const char *from = start; from < end; from++) {
        if ((from[0] == '"' && from[1] == '"') || (from[0] == '\r' && from[1] == '\n'))
            from++;
        *to = *from;
        if (*to == '\r')
            *to = '\n';
        *line += *to++ == '\n';
    }
    return to;
}

/* A no-break space is the bytes C2 A0. */
static bool may_be_space(char c) {
    return (unsigned char)c <= ' ' || c == '\xC2' || c == '\xA0';
}

/* Moves past one cell and what ends it, which is returned. The cell is NULL if it is not closed. */
static char read_cell(RecordReader *reader, char **out_cell) {
    char delimiter = reader->delimiter;
    char *start = after_spaces(reader->at);
    char *end = start;
    QuotedCell quoted = *start == '"' ? scan_quoted(start + 1, delimiter) : (QuotedCell){0};
    if (quoted.closing) {
        start++;
        end = quoted.has_escapes ? unescape(start, quoted.closing, &reader->line) : quoted.closing;
        reader->at = after_spaces(quoted.closing + 1);
    } else if (*start == '"' && !quoted.starts_text) {
        *out_cell = NULL;
        return '\0';
    } else {
        while (!ends_cell(*end, delimiter))
            end++;
        reader->at = end;
    }
    char ending = *reader->at;
    reader->at += (ending != '\0') + (ending == '\r' && reader->at[1] == '\n');
    *end = '\0';
    bool padded = start < end && (may_be_space(*start) || may_be_space(end[-1]));
    *out_cell = padded ? text_trim(start) : start;
    return ending;
}

static size_t line_of_next_record(const RecordReader *reader) {
    if (reader->file.record_lines)
        return reader->file.record_lines[reader->records_read];
    return reader->file.from_cells ? reader->records_read + 1 : reader->line;
}

static bool read_record(RecordReader *reader) {
    Record *record = &reader->record;
    record->count = record->filled = 0;
    record->line = line_of_next_record(reader);
    for (char ending = ' '; ending != '\n' && ending != '\r' && ending != '\0';) {
        char *cell = NULL;
        ending = read_cell(reader, &cell);
        if (!cell) {
            reader->unclosed_line = record->line;
            return false;
        }
        if (record->count == reader->capacity) {
            reader->capacity = 2 * reader->capacity + 16;
            record->cells =
                arena_reserve(reader->arena, record->cells, reader->capacity, sizeof(char *));
        }
        record->cells[record->count++] = cell;
        record->filled += *cell != '\0';
    }
    reader->line++;
    reader->records_read++;
    return true;
}

bool record_reader_next(RecordReader *reader) {
    reader->record.follows_blank = false;
    while (*reader->at && read_record(reader)) {
        if (reader->record.filled > 0)
            return true;
        reader->record.follows_blank = true;
    }
    return false;
}

size_t record_extent(const Record *record) {
    size_t extent = record->count;
    while (extent > 0 && !*record->cells[extent - 1])
        extent--;
    return extent;
}

const char *record_first_text(const Record *record) {
    for (size_t column = 0; column < record->count; column++)
        if (*record->cells[column])
            return record->cells[column];
    return "";
}
