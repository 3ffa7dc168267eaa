#include "data/tables/find_header.h"

#include "data/tables/joined_key.h"
#include "data/tables/note_wording.h"

HeaderEvidence header_evidence(const TopRows *rows, size_t row) {
    HeaderEvidence evidence = {0};
    for (size_t column = 0; column < rows->items[row].count; column++) {
        CellKind kind = top_rows_kind(rows, row, column);
        if (kind == CELL_EMPTY)
            continue;
        KindCounts under = top_rows_count(rows, rows_under(row), column);
        bool over_years = under.of[CELL_YEAR] > under.of[CELL_NUMBER];
        if (kinds_are_numeric(under) && (kind == CELL_WORD || (kind == CELL_YEAR && !over_years)))
            evidence.words_over_numbers++;
        else if (kinds_are_numeric(under) && kind != CELL_MISSING)
            evidence.numbers_over_numbers++;
        else
            evidence.recurring +=
                top_rows_have(rows, rows_under(row), column, rows->items[row].cells[column]);
    }
    return evidence;
}

bool evidence_says_values(HeaderEvidence evidence) {
    return evidence.words_over_numbers == 0 &&
           evidence.numbers_over_numbers + evidence.recurring > 0;
}

/* Whether the rows between the two are data, with the first for their header. */
static bool heads_numbers(const TopRows *rows, size_t header, size_t end) {
    for (size_t column = 0; column < rows->items[header].count; column++) {
        KindCounts counts = top_rows_count(rows, (RowSpan){header + 1, end}, column);
        CellKind kind = top_rows_kind(rows, header, column);
        if ((kind == CELL_WORD || kind == CELL_YEAR) && counts.of[CELL_NUMBER] >= 2 &&
            counts.of[CELL_WORD] == 0)
            return true;
    }
    return false;
}

/* The last column that only the later row names, and that most rows under it fill; or NOT_FOUND.
 * Notes beside the data fill only a few rows. */
static size_t last_gained_column(const TopRows *rows, size_t header, size_t later) {
    for (size_t column = rows->items[later].count; column-- > 0;) {
        if (top_rows_kind(rows, header, column) != CELL_EMPTY ||
            top_rows_kind(rows, later, column) == CELL_EMPTY)
            continue;
        KindCounts under = top_rows_count(rows, rows_under(later), column);
        if (2 * under.of[CELL_EMPTY] < under.rows)
            return column;
    }
    return NOT_FOUND;
}

/* As in `Units :,Persons`, `Source,Eurostat` and `# made by a script`. */
static bool is_worded_like_preamble(const Record *row) {
    const char *first = record_first_text(row);
    return text_starts_like_note(first) || *first == '#' ||
           (text_ends_with(first, ":") && !text_ends_with(record_cell(row, 1), ":"));
}

typedef enum { KEEP_HEADER, TAKE_LATER, IN_DOUBT } Verdict;

/* A row with one cell is a title, unless it has room for a first column without a name, as the
 * row names of R and pandas need, or for notes beside a single column. */
static Verdict judge_title(const TopRows *rows, size_t header, size_t later,
                           HeaderEvidence evidence) {
    const Record *title = &rows->items[header];
    if (title->count == 1 || evidence.words_over_numbers > 0)
        return TAKE_LATER;
    size_t gained = last_gained_column(rows, header, later);
    if (gained == 0 && title->count == 2)
        return KEEP_HEADER;
    return gained != NOT_FOUND || rows->count == 2 ? TAKE_LATER : KEEP_HEADER;
}

/* The two rows name the same columns, so only their wording and the blank lines tell. */
static Verdict judge_as_wide(const TopRows *rows, size_t header, size_t later, bool is_strict) {
    const Record *above = &rows->items[header];
    const Record *row = &rows->items[later];
    bool worded = is_worded_like_preamble(above);
    if (!worded && !row->follows_blank)
        return KEEP_HEADER;
    HeaderEvidence evidence = header_evidence(rows, later);
    if (evidence.words_over_numbers <= evidence.numbers_over_numbers)
        return worded && row->follows_blank && !evidence_says_values(evidence) ? TAKE_LATER
                                                                               : KEEP_HEADER;
    if (worded || text_is_note_heading(record_first_text(above)))
        return TAKE_LATER;
    bool has_numbers_between = false;
    for (size_t column = 0; column < above->count; column++)
        has_numbers_between =
            has_numbers_between ||
            top_rows_count(rows, (RowSpan){header + 1, later}, column).of[CELL_NUMBER] > 0;
    if (is_strict || has_numbers_between || evidence.numbers_over_numbers + evidence.recurring > 0)
        return KEEP_HEADER;
    return header > 0 ? TAKE_LATER : IN_DOUBT;
}

/* The later row names more columns: it is the header, or it has notes beside it. */
static Verdict judge_wider(const TopRows *rows, size_t header, size_t later) {
    const Record *above = &rows->items[header];
    const Record *row = &rows->items[later];
    HeaderEvidence evidence = header_evidence(rows, later);
    bool worded = is_worded_like_preamble(above);
    bool much_wider = 2 * above->filled <= row->filled;
    bool longer = above->count < row->count;
    if (evidence.words_over_numbers > evidence.numbers_over_numbers ||
        (evidence.words_over_numbers > 0 && (much_wider || row->follows_blank)))
        return TAKE_LATER;
    if (evidence_says_values(evidence))
        return (worded || much_wider) && row->follows_blank ? TAKE_LATER : KEEP_HEADER;
    if (worded || (much_wider && longer) || (row->follows_blank && (much_wider || longer)))
        return TAKE_LATER;
    return much_wider && later == header + 1 ? IN_DOUBT : KEEP_HEADER;
}

/* Whether a later row is the header, and the one that was taken for it is preamble. */
static Verdict judge(const TopRows *rows, size_t header, size_t later, bool is_strict) {
    const Record *above = &rows->items[header];
    if (rows->items[later].filled < 2)
        return KEEP_HEADER;
    if (above->filled == 1)
        return judge_title(rows, header, later, header_evidence(rows, later));
    if (heads_numbers(rows, header, later) && !is_worded_like_preamble(&rows->items[header + 1]))
        return KEEP_HEADER;
    size_t gained = last_gained_column(rows, header, later);
    if (gained == NOT_FOUND || (gained == 0 && !is_worded_like_preamble(above)))
        return judge_as_wide(rows, header, later, is_strict);
    return judge_wider(rows, header, later);
}

static HeaderChoice header_by_shape(const TopRows *rows, bool is_strict) {
    HeaderChoice choice = {.rival = NOT_FOUND};
    for (size_t later = 1; later < rows->count; later++) {
        Verdict verdict = judge(rows, choice.row, later, is_strict);
        if (verdict == TAKE_LATER)
            choice = (HeaderChoice){.row = later, .rival = NOT_FOUND};
        else if (verdict == IN_DOUBT)
            choice.rival = later;
    }
    return choice;
}

/* A name that comes again further down, or under a row that is as full, may be a value. */
static bool is_value(const TopRows *rows, size_t row, size_t column) {
    bool follows_full_row = false;
    for (size_t above = 0; above < row; above++)
        follows_full_row = follows_full_row || rows->items[above].filled >= rows->items[row].filled;
    return follows_full_row && top_rows_have(rows, (RowSpan){row + 1, rows->count}, column,
                                             rows->items[row].cells[column]);
}

static size_t count_known(const TopRows *rows, size_t row, Names known) {
    Arena scratch = {0};
    const Record *record = &rows->items[row];
    Names parts = joined_key_parts(record->cells[0], &scratch);
    size_t count = 0;
    for (size_t i = 0; i < known.count; i++) {
        bool found = false;
        for (size_t column = 0; !found && column < record->count; column++)
            found = *known.items[i] && text_equal_any_case(record->cells[column], known.items[i]) &&
                    !is_value(rows, row, column);
        for (size_t part = 0; !found && part < parts.count; part++)
            found = text_equal_any_case(parts.items[part], known.items[i]);
        count += found;
    }
    arena_clear(&scratch);
    return count;
}

/* One known name alone may be a title above the header, or a value under it. */
static bool one_name_suffices(const TopRows *rows, size_t row, size_t by_shape) {
    if (row < by_shape)
        return rows->items[row].count >= record_extent(&rows->items[by_shape]);
    return rows->items[row].filled > 1 && row + 1 < rows->count &&
           !heads_numbers(rows, by_shape, row) && !evidence_says_values(header_evidence(rows, row));
}

HeaderChoice find_header(const TopRows *rows, const TableDesc *desc) {
    Names known = desc->known_columns;
    HeaderChoice best = header_by_shape(rows, desc->mixes_words_and_numbers);
    size_t by_shape = best.row;
    best.known_count = count_known(rows, by_shape, known);
    for (size_t row = 0; row < rows->count && best.known_count < known.count; row++) {
        size_t count = row == by_shape ? 0 : count_known(rows, row, known);
        /* A trial may well have values such as "left" or "size" that are also names. */
        bool is_too_late = desc->mixes_words_and_numbers && best.known_count > 0 && row > best.row;
        if (count > best.known_count && !is_too_late &&
            (count > 1 || one_name_suffices(rows, row, by_shape)))
            best = (HeaderChoice){.row = row, .known_count = count};
    }
    if (best.known_count > 0)
        best.rival = NOT_FOUND;
    return best;
}
