#include "vis/wedges/first_sites.h"

#include <assert.h>

/* Rows of the table of sites, in the order of their letters. */
typedef struct {
    size_t rows[MAX_WORLDS];
    size_t count;
} FirstSites;

static bool find_named(const Settings *settings, const Forest *forest, FirstSites *out_sites,
                       Error *error) {
    Arena scratch = {0};
    Names ids = settings_list(settings, "open", &scratch);
    bool ok = ids.count <= MAX_WORLDS ||
              error_set(error, "`open` names %zu sites, and the most is %d", ids.count, MAX_WORLDS);
    out_sites->count = 0;
    for (size_t i = 0; ok && i < ids.count; i++) {
        const char *id = ids.items[i];
        size_t row = names_find(forest->ids->levels, id);
        if (row >= forest->site_count) {
            error_set(error, "there is no site `%s`", id);
            ok = error_suggest(error, id, forest->ids->levels);
        } else if (names_find(ids, id) < i) {
            ok = error_set(error, "`open` names the site `%s` twice", id);
        } else {
            out_sites->rows[out_sites->count++] = row;
        }
    }
    arena_clear(&scratch);
    return ok || error_name_setting(error, "open");
}

bool wedges_check_open_setting(const Settings *settings, const Forest *forest, Error *error) {
    FirstSites sites;
    return find_named(settings, forest, &sites, error);
}

/* The tasks name at most MAX_WORLDS sites, all of which exist. Anything else comes from a damaged
 * database, of which replay shows what it can. */
static FirstSites of_stimulus(const DataTable *table, const Forest *forest) {
    const double *rows = data_table_values(table, "site");
    FirstSites sites = {0};
    for (size_t i = 0; rows && i < table->rows && i < MAX_WORLDS; i++)
        if (rows[i] >= 0 && rows[i] < (double)forest->site_count)
            sites.rows[sites.count++] = (size_t)rows[i];
    return sites;
}

/* Splits the table into equal parts, and takes from each the site that has the most trees. */
static FirstSites examples(const Settings *settings, const Forest *forest) {
    size_t all = forest->site_count;
    FirstSites sites = {.count = (size_t)fmin(settings_number(settings, "examples"), (double)all)};
    assert(sites.count <= MAX_WORLDS);
    const double *trees = forest->site[SITE_TREES];
    for (size_t i = 0; i < sites.count; i++) {
        sites.rows[i] = i * all / sites.count;
        for (size_t site = sites.rows[i]; site < (i + 1) * all / sites.count; site++)
            sites.rows[i] = trees[site] > trees[sites.rows[i]] ? site : sites.rows[i];
    }
    return sites;
}

void wedges_open_first_sites(WorldSet *worlds, const Settings *settings) {
    const DataTable *table = data_tables_find(&worlds->stimulus->tables, "worlds");
    FirstSites sites = of_stimulus(table, &worlds->forest);
    Error already_checked;
    if (sites.count == 0)
        find_named(settings, &worlds->forest, &sites, &already_checked);
    if (sites.count == 0)
        sites = examples(settings, &worlds->forest);
    for (size_t i = sites.count; i-- > 0;) { /* backwards, so that A has the focus */
        float from_middle = (float)i - (float)(sites.count - 1) / 2;
        worlds_open(worlds, i, sites.rows[i], from_middle * MINIATURE_SPACING_DEG);
        worlds->items[i].from_stimulus = table != NULL;
    }
    worlds_arrange(worlds);
}
