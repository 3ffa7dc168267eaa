#include "data/tables/stacked_tables.h"

#include "data/tables/top_rows.h"

#include <string.h>

void table_title_follow(TableTitle *title, const TextTable *table, const Record *row) {
    if (row->filled > 1) {
        if (title->line > 0 && !text_ends_with(record_first_text(row), ":")) /* as in `Units:` */
            title->line = 0;
        return;
    }
    if (title->line > 0 && title->is_certain)
        return;
    const char *text = record_first_text(row);
    bool is_certain = row->follows_blank || row->count < table->columns.count ||
                      (table->header_line > 1 && cell_kind(text) == CELL_WORD) ||
                      strstr(text, ": ");
    *title = (TableTitle){row->line, text, table->row_count, is_certain};
}

bool table_title_check(TableTitle title, const TextTable *table, size_t header_line, Error *error) {
    if (title.line == 0 || title.rows_above == 0)
        return true;
    size_t last_line = table_line(table, title.rows_above - 1);
    if (!title.is_certain) {
        table_warn(table->notes, table->path,
                   "line %zu, `%s`, is used as data, but the header comes again under it. If it is "
                   "the title of another table, set `last_line: %zu` or `header_line: %zu`",
                   title.line, title.text, last_line, header_line);
        return true;
    }
    error_at(error, (Place){table->path, title.line, 0},
             "another table starts here: `%s` is followed by the header again, on line %zu",
             title.text, header_line);
    return error_hint(
        error, "set `last_line: %zu` for the table above, or `header_line: %zu` for this one",
        last_line, header_line);
}
