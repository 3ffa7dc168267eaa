#include "data/tables/label_rows.h"

#include <ctype.h>
#include <string.h>

enum { MAX_LABEL_ROWS = 3, LONGEST_COMPARED = 200 };

/* Qualtrics's ids, the Census's paths such as Estimate!!Total, and Eurostat's GEO (Labels). */
static bool is_known_label(const char *cell) {
    return !strncmp(cell, "{\"ImportId\"", strlen("{\"ImportId\"")) ||
           !strncmp(cell, "Estimate!!", strlen("Estimate!!")) ||
           text_ends_with(cell, " (Labels)") || text_ends_with(cell, " (Codes)");
}

static bool has_known_label(const Record *row) {
    for (size_t column = 0; column < row->count; column++)
        if (is_known_label(row->cells[column]))
            return true;
    return false;
}

typedef struct {
    char chars[LONGEST_COMPARED + 1];
} BareName;

/* In lower case, without spaces and punctuation. */
static BareName bare_name(const char *text) {
    BareName name = {""};
    for (size_t length = 0; *text && length < LONGEST_COMPARED; text++)
        if (isalnum((unsigned char)*text) || (unsigned char)*text > 0x7F)
            name.chars[length++] = (char)tolower((unsigned char)*text);
    return name;
}

/* As `Area name` does NAME, but not as `participant 1` does `participant`. */
static bool spells_out(const char *label, const char *name) {
    enum { SHORTEST_NAME = 3 };
    BareName bare = bare_name(name);
    return strlen(bare.chars) >= SHORTEST_NAME && !strpbrk(label, "0123456789") &&
           strstr(bare_name(label).chars, bare.chars);
}

/* Whether the cells under this one all have one length or all have digits, and it does not. */
static bool is_unlike_codes(const TopRows *rows, size_t row, size_t column) {
    const char *label = record_cell(&rows->items[row], column);
    RowSpan span = rows_under(row);
    size_t length = 0;
    size_t count = 0;
    bool one_length = true;
    bool digits = true;
    for (size_t under = span.first; under < span.end && under < rows->count; under++) {
        const char *cell = record_cell(&rows->items[under], column);
        if (rows->items[under].filled < 2 || !*cell)
            continue;
        one_length = one_length && (count == 0 || strlen(cell) == length);
        digits = digits && strpbrk(cell, "0123456789");
        length = strlen(cell);
        count++;
    }
    return count >= 2 && (!*label || (one_length && strlen(label) > length + 2) ||
                          (digits && !strpbrk(label, "0123456789")));
}

/* As P1 and EU27_2020 do. */
static bool looks_like_id(const char *cell) {
    return strpbrk(cell, "0123456789") && !strpbrk(cell, " ([");
}

static bool is_unit(const char *cell) {
    return (*cell == '(' && text_ends_with(cell, ")")) ||
           (*cell == '[' && text_ends_with(cell, "]"));
}

/* A row of data may have a word such as "refused" where a number belongs. A row of labels has no
 * number at all, and has some other sign of what it is. */
static bool labels_numbers(const TopRows *rows, size_t header, size_t row) {
    const Record *names = &rows->items[header];
    const char *first_label = NULL;
    bool has_sign = false;
    for (size_t column = 0; column < names->count; column++) {
        const char *cell = record_cell(&rows->items[row], column);
        CellKind kind = top_rows_kind(rows, row, column);
        if (!*names->cells[column])
            continue;
        if (kind == CELL_NUMBER || kind == CELL_YEAR ||
            (kind == CELL_WORD && top_rows_have(rows, rows_under(row), column, cell)))
            return false;
        bool numeric = kinds_are_numeric(top_rows_count(rows, rows_under(row), column));
        if (!numeric && looks_like_id(cell))
            return false;
        if (numeric && kind == CELL_WORD) {
            has_sign = has_sign || is_unit(cell) || (first_label && !text_equal(first_label, cell));
            first_label = first_label ? first_label : cell;
        }
        has_sign = has_sign || spells_out(cell, names->cells[column]) ||
                   (!numeric && is_unlike_codes(rows, row, column));
    }
    return first_label && has_sign;
}

static bool respells_header(const Record *header, const Record *row) {
    for (size_t column = 0; column < header->count; column++)
        if (!text_equal(bare_name(header->cells[column]).chars,
                        bare_name(record_cell(row, column)).chars))
            return false;
    return header->filled > 1;
}

size_t count_label_rows(const TopRows *rows, size_t header, bool only_certain) {
    size_t count = 0;
    for (size_t n = 1; n <= MAX_LABEL_ROWS && header + n < rows->count; n++) {
        const Record *row = &rows->items[header + n];
        bool follows_labels = count + 1 == n;
        /* Qualtrics puts its ids under the questions. */
        bool is_last_of_qualtrics = n == 2 && *row->cells[0] == '{';
        if ((has_known_label(row) && (follows_labels || is_last_of_qualtrics)) ||
            (follows_labels && (respells_header(&rows->items[header], row) ||
                                (!only_certain && labels_numbers(rows, header, header + n)))))
            count = n;
    }
    return count;
}
