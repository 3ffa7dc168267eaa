#include "data/tables/table_layout.h"

#include "data/tables/find_delimiter.h"
#include "data/tables/find_header.h"
#include "data/tables/label_rows.h"
#include "data/tables/note_wording.h"

static bool check_lines(const TableDesc *desc, size_t header_line, Error *error) {
    if (desc->first_line > 0 && desc->first_line <= header_line)
        error_in(error, desc->path,
                 "`first_line` is %zu, which is not under the header on line %zu", desc->first_line,
                 header_line);
    else if (desc->last_line > 0 &&
             (desc->last_line <= header_line || desc->last_line < desc->first_line))
        error_in(error, desc->path, "`last_line` is %zu, which is above the data", desc->last_line);
    else
        return true;
    return error_hint(error, "count lines as an editor or a spreadsheet does, from 1 at the top");
}

static bool choose_header(const TableDesc *desc, const TopRows *rows, Arena *scratch,
                          size_t *out_header, Error *error) {
    *out_header = 0;
    if (desc->header_line > 0) {
        if (rows->items[0].line == desc->header_line)
            return true;
        error_at(error, (Place){desc->path, desc->header_line, 0},
                 "`header_line` names this line, and no row starts on it");
        return error_hint(error, "the next row is on line %zu", rows->items[0].line);
    }
    HeaderChoice choice = find_header(rows, desc);
    const Record *header = &rows->items[choice.row];
    if (choice.rival != NOT_FOUND) {
        error_at(error, (Place){desc->path, header->line, 0},
                 "this line could be the header, or a title above a header on line %zu",
                 rows->items[choice.rival].line);
        return error_hint(error, "set `header_line: %zu` or `header_line: %zu`", header->line,
                          rows->items[choice.rival].line);
    }
    HeaderEvidence evidence = header_evidence(rows, choice.row);
    if (choice.known_count == 0 && evidence.words_over_numbers == 0 &&
        evidence.numbers_over_numbers > 0)
        table_warn(desc->notes, desc->path,
                   "line %zu, `%s`, is taken for the header, but looks like data. Add a header, or "
                   "set `header_line`",
                   header->line, record_excerpt(header, scratch));
    *out_header = choice.row;
    return true;
}

bool table_layout_find(const TableFile *file, const TableDesc *desc, Arena *scratch,
                       TableLayout *out_layout, Error *error) {
    TableLayout layout = {.delimiter = desc->delimiter, .header_line = desc->header_line};
    if (file->from_cells)
        layout.delimiter = ',';
    else if (!layout.delimiter)
        layout.delimiter = find_delimiter(file, desc);
    layout.rows = top_rows_read(file, layout.delimiter, desc->header_line, scratch);
    *out_layout = layout;
    if (layout.rows.count == 0)
        return true; /* reading the rows finds out why */
    size_t header = 0;
    /* Records that are not rows of a sheet, as those of JSON, have no titles or labels. */
    bool is_regular = file->record_lines != NULL;
    if (!is_regular && !choose_header(desc, &layout.rows, scratch, &header, error))
        return false;
    layout.header_line = layout.rows.items[header].line;
    size_t labels = desc->first_line > 0 || is_regular
                        ? 0
                        : count_label_rows(&layout.rows, header, desc->mixes_words_and_numbers);
    layout.first_line = labels > 0 ? layout.rows.items[header + labels].line + 1 : desc->first_line;
    layout.data = rows_under(header + labels);
    while (layout.data.first < layout.rows.count &&
           layout.rows.items[layout.data.first].line < layout.first_line)
        layout.data = rows_under(layout.data.first);
    *out_layout = layout;
    return check_lines(desc, layout.header_line, error);
}
