#include "vis/wedges/study/forest_data.h"

#include <assert.h>
#include <math.h>

typedef struct {
    const char *name, *about;
    double low, high;
    bool optional;
} ForestColumn;

#define SLOPE(n)                                                                                   \
    { "slope_" #n, "Of subplot " #n ", in percent", 0, 1000 }
#define ASPECT(n)                                                                                  \
    { "aspect_" #n, "The azimuth that subplot " #n " falls towards, in degrees", 0, 360 }

static const ForestColumn site_columns[SITE_COLUMNS] = {
    {"carbon_kg", "In its trees, above and below ground", 0, 1e12},
    {"tallest_m", "The height of its tallest tree", 0, 1000},
    {"species", "How many it has", 1, MAX_SITE_TREES},
    {"trees", "How many it has", 1, MAX_SITE_TREES},
    {"elevation_m", "Above sea level", -1e4, 1e4, true},
    {"year", "Of the inventory", 0, FOREST_LAST_YEAR, true},
    {"latitude", "In degrees", -90, 90},
    {"longitude", "In degrees", -180, 180},
    {"first_tree", "The row of its first tree; the others follow", 0, 1e9},
    {"map_x", "On the map, which is 1 wide", -1, 1},
    {"map_y", "On the map, which is 1 wide", -1, 1},
    SLOPE(1),
    SLOPE(2),
    SLOPE(3),
    SLOPE(4),
    ASPECT(1),
    ASPECT(2),
    ASPECT(3),
    ASPECT(4),
};

static const ForestColumn tree_columns[TREE_COLUMNS] = {
    {"site", "The row of its site", 0, MAX_SITES},
    {"subplot", "From 1 to 4", 1, SUBPLOTS},
    {"east_m", "From the centre of its subplot", -100, 100},
    {"north_m", "From the centre of its subplot", -100, 100},
    {"species_code", "As in the US Forest Inventory", 0, 1e5},
    {"height_m", "To its top", 0.1, 1000},
    {"diameter_cm", "Of its trunk", 0.1, 1e4},
    {"crown_ratio", "The share of its height that has leaves", 0, 1, true},
    {"carbon_above_kg", "Above ground", 0, 1e9},
    {"carbon_below_kg", "Below ground", 0, 1e9},
    {"position_filled", "1 if its position was missing, and drawn at random", 0, 1},
    {"height_filled", "1 if its height was missing, and estimated from its diameter", 0, 1},
    {"carbon_filled", "1 if its carbon was missing, and estimated from its diameter", 0, 1},
};

static void summarise(const ForestRows *rows) {
    for (size_t i = 0; i < rows->tree_count; i++) {
        const double *tree = rows->trees[i].values;
        double *site = rows->sites[(size_t)tree[TREE_SITE]].values;
        if (site[SITE_TREES] == 0)
            site[SITE_FIRST_TREE] = (double)i;
        size_t first_of_species = (size_t)site[SITE_FIRST_TREE];
        while (rows->trees[first_of_species].values[TREE_CODE] != tree[TREE_CODE])
            first_of_species++;
        site[SITE_TREES]++;
        site[SITE_SPECIES] += first_of_species == i;
        site[SITE_CARBON] += tree[TREE_CARBON_ABOVE] + tree[TREE_CARBON_BELOW];
        site[SITE_HEIGHT] = fmax(site[SITE_HEIGHT], tree[TREE_HEIGHT]);
    }
}

static void add_species(const ForestRows *rows, DataTable *trees, Arena *arena) {
    DataColumn *species = data_table_add_column(trees, "species", "Its common name", arena);
    for (size_t i = 0; i < rows->tree_count; i++) {
        int code = (int)rows->trees[i].values[TREE_CODE];
        const char *name = rows->trees[i].species ? rows->trees[i].species : species_name(code);
        char unknown[32];
        if (!name) {
            snprintf(unknown, sizeof unknown, "SPCD %d", code);
            name = unknown;
        }
        size_t level = names_find(species->levels, name);
        if (level == NOT_FOUND) {
            level = species->levels.count;
            names_add(&species->levels, arena, text_copy(arena, name));
        }
        species->values[i] = (double)level;
    }
}

void forest_add_tables(const ForestRows *rows, DataTables *tables, Arena *arena) {
    summarise(rows);
    DataTable *sites = data_tables_add(tables, "sites", rows->site_count, arena);
    DataColumn *ids = data_table_add_column(sites, "id", "Its name", arena);
    for (size_t i = 0; i < rows->site_count; i++) {
        ids->values[i] = (double)i;
        names_add(&ids->levels, arena, text_copy(arena, rows->sites[i].id));
    }
    for (size_t c = 0; c < SITE_COLUMNS; c++) {
        double *values =
            data_table_add_column(sites, site_columns[c].name, site_columns[c].about, arena)
                ->values;
        for (size_t i = 0; i < rows->site_count; i++)
            values[i] = rows->sites[i].values[c];
    }
    DataTable *trees = data_tables_add(tables, "trees", rows->tree_count, arena);
    add_species(rows, trees, arena);
    for (size_t c = 0; c < TREE_COLUMNS; c++) {
        double *values =
            data_table_add_column(trees, tree_columns[c].name, tree_columns[c].about, arena)
                ->values;
        for (size_t i = 0; i < rows->tree_count; i++)
            values[i] = rows->trees[i].values[c];
    }
}

bool forest_columns(const DataTables *tables, Forest *out_forest) {
    const DataTable *sites = data_tables_find(tables, "sites");
    const DataTable *trees = data_tables_find(tables, "trees");
    *out_forest = (Forest){.ids = data_table_column(sites, "id"),
                           .species = data_table_column(trees, "species")};
    bool complete = out_forest->ids && out_forest->species;
    for (size_t c = 0; c < SITE_COLUMNS; c++) {
        out_forest->site[c] = data_table_values(sites, site_columns[c].name);
        complete = complete && out_forest->site[c];
    }
    for (size_t c = 0; c < TREE_COLUMNS; c++) {
        out_forest->tree[c] = data_table_values(trees, tree_columns[c].name);
        complete = complete && out_forest->tree[c];
    }
    out_forest->site_count = complete ? sites->rows : 0;
    out_forest->tree_count = complete ? trees->rows : 0;
    return complete;
}

static bool check_range(const ForestColumn *column, const double *values, size_t count,
                        Error *error) {
    for (size_t i = 0; i < count; i++)
        if (isnan(values[i]) ? !column->optional
                             : values[i] < column->low || values[i] > column->high)
            return error_set(error, "the forest has a `%s` of %g", column->name, values[i]);
    return true;
}

static bool all_named(const DataColumn *column, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!data_column_level(column, i))
            return false;
    return true;
}

bool forest_check(const DataTables *tables, Error *error) {
    Forest forest;
    if (!forest_columns(tables, &forest) || forest.site_count == 0 ||
        !all_named(forest.ids, forest.site_count) || !all_named(forest.species, forest.tree_count))
        return error_set(error, "the forest's tables are not whole");
    for (size_t c = 0; c < SITE_COLUMNS; c++)
        if (!check_range(&site_columns[c], forest.site[c], forest.site_count, error))
            return false;
    for (size_t c = 0; c < TREE_COLUMNS; c++)
        if (!check_range(&tree_columns[c], forest.tree[c], forest.tree_count, error))
            return false;
    for (size_t site = 0; site < forest.site_count; site++)
        if (forest_end_tree(&forest, site) > forest.tree_count)
            return error_set(error, "the forest lacks trees of the site `%s`",
                             data_column_level(forest.ids, site));
    return true;
}

const char *const forest_letters[MAX_WORLDS] = {"A", "B", "C", "D", "E", "F"};

const char *forest_letter(size_t world) {
    assert(world < MAX_WORLDS);
    return forest_letters[world];
}
