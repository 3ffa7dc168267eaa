#include "data/tables/row_judge.h"

#include "data/tables/note_wording.h"

#include <string.h>

/* A note in the header's row, beyond a gap, takes no more cells than this. */
enum { MAX_CELLS_BESIDE_HEADER = 8 };
/* A shorter text may be the name of a place that has no values. */
enum { LONGEST_PLACE_NAME = 32 };

RowJudge row_judge_make(const TableLayout *layout, const Record *header, bool is_strict,
                        Arena *scratch) {
    RowJudge judge = {.layout = layout,
                      .header = *header,
                      .width = record_extent(header),
                      .named_count = header->filled,
                      .first_numeric = NOT_FOUND,
                      .is_strict = is_strict};
    judge.numeric = ARENA_NEW(scratch, bool, judge.width);
    for (size_t column = judge.width; column-- > 0;) {
        judge.numeric[column] =
            *header->cells[column] &&
            kinds_are_numeric(top_rows_count(&layout->rows, layout->data, column));
        judge.first_numeric = judge.numeric[column] ? column : judge.first_numeric;
    }
    return judge;
}

/* A separator inside a cell that has no quotes also makes a row too long. It pushes a value out of
 * the last column, or leaves a stray word there. */
static bool has_note_beside(const RowJudge *judge, const Record *row) {
    size_t last = judge->width - 1;
    if (!*row->cells[judge->header.count] && *row->cells[last])
        return true;
    for (size_t column = judge->width; column < row->count; column++)
        if (*row->cells[column] && cell_kind(row->cells[column]) != CELL_WORD)
            return false;
    for (size_t column = 0; column < judge->width; column++)
        if (judge->numeric[column] && cell_kind(row->cells[column]) == CELL_WORD)
            return false;
    const TopRows *top = &judge->layout->rows;
    size_t fitting = 0;
    bool is_level = false;
    for (size_t other = judge->layout->data.first; other < top->count; other++) {
        const Record *fits = &top->items[other];
        if (fits->count < judge->width || record_extent(fits) > judge->header.count)
            continue;
        fitting++;
        is_level = is_level || text_equal(fits->cells[last], row->cells[last]);
    }
    /* If no row fits, the header lacks a name: perhaps its first, as R's write.table leaves out. */
    return fitting > 0 && (judge->numeric[last] || is_level || judge->layout->delimiter == '\t');
}

bool row_fits(const RowJudge *judge, const Record *row) {
    if (row->count < judge->width)
        return !*judge->header.cells[row->count] && row->count > 1 &&
               judge->width - row->count <= MAX_CELLS_BESIDE_HEADER &&
               top_rows_count(&judge->layout->rows, judge->layout->data, judge->width - 1)
                       .of[CELL_NUMBER] == 0;
    return row->count <= judge->header.count || record_extent(row) <= judge->header.count ||
           has_note_beside(judge, row);
}

/* Whether a column of numbers has one in this row. */
static bool has_value(const RowJudge *judge, const Record *row, bool years_count) {
    for (size_t column = judge->first_numeric; column < judge->width; column++) {
        if (!judge->numeric[column])
            continue;
        CellKind kind = cell_kind(record_cell(row, column));
        if (kind == CELL_NUMBER || (kind == CELL_YEAR && years_count))
            return true;
    }
    return false;
}

/* Whether the text cannot be one more value of its column. */
static bool is_unlike_column(const RowJudge *judge, const char *text, size_t column) {
    const TopRows *top = &judge->layout->rows;
    if (column >= judge->width || judge->numeric[column])
        return true;
    size_t longest = 0;
    for (size_t row = judge->layout->data.first; row < top->count; row++) {
        size_t length = strlen(record_cell(&top->items[row], column));
        longest = top->items[row].filled > 1 && length > longest ? length : longest;
    }
    return longest > 0 && strlen(text) > 2 * longest &&
           (strlen(text) > LONGEST_PLACE_NAME || text_ends_with(text, "."));
}

static bool lone_cell_starts_notes(const RowJudge *judge, const Record *row) {
    const char *text = record_first_text(row);
    bool is_short = row->count < judge->width;
    bool is_worded = text_starts_like_note(text) ||
                     ((row->follows_blank || is_short) && text_is_note_heading(text));
    if (cell_kind(text) != CELL_WORD)
        return false;
    if (judge->named_count == 1)
        return (is_worded && row->follows_blank) ||
               (judge->first_numeric != NOT_FOUND && !judge->is_strict &&
                (is_worded || (row->follows_blank && text_is_statement(text))));
    if (judge->is_strict)
        return (is_short || !judge->has_lone_cells) &&
               (is_worded || (row->follows_blank && text_is_statement(text)));
    if (is_worded)
        return true;
    bool is_unlike = is_unlike_column(judge, text, record_extent(row) - 1);
    if (row->follows_blank)
        return is_short || is_unlike || text_is_statement(text);
    return is_short ? text_is_statement(text) || (is_unlike && strchr(text, ' '))
                    : is_unlike && text_is_statement(text);
}

bool row_starts_notes(const RowJudge *judge, const Record *row) {
    bool is_full = row->count == judge->header.count && row->filled >= judge->named_count;
    if (is_full && !row->follows_blank && judge->first_numeric != NOT_FOUND) {
        const char *cell = row->cells[judge->first_numeric];
        /* This ends the search for nearly every row, but not for `Source: ONS, 2021`. */
        if (*cell >= '0' && *cell <= '9' && !strchr(row->cells[0], ':'))
            return false;
    }
    if (row->filled == 1)
        return lone_cell_starts_notes(judge, row);
    const char *first = record_first_text(row);
    bool is_worded = text_starts_like_note(first) ||
                     (row->follows_blank && !is_full &&
                      (text_is_note_heading(first) || text_ends_with(first, ":")));
    bool is_misfit = !row_fits(judge, row);
    if (is_misfit && !is_worded && row->follows_blank)
        is_worded = text_is_statement(first) && !has_value(judge, row, false);
    if (!is_worded || is_misfit)
        return is_worded;
    return !has_value(judge, row, false) &&
           (!is_full || (judge->first_numeric != NOT_FOUND && !judge->is_strict));
}

bool row_continues_notes(const RowJudge *judge, const Record *row) {
    if (row->filled == 1 && judge->named_count > 1)
        return !judge->is_strict || !text_ends_with(record_first_text(row), "?");
    if (row_starts_notes(judge, row))
        return true;
    if (!row_fits(judge, row))
        return !has_value(judge, row, true) || text_is_statement(record_first_text(row));
    if (judge->is_strict || judge->first_numeric == NOT_FOUND)
        return 2 * row->filled <= judge->named_count;
    /* A legend, such as `:,not available`, has a word where data would have a number. */
    bool has_stray_word = false;
    for (size_t column = 0; column < judge->width; column++)
        has_stray_word =
            has_stray_word || (judge->numeric[column] && strchr(record_cell(row, column), ' '));
    return !has_value(judge, row, true) && row->filled <= 2 &&
           (has_stray_word || 2 * row->filled <= judge->named_count ||
            strlen(record_first_text(row)) == 1);
}

bool row_repeats_header(const RowJudge *judge, const Record *row) {
    if (*row->cells[0] != *judge->header.cells[0] || judge->named_count < 2 ||
        row->count < judge->width)
        return false;
    for (size_t column = 0; column < judge->width; column++)
        if (!text_equal(row->cells[column], judge->header.cells[column]))
            return false;
    return true;
}
