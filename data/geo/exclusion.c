#include "data/geo/exclusion.h"

#include "data/geo/id_match.h"

#include <string.h>

/* Letter case counts unless no id starts just so. */
static bool mark_by_start(const Areas *areas, const char *pattern, bool *excluded, Arena *scratch,
                          Error *error) {
    const char *start = text_format(scratch, "%.*s", (int)strlen(pattern) - 1, pattern);
    Names ids = {0};
    bool any = false;
    for (int closeness = ID_EXACT; closeness <= ID_RESPELLED && !any; closeness++) {
        const char *key = id_key(start, (IdCloseness)closeness, scratch);
        for (size_t i = 0; i < areas->count; i++)
            if (!strncmp(id_key(areas->items[i].id, (IdCloseness)closeness, scratch), key,
                         strlen(key)))
                any = excluded[i] = true;
    }
    if (any)
        return true;
    for (size_t i = 0; i < areas->count; i++)
        names_add(&ids, scratch, areas->items[i].id);
    error_set(error, "no area has an id that starts with `%s`", start);
    return error_hint(error, "the ids are: %s", names_join(ids, scratch));
}

/* Parts that share an id go together. A name takes only the parts that have it. */
static bool mark_by_id_or_name(const Areas *areas, const char *text, bool *excluded, Names *notes,
                               Arena *scratch, Error *error) {
    size_t index = 0;
    if (!area_find(areas, text, &index, notes, scratch, error))
        return false;
    const Area *found = &areas->items[index];
    bool by_id = text_equal(id_key(text, ID_WITHOUT_ZEROS, scratch),
                            id_key(found->id, ID_WITHOUT_ZEROS, scratch));
    for (size_t i = index; i < areas->count; i++)
        if (text_equal(areas->items[i].id, found->id) &&
            (by_id || text_equal(areas->items[i].name, found->name)))
            excluded[i] = true;
    return true;
}

bool features_exclude(Features *features, Names patterns, TableNotes notes, Error *error) {
    Arena scratch = {0};
    Areas areas = features_areas(features, &scratch);
    bool *excluded = ARENA_NEW(&scratch, bool, areas.count);
    Names loose = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < patterns.count; i++)
        ok = text_ends_with(patterns.items[i], "*")
                 ? mark_by_start(&areas, patterns.items[i], excluded, &scratch, error)
                 : mark_by_id_or_name(&areas, patterns.items[i], excluded, &loose, &scratch, error);
    for (size_t i = 0; i < loose.count; i++)
        table_note(notes, "exclude", "%s", loose.items[i]);
    Names gone = {0};
    features->count = 0;
    for (size_t i = 0; i < areas.count; i++) {
        if (excluded[i])
            names_add(&gone, &scratch, areas.items[i].id);
        else
            features->items[features->count++] = features->items[i];
    }
    if (gone.count > 0)
        table_note(notes, "exclude", "left out %zu: %s", gone.count, names_join(gone, &scratch));
    arena_clear(&scratch);
    return ok || error_name_setting(error, "exclude");
}
