#include "vis/terrain/study/target_search.h"

#include "vis/terrain/study/fresh_values.h"

#include <math.h>

const SettingSpec terrain_target_settings[] = {
    {.name = "values", .type = SETTING_CHOICE, .fallback = "dataset", .choices = "dataset fresh"},
    {.name = "north", .type = SETTING_RANGE, .fallback = "0-1", .limits = {0, 1}},
    {.name = "east", .type = SETTING_RANGE, .fallback = "0-1", .limits = {0, 1}},
    {.name = "least_points", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, 1e9}},
    {.name = "least_width", .type = SETTING_NUMBER, .fallback = "0.01", .limits = {0, 1}},
    {0},
};

/* A zone of another level that has the same points has the same value, so it counts as met too. */
static void count_earlier_targets(TargetSearch *search) {
    const Terrain *terrain = &search->terrain;
    const TaskRequest *request = search->request;
    search->times_met = ARENA_NEW(&search->scratch, size_t, terrain->first_zones[terrain->levels]);
    for (size_t i = 0; i < request->earlier_count; i++) {
        const DataTable *marked = data_tables_find(&request->earlier[i].tables, "marked");
        const double *zones = data_table_values(marked, "zone");
        for (size_t row = 0; zones && row < marked->rows; row++) {
            size_t target = (size_t)zones[row];
            for (size_t level = 0; level < terrain->levels; level++) {
                size_t zone = terrain_zone_containing(terrain, target, level);
                if (zone != NOT_FOUND && search->counts[zone] == search->counts[target])
                    search->times_met[zone]++;
            }
        }
    }
}

static void put_least_met_first(TargetSearch *search) {
    size_t *sorted = ARENA_NEW(&search->scratch, size_t, search->count);
    for (size_t times = 0, placed = 0; placed < search->count; times++)
        for (size_t i = 0; i < search->count; i++)
            if (search->times_met[search->zones[i]] == times)
                sorted[placed++] = search->zones[i];
    search->zones = sorted;
}

static void find_eligible(TargetSearch *search, size_t level) {
    const Terrain *terrain = &search->terrain;
    const Settings *settings = search->request->settings;
    Range north = settings_range(settings, "north");
    Range east = settings_range(settings, "east");
    double points = settings_number(settings, "least_points");
    double width_km = settings_number(settings, "least_width") * terrain->side_m / 1000;
    search->eligible = ARENA_NEW(&search->scratch, bool, terrain->first_zones[terrain->levels]);
    for (size_t zone = terrain->first_zones[level]; zone < terrain->first_zones[level + 1];
         zone++) {
        search->eligible[zone] =
            search->counts[zone] >= points && terrain->km2[zone] >= width_km * width_km &&
            range_holds(north, terrain_search_north(search, zone)) &&
            range_holds(east, 0.5 + terrain->x[zone] / terrain->size.x) &&
            !isnan(terrain_height_m(terrain, terrain_search_place(search, zone)));
        if (search->eligible[zone])
            ARENA_PUSH(&search->scratch, search->zones, search->count, zone);
    }
}

bool terrain_search_start(const TaskRequest *request, Arena *arena, TargetSearch *search,
                          Error *error) {
    *search = (TargetSearch){.request = request, .stimulus = {.dataset = request->dataset}};
    if (text_equal(settings_text(request->settings, "values"), "fresh"))
        terrain_fresh_values_add(&search->stimulus, request->random, arena);
    search->terrain = terrain_of_stimulus(&search->stimulus);
    search->means = search->terrain.variables[TERRAIN_COLOURED].means;
    search->counts = search->terrain.variables[TERRAIN_COLOURED].counts;
    size_t level = (size_t)settings_number(request->settings, "level");
    if (level > search->terrain.levels) {
        error_set(error, "there is no level %zu: the coarsest is %zu", level,
                  search->terrain.levels);
        return error_hint_about_setting(error, "level",
                                        "set `level`, or give the dataset more levels");
    }
    find_eligible(search, level - 1);
    if (search->count == 0) {
        error_set(error, "no area of level %zu can be a target", level);
        return error_hint_about_setting(
            error, "north", "widen `north` or `east`, or lower `least_points` or `least_width`");
    }
    random_shuffle(request->random, search->zones, search->count, sizeof *search->zones);
    count_earlier_targets(search);
    put_least_met_first(search);
    return true;
}
