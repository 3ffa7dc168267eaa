#include "vis/maps/study/map_task.h"

#include "analysis/spatial/moran.h"
#include "data/geo/area_shape.h"

#include <math.h>
#include <string.h>

const SettingSpec map_task_settings[] = {
    {.name = "answer", .type = SETTING_RANGE, .fallback = "20-80", .limits = {0, VALUE_MAX}},
    {.name = "moran_tolerance", .type = SETTING_NUMBER, .fallback = "0.01", .limits = {0.0001, 2}},
    {.name = "min_size_percent", .type = SETTING_NUMBER, .fallback = "0.6", .limits = {0, 100}},
    {0},
};

Range map_task_truth_range(const Settings *settings) {
    return settings_range(settings, "answer");
}

double map_task_goal(gsl_rng *random, Range range) {
    return range.low + (range.high - range.low) * random_between(random, 0.05, 0.95);
}

void map_task_swap(double *values, size_t a, size_t b) {
    double held = values[a];
    values[a] = values[b];
    values[b] = held;
}

static bool match_moran(const TaskRequest *request, AreaTable table, Arena *scratch, Error *error) {
    const Areas *areas = &request->dataset->areas;
    double goal = moran_i(areas, dataset_areas(request->dataset).values);
    bool *fixed = ARENA_NEW(scratch, bool, table.count);
    for (size_t i = 0; i < table.count; i++)
        fixed[i] = table.targets[i] > 0;
    double tolerance = settings_number(request->settings, "moran_tolerance");
    /* Where no two areas touch there is no autocorrelation to keep. */
    if (isnan(goal) ||
        moran_rearrange(areas, fixed, goal, tolerance, request->random, table.values))
        return true;
    error_set(error,
              "no arrangement was found with an answer of %s and a Moran's I within %g of the "
              "original's %.3f (the last try reached %.3f)",
              settings_text(request->settings, "answer"), tolerance, goal,
              moran_i(areas, table.values));
    error_hint(error, "raise `moran_tolerance`, or use a map with more areas");
    return error_name_setting(error, "moran_tolerance");
}

static bool search(const TaskRequest *request, ArrangeTargets arrange, MapTaskDraft *draft,
                   Error *error) {
    AreaTable table = draft->areas;
    ArrangeResult result = ARRANGE_MISSED;
    for (size_t attempt = 0; attempt < request->attempts && result == ARRANGE_MISSED; attempt++) {
        random_shuffle(request->random, table.values, table.count, sizeof(double));
        for (size_t i = 0; i < table.count; i++)
            table.targets[i] = table.letters[i] = 0;
        Arena scratch = {0};
        result = arrange(request, &scratch, draft, error);
        if (result == ARRANGED && !match_moran(request, table, &scratch, error))
            result = ARRANGE_MISSED;
        arena_clear(&scratch);
    }
    return result == ARRANGED;
}

static size_t count_allowed(const TargetRules *rules, size_t area_count) {
    size_t count = 0;
    for (size_t i = 0; i < area_count; i++)
        count += target_rules_allow(rules, i);
    return count;
}

/* A least size that the protocol gives is kept. The default is halved, and then dropped. The good
 * shape goes last. A step that would allow no more areas than the one before is skipped. */
static bool search_easing_rules(const TaskRequest *request, ArrangeTargets arrange,
                                MapTaskDraft *draft, Error *error) {
    static const double shares_of_size[] = {1, 0.5, 0.25, 0};
    size_t steps =
        settings_given(request->settings, "min_size_percent") ? 1 : COUNT_OF(shares_of_size);
    size_t allowed = 0;
    draft->rules.well_shaped = true;
    for (size_t i = 0; i < steps; i++) {
        draft->rules.min_size =
            shares_of_size[i] * settings_number(request->settings, "min_size_percent");
        size_t allowed_before = allowed;
        allowed = count_allowed(&draft->rules, draft->areas.count);
        if (allowed > allowed_before && search(request, arrange, draft, error))
            return true;
    }
    draft->rules.well_shaped = false;
    if (search(request, arrange, draft, error))
        return true;
    if (allowed < draft->areas.count)
        error_hint(error,
                   "only %zu of the %zu areas are as large as `min_size_percent` asks; lower it, "
                   "or ease the other settings",
                   allowed, draft->areas.count);
    return false;
}

static void add_measures(const MapTaskDraft *draft, Stimulus *stimulus, Arena *arena) {
    for (size_t i = 0; i < COUNT_OF(draft->measures) && draft->measures[i].name; i++)
        stimulus_add_measure(stimulus, draft->measures[i].name, draft->measures[i].value, arena);
    stimulus_add_measure(stimulus, "moran_i",
                         moran_i(&stimulus->dataset->areas, draft->areas.values), arena);
    double smallest = INFINITY;
    for (size_t i = 0; i < draft->areas.count; i++)
        if (draft->areas.targets[i] > 0)
            smallest = fmin(smallest, draft->rules.sizes[i]);
    stimulus_add_measure(stimulus, "smallest_target_percent", smallest, arena);
}

bool map_task_make(const TaskRequest *request, ArrangeTargets arrange, Arena *arena,
                   Stimulus *out_stimulus, Error *error) {
    const Areas *areas = &request->dataset->areas;
    Arena scratch = {0};
    double *sizes = ARENA_NEW(&scratch, double, areas->count);
    for (size_t i = 0; i < areas->count; i++)
        sizes[i] = 100 * area_size(&areas->items[i]);
    *out_stimulus = (Stimulus){.dataset = request->dataset};
    MapTaskDraft draft = {.rules.sizes = sizes, .areas = stimulus_add_areas(out_stimulus, arena)};
    bool found = search_easing_rules(request, arrange, &draft, error);
    if (found) {
        out_stimulus->truth = answer_number(draft.truth);
        add_measures(&draft, out_stimulus, arena);
    }
    arena_clear(&scratch);
    return found;
}
