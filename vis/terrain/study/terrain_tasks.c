#include "vis/terrain/study/terrain_tasks.h"

#include "vis/terrain/study/fresh_values.h"
#include "vis/terrain/study/pair.h"
#include "vis/terrain/study/region.h"

#include <assert.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* The slider has up to about SLIDER_STEPS steps between the least and the greatest value. */
enum { SLIDER_STEPS = 200 };

static_assert(2 * SLIDER_STEPS <= MAX_STEPS_OF_SLIDER, "with room for rounding its ends outwards");

/* With fresh values, true answers are drawn evenly from these. A region's areas need room to
 * scatter around their mean. */
static const Range fresh_area_values = {5, 95};
static const Range fresh_region_means = {15, 85};

static const SettingSpec value_settings[] = {
    {.name = "prompt", .type = SETTING_TEXT, .fallback = "What is the value of the outlined area?"},
    {.name = "level", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, TERRAIN_MAX_LEVELS}},
    {0},
};

static const SettingSpec higher_settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "Which of the two outlined areas has the higher value?"},
    {.name = "level", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, TERRAIN_MAX_LEVELS}},
    {.name = "difference", .type = SETTING_RANGE, .fallback = "0.05-0.25", .limits = {0, 1}},
    {.name = "apart", .type = SETTING_RANGE, .fallback = "0.15-0.6", .limits = {0, 2}},
    {.name = "first", .type = SETTING_TEXT, .fallback = "A"},
    {.name = "second", .type = SETTING_TEXT, .fallback = "B"},
    {0},
};

static const SettingSpec mean_settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "What is the average value of the outlined region?"},
    {.name = "level", .type = SETTING_WHOLE, .fallback = "2", .limits = {1, TERRAIN_MAX_LEVELS}},
    {.name = "areas",
     .type = SETTING_WHOLE,
     .fallback = "1",
     .limits = {1, TERRAIN_MAX_REGION_AREAS}},
    {.name = "hide_statistics", .type = SETTING_FLAG, .fallback = "true"},
    {0},
};

/* A slider that spans all the values, with round numbers for its ends and its step. */
static Response slider_for(const TargetSearch *search) {
    static const double multiples[] = {1, 2, 5, 10};
    Range range = terrain_range(&search->terrain);
    double rough = (range.high - range.low) / SLIDER_STEPS;
    double unit = pow(10, floor(log10(rough)));
    size_t i = 0;
    while (i + 1 < COUNT_OF(multiples) && unit * multiples[i] < rough)
        i++;
    double step = unit * multiples[i];
    double round_to = 20 * step;
    return (Response){
        .kind = RESPONSE_SLIDER,
        .range = {floor(range.low / round_to) * round_to, ceil(range.high / round_to) * round_to},
        .step = step};
}

/* `letters` has one for each zone, or none. The truth is the mean of all the zones' points. */
static Stimulus stimulus_with_targets(const TargetSearch *search, const size_t *zones, size_t count,
                                      Names letters, Arena *arena) {
    Stimulus stimulus = search->stimulus;
    DataTable *table = data_tables_add(&stimulus.tables, "marked", count, arena);
    double *rows =
        data_table_add_column(table, "zone", "A row of the dataset's zones", arena)->values;
    double *values = data_table_add_column(table, "value", "That zone's value", arena)->values;
    DataColumn *letter = data_table_add_column(table, "letter", "On its pin, if it has one", arena);
    letter->levels = letters;
    double points = 0;
    double sum = 0;
    double north = 0;
    double height_m = 0;
    for (size_t i = 0; i < count; i++) {
        rows[i] = (double)zones[i];
        values[i] = search->means[zones[i]];
        letter->values[i] = i < letters.count ? (double)i : NAN;
        points += search->counts[zones[i]];
        sum += search->counts[zones[i]] * values[i];
        north += terrain_search_north(search, zones[i]) / (double)count;
        height_m += terrain_height_m(&search->terrain, terrain_search_place(search, zones[i])) /
                    (double)count;
    }
    stimulus.truth = answer_number(count == 1 ? values[0] : sum / points);
    stimulus.response = slider_for(search);
    stimulus.prompt = task_text(search->request, "prompt", arena, "label",
                                search->terrain.variables[TERRAIN_COLOURED].label, NULL);
    stimulus_add_measure(&stimulus, "north", north, arena);
    stimulus_add_measure(&stimulus, "elevation_m", height_m, arena);
    stimulus_add_measure(&stimulus, "points", points, arena);
    return stimulus;
}

/* With fresh values, gives the zones a mean from that range. */
static void draw_truth(TargetSearch *search, const size_t *zones, size_t count, Range range) {
    gsl_rng *random = search->request->random;
    if (search->terrain.fresh)
        terrain_fresh_values_set(&search->stimulus, zones, count,
                                 random_between(random, range.low, range.high), random);
}

static bool make_value(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                       Error *error) {
    TargetSearch search;
    bool ok = terrain_search_start(request, arena, &search, error);
    if (ok) {
        draw_truth(&search, search.zones, 1, fresh_area_values);
        *out_stimulus = stimulus_with_targets(&search, search.zones, 1, (Names){0}, arena);
    }
    arena_clear(&search.scratch);
    return ok;
}

static Stimulus stimulus_with_pair(const TargetSearch *search, const size_t pair[2], Arena *arena) {
    const Settings *settings = search->request->settings;
    Range all = terrain_range(&search->terrain);
    double rise = (search->means[pair[1]] - search->means[pair[0]]) / (all.high - all.low);
    Names letters = {0};
    names_add(&letters, arena, text_copy(arena, settings_text(settings, "first")));
    names_add(&letters, arena, text_copy(arena, settings_text(settings, "second")));
    Stimulus stimulus = stimulus_with_targets(search, pair, 2, letters, arena);
    task_ask_for_lettered(search->request, letters, rise > 0, arena, &stimulus);
    stimulus_add_measure(&stimulus, "difference", fabs(rise), arena);
    stimulus_add_measure(&stimulus, "apart", terrain_pair_distance(search, pair), arena);
    return stimulus;
}

static bool make_higher(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                        Error *error) {
    TargetSearch search;
    size_t pair[2] = {0};
    bool started = terrain_search_start(request, arena, &search, error);
    bool found = started && terrain_pair_find(&search, pair);
    if (found) {
        if (search.terrain.fresh)
            terrain_pair_draw_values(&search, pair);
        *out_stimulus = stimulus_with_pair(&search, pair, arena);
    } else if (started) {
        error_set(error, "no two areas were found that are %s apart and differ by %s of the range",
                  settings_text(request->settings, "apart"),
                  settings_text(request->settings, "difference"));
        error_hint_about_setting(error, "difference", "widen `difference`, `apart` or `north`");
    }
    arena_clear(&search.scratch);
    return found;
}

/* Tells the vis what it must not show, because it would give the region's mean away. */
static void withhold_mean(const TargetSearch *search, const TerrainRegion *region,
                          Stimulus *stimulus, Arena *arena) {
    const Terrain *terrain = &search->terrain;
    double *zones = NULL;
    size_t count = 0;
    for (size_t zone = terrain->first_zones[1]; zone < terrain->first_zones[terrain->levels];
         zone++)
        if (terrain_region_given_away_by(terrain, region, zone))
            ARENA_PUSH(arena, zones, count, (double)zone);
    if (count > 0)
        data_table_add_column(data_tables_add(&stimulus->tables, "split", count, arena), "zone",
                              "A row of the dataset's zones that never merged", arena)
            ->values = zones;
    data_table_put_number(data_tables_add(&stimulus->tables, "board", 1, arena), "hide_statistics",
                          "1 if the question hid the statistics on the board",
                          settings_flag(search->request->settings, "hide_statistics"), arena);
}

static bool make_mean(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                      Error *error) {
    size_t size = (size_t)settings_number(request->settings, "areas");
    TerrainRegion region = {0};
    TargetSearch search;
    bool started = terrain_search_start(request, arena, &search, error);
    bool found = started && terrain_region_find(&search, size, &region);
    if (found) {
        draw_truth(&search, region.zones, region.count, fresh_region_means);
        *out_stimulus =
            stimulus_with_targets(&search, region.zones, region.count, (Names){0}, arena);
        withhold_mean(&search, &region, out_stimulus, arena);
    } else if (started) {
        error_set(error, "no %zu areas that can be targets touch each other", size);
        error_hint_about_setting(error, "areas", "ask for fewer, or widen `north`");
    }
    arena_clear(&search.scratch);
    return found;
}

/* The order of the targets, and so their letters, makes no new question. */
static const char *identify(const Settings *settings, const Stimulus *stimulus, Arena *arena) {
    (void)settings;
    const DataTable *marked = stimulus_table(stimulus, "marked");
    const double *zones = data_table_values(marked, "zone");
    const double *values = data_table_values(marked, "value");
    size_t *order = ARENA_NEW(arena, size_t, marked->rows);
    gsl_sort_index(order, zones, 1, marked->rows);
    Text text = text_start(arena);
    for (size_t i = 0; i < marked->rows; i++)
        text_add(&text, "%.0f=%.17g ", zones[order[i]], values[order[i]]);
    return text.chars;
}

static Range range_if_fresh(const Settings *settings, Range range) {
    return text_equal(settings_text(settings, "values"), "fresh") ? range : (Range){NAN, NAN};
}

static Range range_of_values(const Settings *settings) {
    return range_if_fresh(settings, fresh_area_values);
}

static Range range_of_means(const Settings *settings) {
    return range_if_fresh(settings, fresh_region_means);
}

const Task terrain_value_task = {
    .schema = {.name = "terrain-value",
               .specs = {value_settings, terrain_target_settings},
               .dataset_kind = "terrain"},
    .make = make_value,
    .truth_range = range_of_values,
    .remembers = true,
    .identify = identify,
};
const Task terrain_higher_task = {
    .schema = {.name = "terrain-higher",
               .specs = {higher_settings, terrain_target_settings},
               .dataset_kind = "terrain"},
    .make = make_higher,
    .remembers = true,
    .identify = identify,
};
const Task terrain_mean_task = {
    .schema = {.name = "terrain-mean",
               .specs = {mean_settings, terrain_target_settings},
               .dataset_kind = "terrain"},
    .make = make_mean,
    .truth_range = range_of_means,
    .remembers = true,
    .identify = identify,
};
