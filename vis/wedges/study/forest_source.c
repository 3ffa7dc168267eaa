#include "vis/wedges/study/forest_source.h"

#include "technique/table_settings.h"
#include "vis/wedges/study/forest_fill_gaps.h"
#include "vis/wedges/study/forest_generate.h"
#include "vis/wedges/study/forest_map.h"
#include "vis/wedges/study/inventory.h"

static const SettingSpec specs[] = {
    {.name = "trees", .type = SETTING_PATH, .fallback = ""},
    {.name = "plots", .type = SETTING_PATH, .fallback = ""},
    {.name = "subplots", .type = SETTING_PATH, .fallback = ""},
    {.name = "species", .type = SETTING_PATH, .fallback = ""},
    {.name = "map", .type = SETTING_PATH, .fallback = ""},
    {.name = "visits", .type = SETTING_CHOICE, .fallback = "latest", .choices = "latest all"},
    TABLE_SETTINGS(""),
    TABLE_SETTINGS("plots_"),
    TABLE_SETTINGS("subplots_"),
    TABLE_SETTINGS("species_"),
    {.name = "other_plots", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "generate", .type = SETTING_WHOLE, .fallback = "0", .limits = {0, 2000}},
    {.name = "seed", .type = SETTING_WHOLE, .fallback = "1", .limits = {0, 1e9}},
    {0},
};

static bool check(const Settings *settings, Error *error) {
    static const char *const tables[] = {"trees", "plots", "subplots", "species"};
    bool generated = settings_number(settings, "generate") > 0;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        bool given = *settings_text(settings, tables[i]) != '\0';
        if (generated && given) {
            error_set(error,
                      "`%s` cannot go with `generate`, which makes up the sites and their trees",
                      tables[i]);
            error_hint(error, "keep one of the two");
            return error_name_setting(error, tables[i]);
        }
        if (!generated && !given && i < 2) {
            error_set(error, "a forest needs `%s`", tables[i]);
            return error_hint(error, "write `trees: RI_TREE.csv` and `plots: RI_PLOT.csv`, or "
                                     "`generate: 240` for made-up sites");
        }
    }
    return true;
}

static bool read_land(ForestLoad *load) {
    const char *path = settings_text(load->settings, "map");
    FeaturesDesc desc = {.path = *path ? path : "data/sets/us-states.geojson", .bundled = !*path};
    return features_read(&desc, load->scratch, &load->land, load->error) ||
           error_name_setting(load->error, "map");
}

static bool load_forest(const Settings *settings, Arena *arena, Dataset *dataset, Error *error) {
    Arena scratch = {0};
    ForestLoad load = {.settings = settings,
                       .arena = arena,
                       .scratch = &scratch,
                       .dataset = dataset,
                       .error = error};
    dataset->generated = settings_number(settings, "generate") > 0;
    bool ok = read_land(&load) &&
              (dataset->generated ? forest_generate(&load) : forest_read_inventory(&load)) &&
              forest_add_map(&load);
    if (ok) {
        forest_fill_gaps(&load);
        forest_add_tables(&load.rows, &dataset->tables, arena);
        ok = forest_check(&dataset->tables, error);
    }
    arena_clear(&scratch);
    return ok;
}

const Source forest_source = {.schema = {.name = "forest", .specs = {specs}, .check = check},
                              .load = load_forest};
