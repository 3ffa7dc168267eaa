#include "vis/terrain/study/terrain_tasks.h"

#include "vis/terrain/study/terrain_data.h"

#include <assert.h>
#include <math.h>

/* The slider has up to about SLIDER_STEPS steps between the least and the greatest value. */
enum { SLIDER_STEPS = 200, PAIRS_PER_ATTEMPT = 2000, MAX_REGION_AREAS = 24 };

static_assert(2 * SLIDER_STEPS <= MAX_STEPS_OF_SLIDER, "with room for rounding its ends outwards");

static const SettingSpec target_settings[] = {
    {.name = "north", .type = SETTING_RANGE, .fallback = "0-1", .limits = {0, 1}},
    {.name = "least_points", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, 1e9}},
    {.name = "least_width", .type = SETTING_NUMBER, .fallback = "0.01", .limits = {0, 1}},
    {0},
};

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
    {.name = "areas", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, MAX_REGION_AREAS}},
    {0},
};

typedef struct {
    const TaskRequest *request;
    Terrain terrain;
    const double *means, *counts;
    size_t *zones; /* that may be targets, shuffled */
    size_t count;
    bool *eligible; /* whether each zone may be a target */
    Arena scratch;
} TargetSearch;

static Point place_of(const TargetSearch *search, size_t zone) {
    return (Point){search->terrain.x[zone], search->terrain.y[zone]};
}

static double north_of(const TargetSearch *search, size_t zone) {
    return 0.5 + search->terrain.y[zone] / search->terrain.size.y;
}

static bool search_start(const TaskRequest *request, TargetSearch *search, Error *error) {
    *search = (TargetSearch){.request = request, .terrain = terrain_of(request->dataset)};
    const Terrain *terrain = &search->terrain;
    search->means = terrain->variables[TERRAIN_COLOURED].means;
    search->counts = terrain->variables[TERRAIN_COLOURED].counts;
    size_t level = (size_t)settings_number(request->settings, "level");
    if (level > terrain->levels) {
        error_set(error, "there is no level %zu: the coarsest is %zu", level, terrain->levels);
        error_hint(error, "set `level`, or give the dataset more levels");
        return error_name_setting(error, "level");
    }
    Range north = settings_range(request->settings, "north");
    double points = settings_number(request->settings, "least_points");
    double width_km = settings_number(request->settings, "least_width") * terrain->side_m / 1000;
    search->eligible = ARENA_NEW(&search->scratch, bool, terrain->first_zones[level]);
    for (size_t zone = terrain->first_zones[level - 1]; zone < terrain->first_zones[level];
         zone++) {
        search->eligible[zone] = search->counts[zone] >= points &&
                                 terrain->km2[zone] >= width_km * width_km &&
                                 range_holds(north, north_of(search, zone)) &&
                                 !isnan(terrain_height_m(terrain, place_of(search, zone)));
        if (search->eligible[zone])
            ARENA_PUSH(&search->scratch, search->zones, search->count, zone);
    }
    if (search->count > 0) {
        random_shuffle(request->random, search->zones, search->count, sizeof *search->zones);
        return true;
    }
    error_set(error, "no area of level %zu can be a target", level);
    error_hint(error, "widen `north`, or lower `least_points` or `least_width`");
    return error_name_setting(error, "north");
}

/* A slider that spans all the values, with round numbers for its ends and its step. */
static Response slider_for(const TargetSearch *search) {
    static const double multiples[] = {1, 2, 5, 10};
    Range range = terrain_range(&search->terrain, search->terrain.variables[TERRAIN_COLOURED]);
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
    Stimulus stimulus = (Stimulus){.dataset = search->request->dataset};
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
        north += north_of(search, zones[i]) / (double)count;
        height_m += terrain_height_m(&search->terrain, place_of(search, zones[i])) / (double)count;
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

static bool make_value(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                       Error *error) {
    TargetSearch search;
    bool ok = search_start(request, &search, error);
    if (ok)
        *out_stimulus = stimulus_with_targets(&search, search.zones, 1, (Names){0}, arena);
    arena_clear(&search.scratch);
    return ok;
}

static bool find_pair(const TargetSearch *search, Arena *arena, Stimulus *out_stimulus,
                      Error *error) {
    const Settings *settings = search->request->settings;
    Range all = terrain_range(&search->terrain, search->terrain.variables[TERRAIN_COLOURED]);
    for (size_t left = search->request->attempts * PAIRS_PER_ATTEMPT; left > 0; left--) {
        size_t pair[2];
        for (size_t i = 0; i < 2; i++)
            pair[i] = search->zones[random_index(search->request->random, search->count)];
        Point a = place_of(search, pair[0]);
        Point b = place_of(search, pair[1]);
        double rise = (search->means[pair[1]] - search->means[pair[0]]) / (all.high - all.low);
        double apart = hypot(b.x - a.x, b.y - a.y);
        if (rise == 0 || !range_holds(settings_range(settings, "difference"), fabs(rise)) ||
            !range_holds(settings_range(settings, "apart"), apart))
            continue;
        Names letters = {0};
        names_add(&letters, arena, text_copy(arena, settings_text(settings, "first")));
        names_add(&letters, arena, text_copy(arena, settings_text(settings, "second")));
        *out_stimulus = stimulus_with_targets(search, pair, 2, letters, arena);
        task_ask_for_lettered(search->request, letters, rise > 0, arena, out_stimulus);
        stimulus_add_measure(out_stimulus, "difference", fabs(rise), arena);
        stimulus_add_measure(out_stimulus, "apart", apart, arena);
        return true;
    }
    error_set(error, "no two areas were found that are %s apart and differ by %s of the range",
              settings_text(settings, "apart"), settings_text(settings, "difference"));
    error_hint(error, "widen `difference`, `apart` or `north`");
    return error_name_setting(error, "difference");
}

static bool make_higher(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                        Error *error) {
    TargetSearch search;
    bool ok =
        search_start(request, &search, error) && find_pair(&search, arena, out_stimulus, error);
    arena_clear(&search.scratch);
    return ok;
}

/* Takes neighbours in rings around the start, so that the region is compact. The zones that it
 * takes are no longer eligible. */
static size_t grow_region(TargetSearch *search, size_t start, size_t wanted, size_t *out_zones) {
    const DataTable *borders = data_tables_find(&search->request->dataset->tables, "borders");
    const double *zones = data_table_values(borders, "zone");
    const double *neighbours = data_table_values(borders, "neighbour");
    assert(wanted >= 1 && wanted <= MAX_REGION_AREAS);
    size_t count = 0;
    out_zones[count++] = start;
    search->eligible[start] = false;
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < borders->rows && count < wanted; row++) {
            if (zones[row] == (double)out_zones[i] && search->eligible[(size_t)neighbours[row]]) {
                out_zones[count] = (size_t)neighbours[row];
                search->eligible[out_zones[count++]] = false;
            }
        }
    }
    return count;
}

static bool make_mean(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus,
                      Error *error) {
    size_t wanted = (size_t)settings_number(request->settings, "areas");
    size_t region[MAX_REGION_AREAS];
    TargetSearch search;
    bool started = search_start(request, &search, error);
    bool found = false;
    for (size_t i = 0; started && !found && i < search.count; i++)
        found = search.eligible[search.zones[i]] &&
                grow_region(&search, search.zones[i], wanted, region) == wanted;
    if (found) {
        *out_stimulus = stimulus_with_targets(&search, region, wanted, (Names){0}, arena);
    } else if (started) {
        error_set(error, "no %zu areas that can be targets touch each other", wanted);
        error_hint(error, "ask for fewer, or widen `north`");
        error_name_setting(error, "areas");
    }
    arena_clear(&search.scratch);
    return found;
}

const Task terrain_value_task = {
    .schema = {.name = "terrain-value",
               .specs = {value_settings, target_settings},
               .dataset_kind = "terrain"},
    .make = make_value,
};
const Task terrain_higher_task = {
    .schema = {.name = "terrain-higher",
               .specs = {higher_settings, target_settings},
               .dataset_kind = "terrain"},
    .make = make_higher,
};
const Task terrain_mean_task = {
    .schema = {.name = "terrain-mean",
               .specs = {mean_settings, target_settings},
               .dataset_kind = "terrain"},
    .make = make_mean,
};
