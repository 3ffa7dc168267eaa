#include "data/geo/id_match.h"

#include "base/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

/* Most ids are ASCII, for which this is many times quicker. */
static char *caseless(const char *id, Arena *arena) {
    char *key = text_copy(arena, id);
    for (char *c = key; *c; c++) {
        if ((unsigned char)*c >= 0x80)
            return unicode_caseless(id, arena);
        *c = (char)tolower((unsigned char)*c);
    }
    return key;
}

/* The prefix is a summary level of three digits, two or four more characters, and "US". */
static char *without_census_prefix(char *key) {
    const char *country = strstr(key, "us");
    size_t length = country ? (size_t)(country - key) : 0;
    bool has_prefix = strspn(key, digits) >= 3 && (length == 5 || length == 7) &&
                      isdigit((unsigned char)country[2]);
    return has_prefix ? key + length + 2 : key;
}

const char *id_key(const char *id, IdCloseness closeness, Arena *arena) {
    if (closeness == ID_EXACT)
        return id;
    char *key = without_census_prefix(caseless(id, arena));
    char *end = key + strspn(key, digits);
    if (end > key && end[0] == '.' && end[1] == '0' && !end[1 + strspn(end + 1, "0")])
        *end = '\0';
    while (closeness == ID_WITHOUT_ZEROS && !*end && key[0] == '0' && key[1])
        key++;
    return key;
}

typedef struct {
    const char *key;
    bool is_row;
    size_t index;
} IdEntry;

static int compare_entries(const void *left, const void *right) {
    const IdEntry *a = left;
    const IdEntry *b = right;
    int order = strcmp(a->key, b->key);
    if (order == 0)
        order = a->is_row - b->is_row;
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

/* The entries have one key, and the areas come first. */
static void pair_entries(const IdEntry *entries, size_t count, IdCloseness closeness,
                         IdPairs *pairs) {
    size_t area_count = 0;
    while (area_count < count && !entries[area_count].is_row)
        area_count++;
    if (area_count == 0 || area_count == count)
        return;
    const IdEntry *rows = entries + area_count;
    for (size_t i = 0; i < area_count; i++)
        pairs->row_of_area[entries[i].index] = rows[0].index;
    for (size_t i = area_count; i < count; i++)
        pairs->row_is_taken[entries[i].index] = true;
    pairs->matched += area_count;
    pairs->exact += closeness == ID_EXACT ? area_count : 0;
    bool is_first = pairs->rival_areas[0] == NOT_FOUND || entries[0].index < pairs->rival_areas[0];
    for (size_t i = 0; i < 2 && count > 2 && is_first; i++) {
        pairs->rival_areas[i] = i < area_count ? entries[i].index : NOT_FOUND;
        pairs->rival_rows[i] = i < count - area_count ? rows[i].index : NOT_FOUND;
    }
}

static void pair_the_rest(Names areas, Names rows, IdCloseness closeness, IdPairs *pairs) {
    Arena scratch = {0};
    IdEntry *entries = ARENA_NEW(&scratch, IdEntry, areas.count + rows.count);
    size_t count = 0;
    for (size_t i = 0; i < areas.count; i++)
        if (pairs->row_of_area[i] == NOT_FOUND && *areas.items[i])
            entries[count++] =
                (IdEntry){.key = id_key(areas.items[i], closeness, &scratch), .index = i};
    for (size_t i = 0; i < rows.count; i++)
        if (!pairs->row_is_taken[i] && *rows.items[i])
            entries[count++] = (IdEntry){
                .key = id_key(rows.items[i], closeness, &scratch), .is_row = true, .index = i};
    qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && text_equal(entries[end].key, entries[first].key))
            end++;
        pair_entries(entries + first, end - first, closeness, pairs);
    }
    arena_clear(&scratch);
}

IdPairs id_pair_up(Names areas, Names rows, Arena *arena) {
    IdPairs pairs = {.row_of_area = ARENA_NEW(arena, size_t, areas.count),
                     .row_is_taken = ARENA_NEW(arena, bool, rows.count),
                     .rival_areas = {NOT_FOUND, NOT_FOUND},
                     .rival_rows = {NOT_FOUND, NOT_FOUND}};
    for (size_t i = 0; i < areas.count; i++)
        pairs.row_of_area[i] = NOT_FOUND;
    for (int closeness = 0; closeness < ID_CLOSENESS_COUNT && pairs.matched < areas.count;
         closeness++)
        pair_the_rest(areas, rows, (IdCloseness)closeness, &pairs);
    return pairs;
}

/* The ids of the areas that fit, without repeats. `*out_first` is set if there are any. */
static Names areas_that_fit(const Areas *areas, const char *text, IdCloseness closeness,
                            bool by_name, size_t *out_first, Arena *arena) {
    Names ids = {0};
    const char *key = id_key(text, closeness, arena);
    for (size_t i = 0; i < areas->count; i++) {
        const Area *area = &areas->items[i];
        if (!text_equal(id_key(by_name ? area->name : area->id, closeness, arena), key) ||
            names_find(ids, area->id) != NOT_FOUND)
            continue;
        if (ids.count == 0)
            *out_first = i;
        names_add(&ids, arena, area->id);
    }
    return ids;
}

static bool report_no_area(const Areas *areas, const char *text, Arena *arena, Error *error) {
    Names ids = {0};
    Names names = {0};
    for (size_t i = 0; i < areas->count; i++) {
        names_add(&ids, arena, areas->items[i].id);
        names_add(&names, arena, areas->items[i].name);
    }
    error_set(error, "no area has the id or the name `%s`", text);
    bool is_like_name = names_nearest(names, text) ||
                        (!names_nearest(ids, text) && !strpbrk(text, digits) && strlen(text) > 3);
    return error_suggest(error, text, is_like_name ? names : ids);
}

bool area_find(const Areas *areas, const char *text, size_t *out_area, Names *notes, Arena *arena,
               Error *error) {
    Arena scratch = {0};
    Names ids = {0};
    for (int pass = 0; pass < 2 * ID_CLOSENESS_COUNT && ids.count == 0; pass++)
        ids = areas_that_fit(areas, text, (IdCloseness)(pass / 2), pass % 2, out_area, &scratch);
    if (ids.count == 0) {
        report_no_area(areas, text, &scratch, error);
    } else if (ids.count > 1) {
        error_set(error, "`%s` fits %zu areas, whose ids are %s", text, ids.count,
                  names_join(ids, &scratch));
        error_hint(error, "use one of those ids, spelled just so");
    } else if (!text_equal(text, ids.items[0]) && !text_equal(text, areas->items[*out_area].name)) {
        names_add(notes, arena,
                  text_format(arena, "`%s` is taken as the area `%s`", text, ids.items[0]));
    }
    bool found = ids.count == 1;
    arena_clear(&scratch);
    return found;
}
