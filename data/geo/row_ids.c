#include "data/geo/row_ids.h"

#include "data/geo/id_match.h"

#include <string.h>

/* A county's code has three digits and a tract's six, although a column may show only one or three.
 */
enum { MAX_LOST_ZEROS = 3, MAX_KEY_PARTS = 12 };
static const char key_separators[] = ",;|:";

static void add_parts(const TextTable *table, size_t column, RowIdSpellings *spellings,
                      Arena *arena) {
    char **rests = ARENA_NEW(arena, char *, table->row_count);
    bool more = false;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        rests[row] = strpbrk(cell, key_separators) ? text_copy(arena, cell) : NULL;
        more = more || rests[row];
    }
    for (size_t part = 1; more && part <= MAX_KEY_PARTS; part++) {
        RowIds ids = {
            .how = text_format(arena, "part %zu of `%s`", part, table_column_name(table, column))};
        more = false;
        for (size_t row = 0; row < table->row_count; row++) {
            char *word = text_split(&rests[row], key_separators);
            names_add(&ids.ids, arena, word ? text_trim(word) : "");
            more = more || rests[row];
        }
        ARENA_PUSH(arena, spellings->items, spellings->count, ids);
    }
}

static bool is_number(const char *text) {
    return *text && !text[strspn(text, "0123456789")];
}

typedef struct {
    Names cells;    /* numbers have lost a final ".0" */
    size_t width;   /* of the longest number */
    bool has_zeros; /* some number starts with one, so none were dropped */
} IdColumn;

static IdColumn read_column(const TextTable *table, size_t column, Arena *arena) {
    IdColumn read = {0};
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        const char *key = id_key(cell, ID_RESPELLED, arena);
        names_add(&read.cells, arena, is_number(key) ? key : cell);
        if (!is_number(key))
            continue;
        read.width = strlen(key) > read.width ? strlen(key) : read.width;
        read.has_zeros = read.has_zeros || (key[0] == '0' && key[1]);
    }
    return read;
}

/* `widths` has the fewest digits for each column's numbers. */
static Names joined(const IdColumn *columns, const size_t *widths, size_t count,
                    const char *separator, Arena *arena) {
    Names ids = {0};
    for (size_t row = 0; row < columns[0].cells.count; row++) {
        Text id = text_start(arena);
        bool whole = true;
        for (size_t i = 0; i < count; i++) {
            const char *cell = columns[i].cells.items[row];
            text_add(&id, "%s", i > 0 ? separator : "");
            for (size_t length = strlen(cell); is_number(cell) && length < widths[i]; length++)
                text_add(&id, "0");
            text_add(&id, "%s", cell);
            whole = whole && *cell;
        }
        names_add(&ids, arena, whole ? id.chars : "");
    }
    return ids;
}

static void add_joined(const TextTable *table, const size_t *indices, size_t count,
                       RowIdSpellings *spellings, Arena *arena) {
    static const char *const separators[] = {"-", "_", ".", " ", ", "};
    IdColumn *columns = ARENA_NEW(arena, IdColumn, count);
    size_t *widths = ARENA_NEW(arena, size_t, count);
    Names names = {0};
    for (size_t i = 0; i < count; i++) {
        columns[i] = read_column(table, indices[i], arena);
        widths[i] = columns[i].width;
        names_add(&names, arena, text_format(arena, "`%s`", table_column_name(table, indices[i])));
    }
    const char *how = text_format(arena, "%s together", names_join(names, arena));
    const IdColumn *last = &columns[count - 1];
    size_t lost_zeros = last->has_zeros || last->width == 0 ? 0 : MAX_LOST_ZEROS;
    for (; widths[count - 1] <= last->width + lost_zeros; widths[count - 1]++)
        ARENA_PUSH(arena, spellings->items, spellings->count,
                   (RowIds){.ids = joined(columns, widths, count, "", arena), .how = how});
    memset(widths, 0, count * sizeof *widths);
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        ARENA_PUSH(
            arena, spellings->items, spellings->count,
            (RowIds){.ids = joined(columns, widths, count, separators[i], arena), .how = how});
}

RowIdSpellings row_id_spellings(const TextTable *table, const size_t *columns, size_t column_count,
                                Arena *arena) {
    RowIdSpellings spellings = {0};
    if (column_count > 1) {
        add_joined(table, columns, column_count, &spellings, arena);
        return spellings;
    }
    RowIds whole = {0};
    for (size_t row = 0; row < table->row_count; row++)
        names_add(&whole.ids, arena, table_cell(table, row, columns[0]));
    ARENA_PUSH(arena, spellings.items, spellings.count, whole);
    add_parts(table, columns[0], &spellings, arena);
    return spellings;
}
