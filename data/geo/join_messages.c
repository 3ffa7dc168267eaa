#include "data/geo/table_join.h"

#include <stdlib.h>
#include <string.h>

enum { EXAMPLES = 4 };

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static size_t count_distinct(const TextTable *table, size_t column) {
    Arena scratch = {0};
    const char **cells = ARENA_NEW(&scratch, const char *, table->row_count);
    for (size_t row = 0; row < table->row_count; row++)
        cells[row] = table_cell(table, row, column);
    qsort((void *)cells, table->row_count, sizeof *cells, compare_texts);
    size_t count = 0;
    for (size_t row = 0; row < table->row_count; row++)
        count += row == 0 || !text_equal(cells[row - 1], cells[row]);
    arena_clear(&scratch);
    return count;
}

/* Of the other columns in which the rows differ, the one with the fewest different cells: that is a
 * year or a unit rather than another measure. NOT_FOUND if there is none. */
static size_t column_that_differs(const TableJoin *join, size_t first, size_t second) {
    const TextTable *table = &join->table;
    size_t best = NOT_FOUND;
    size_t fewest = NOT_FOUND;
    for (size_t column = 0; column < table->columns.count; column++) {
        if (column == join->value_column || !*table->columns.items[column] ||
            text_equal(table_cell(table, first, column), table_cell(table, second, column)))
            continue;
        size_t distinct = count_distinct(table, column);
        if (distinct < fewest) {
            best = column;
            fewest = distinct;
        }
    }
    return best;
}

static const char *as_yaml(const char *text, Arena *arena) {
    return !*text || strpbrk(text, ",:#[]{}&*!|>%@") ? text_format(arena, "\"%s\"", text) : text;
}

static Place place_of(const TableJoin *join, size_t row) {
    return join->of_row ? (Place){.file = join->table.path, .line = join->table.header_line}
                        : table_place(&join->table, row, join->id_columns[0]);
}

static bool report_two_rows(const TableJoin *join) {
    const TextTable *table = &join->table;
    const char *area = join->area_keys.items[join->pairs.rival_areas[0]];
    size_t first = join->pairs.rival_rows[0];
    size_t second = join->pairs.rival_rows[1];
    const char *const *ids = join->rows.ids.items;
    if (join->of_row) {
        error_at(join->error, place_of(join, second), "area `%s` has two columns, `%s` and `%s`",
                 area, ids[first], ids[second]);
        return error_hint(join->error, "keep one column for each area");
    }
    if (!text_equal(ids[first], ids[second])) {
        error_at(join->error, place_of(join, second),
                 "both `%s` here and `%s` on line %zu could be the area `%s`", ids[second],
                 ids[first], table_line(table, first), area);
        return error_hint(join->error, "spell the right one as the map does, or pick rows with "
                                       "`where`");
    }
    size_t column = column_that_differs(join, first, second);
    if (column == NOT_FOUND) {
        error_at(join->error, place_of(join, second), "area `%s` already has a row, on line %zu",
                 area, table_line(table, first));
        return error_hint(join->error, "keep one row for each area");
    }
    const char *name = table->columns.items[column];
    const char *cell = table_cell(table, second, column);
    error_at(join->error, place_of(join, second),
             "area `%s` already has a row, on line %zu; they differ in `%s`, which is `%s` there "
             "and `%s` here",
             area, table_line(table, first), name, table_cell(table, first, column), cell);
    return error_hint(join->error, "pick the rows to use, as in `where: {%s: %s}`",
                      as_yaml(name, join->arena), as_yaml(cell, join->arena));
}

static bool report_two_areas(const TableJoin *join) {
    size_t row = join->pairs.rival_rows[0];
    error_at(join->error, place_of(join, row), "`%s` fits both the area `%s` and the area `%s`",
             join->rows.ids.items[row], join->features->items[join->pairs.rival_areas[0]].area.id,
             join->features->items[join->pairs.rival_areas[1]].area.id);
    return error_hint(join->error, "join by ids that are spelled as the map's are, or leave one "
                                   "area out with `exclude`");
}

/* A few different ones, from all over the list. */
static const char *examples_of(Names ids, Arena *arena) {
    Names examples = {0};
    size_t step = ids.count > EXAMPLES ? ids.count / EXAMPLES : 1;
    for (size_t i = 0; i < ids.count && examples.count < EXAMPLES; i += step)
        if (*ids.items[i] && names_find(examples, ids.items[i]) == NOT_FOUND)
            names_add(&examples, arena, ids.items[i]);
    return examples.count > 0 ? names_join(examples, arena) : "none";
}

static bool report_no_match(const TableJoin *join) {
    const FeatureSource *source = join->features->items[0].source;
    const char *of_table = examples_of(join->rows.ids, join->arena);
    if (source->id_attribute)
        error_in(join->error, join->table.path,
                 "none of its ids is an area's: it has ids such as %s, and the map's `%s` has %s",
                 of_table, source->id_attribute, examples_of(join->area_keys, join->arena));
    else
        error_in(join->error, join->table.path,
                 "it has ids such as %s, but the areas have no attribute `id` to match them with",
                 of_table);
    return error_hint(join->error,
                      "set `id` so that it names the same codes in both; the map's attributes "
                      "are: %s",
                      source->attributes.count ? names_join(source->attributes, join->arena)
                                               : "none");
}

bool join_check_pairs(const TableJoin *join) {
    if (join->pairs.matched == 0)
        return report_no_match(join);
    if (join->pairs.rival_areas[1] != NOT_FOUND)
        return report_two_areas(join);
    return join->pairs.rival_rows[1] == NOT_FOUND || report_two_rows(join);
}

/* "line 7 (World)", with the row's first text. */
static const char *describe_row(const TableJoin *join, size_t row) {
    const TextTable *table = &join->table;
    const char *text = "";
    for (size_t column = 0; column < table->columns.count && !*text; column++)
        text = table_cell(table, row, column);
    return text_format(join->arena, "line %zu (%s)", table_line(table, row), text);
}

Names join_unmatched_rows(const TableJoin *join) {
    Names unmatched = {0};
    for (size_t row = 0; row < join->table.row_count; row++) {
        const char *id = join->rows.ids.items[row];
        if (!join->pairs.row_is_taken[row])
            names_add(&unmatched, join->arena, *id ? id : describe_row(join, row));
    }
    return unmatched;
}

void join_add_notes(const TableJoin *join) {
    const TextTable *table = &join->table;
    Names loose = {0};
    const char *example = NULL;
    for (size_t i = 0; i < join->area_keys.count; i++) {
        size_t row = join->pairs.row_of_area[i];
        if (row == NOT_FOUND)
            continue;
        example = example ? example : join->rows.ids.items[row];
        if (!text_equal(join->rows.ids.items[row], join->area_keys.items[i]))
            names_add(&loose, join->arena,
                      text_format(join->arena, "%s as %s", join->rows.ids.items[row],
                                  join->area_keys.items[i]));
    }
    if (join->rows.how)
        table_note(table->notes, table->path, "the ids are %s, as in %s", join->rows.how, example);
    if (join->by_name)
        table_note(table->notes, table->path, "it is matched with the areas' names, not their ids");
    if (loose.count > 0)
        table_note(table->notes, table->path, "matched %zu spelled otherwise than in the map: %s",
                   loose.count, names_join(loose, join->arena));
    Names unmatched = join_unmatched_rows(join);
    if (unmatched.count > 0)
        table_note(table->notes, table->path, "left out %zu %s%s that match%s no area: %s",
                   unmatched.count, join->of_row ? "column" : "row", text_plural(unmatched.count),
                   unmatched.count == 1 ? "es" : "", names_join(unmatched, join->arena));
}
