#include "data/tables/find_delimiter.h"

#include "data/tables/find_header.h"
#include "data/tables/note_wording.h"

#include <ctype.h>
#include <string.h>

/* How the file reads with one delimiter. */
typedef struct {
    char delimiter;
    TopRows rows;
    HeaderChoice header;
    HeaderEvidence evidence;
    size_t matching; /* the most rows that have one length, if that is above 1 */
} Reading;

static size_t count_matching(const TopRows *rows) {
    size_t most = 0;
    size_t length = 0;
    for (size_t row = 0; row < rows->count; row++) {
        size_t matching = 0;
        for (size_t other = 0; other < rows->count; other++)
            matching += rows->items[other].count == rows->items[row].count;
        if (rows->items[row].count > 1 && matching > most) {
            most = matching;
            length = rows->items[row].count;
        }
    }
    return length > 1 ? most : 0;
}

static Reading read_with(const TableFile *file, char delimiter, const TableDesc *desc,
                         Arena *scratch) {
    Reading reading = {.delimiter = delimiter,
                       .rows = top_rows_read(file, delimiter, desc->header_line, scratch)};
    reading.matching = count_matching(&reading.rows);
    if (reading.matching == 0)
        return reading;
    if (desc->header_line == 0)
        reading.header = find_header(&reading.rows, desc);
    else if (reading.rows.items[0].count == 1)
        reading.matching = 0;
    reading.evidence = header_evidence(&reading.rows, reading.header.row);
    return reading;
}

/* A delimiter that splits the header and gives numbers under words wins over one that splits a few
 * more rows, as a comma does in titles and decimals. */
static bool is_better(const Reading *a, const Reading *b) {
    if (a->matching == 0 || b->matching == 0)
        return a->matching > 0;
    if (a->header.known_count != b->header.known_count)
        return a->header.known_count > b->header.known_count;
    size_t weight_a = a->evidence.words_over_numbers > 0 ? 2 : 1;
    size_t weight_b = b->evidence.words_over_numbers > 0 ? 2 : 1;
    if (weight_a == 2 && weight_b == 2 && a->delimiter == ',')
        weight_b = 4;
    return a->matching * weight_a > b->matching * weight_b;
}

static bool is_lower_case_name(const char *text) {
    for (const char *c = text; *c; c++)
        if (isupper((unsigned char)*c) || *c == ' ' || *c == '=' || *c == '#')
            return false;
    return true;
}

/* Whether most lines have a space after the delimiter, as sentences and lists in words do. */
static bool is_prose(const TopRows *lines, char delimiter) {
    size_t spaced = 0;
    size_t split = 0;
    for (size_t row = 1; row < lines->count; row++) {
        const char *found = strchr(lines->items[row].cells[0], delimiter);
        split += found != NULL;
        spaced += found && found[1] == ' ';
    }
    return 2 * spaced > split;
}

/* The first line is one cell, and later lines can be split. Either it is a title, or it is the
 * header of the only column. */
static bool is_one_column(const Reading *split, const TopRows *lines, Names known) {
    const char *first = lines->items[0].cells[0];
    const Record *header = &split->rows.items[split->header.row];
    bool first_is_known = false;
    for (size_t i = 0; i < known.count; i++)
        first_is_known = first_is_known || text_equal_any_case(first, known.items[i]);
    if (split->header.row > 0 && split->header.known_count > 0)
        return false;
    if (first_is_known)
        return true;
    if (split->delimiter == '\t' || !strncmp(first, "sep=", 4) || text_starts_like_note(first))
        return false;
    if (split->evidence.words_over_numbers > 0)
        return false;
    for (size_t row = 0; row < split->rows.count; row++)
        if (split->rows.items[row].filled + 2 <= split->rows.items[row].count)
            return false; /* padded, as a spreadsheet writes it */
    size_t fitting = 0;
    for (size_t row = split->header.row + 1; row < split->rows.count; row++)
        fitting += split->rows.items[row].count == header->count;
    if (2 * fitting <= split->rows.count - split->header.row - 1)
        return true;
    if (header->follows_blank)
        return false;
    return evidence_says_values(split->evidence) || split->delimiter == '|' ||
           is_lower_case_name(first) || is_prose(lines, split->delimiter);
}

char find_delimiter(const TableFile *file, const TableDesc *desc) {
    Arena scratch = {0};
    Reading best = {.delimiter = ','};
    /* Commas come last: they also turn up inside the cells of the others. */
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        Reading reading = read_with(file, *delimiter, desc, &scratch);
        best = is_better(&reading, &best) ? reading : best;
    }
    char delimiter = best.delimiter;
    if (best.matching == 0 && desc->header_line > 0) {
        delimiter = TABLE_NO_DELIMITER;
    } else if (best.matching > 0 && best.rows.items[0].count == 1) {
        TopRows lines = top_rows_read(file, TABLE_NO_DELIMITER, 0, &scratch);
        if (lines.count > 0 && is_one_column(&best, &lines, desc->known_columns)) {
            delimiter = TABLE_NO_DELIMITER;
            table_note(desc->notes, desc->path,
                       "it is read as one column, `%s`, with each `%c` as part of a cell. If line "
                       "%zu is a title, set `header_line: %zu`",
                       record_excerpt(&lines.items[0], &scratch), best.delimiter,
                       lines.items[0].line, best.rows.items[best.header.row].line);
        }
    }
    arena_clear(&scratch);
    return delimiter;
}
