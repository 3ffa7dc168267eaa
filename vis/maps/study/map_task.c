#include "vis/maps/study/map_task.h"

#include "analysis/spatial/moran.h"

#include <math.h>
#include <string.h>

const SettingSpec map_task_settings[] = {
    {.name = "answer", .type = SETTING_RANGE, .fallback = "20-80", .limits = {0, VALUE_MAX}},
    {.name = "moran_tolerance", .type = SETTING_NUMBER, .fallback = "0.01", .limits = {0.0001, 2}},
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

bool map_task_make(const TaskRequest *request, ArrangeTargets arrange, Arena *arena,
                   Stimulus *out_stimulus, Error *error) {
    *out_stimulus = (Stimulus){.dataset = request->dataset};
    AreaTable table = stimulus_add_areas(out_stimulus, arena);
    for (size_t attempt = 0; attempt < request->attempts; attempt++) {
        random_shuffle(request->random, table.values, table.count, sizeof(double));
        for (size_t i = 0; i < table.count; i++)
            table.targets[i] = table.letters[i] = 0;
        MapTaskDraft draft = {.areas = table};
        Arena scratch = {0};
        ArrangeResult arrangement = arrange(request, &scratch, &draft, error);
        bool done = arrangement == ARRANGED && match_moran(request, table, &scratch, error);
        arena_clear(&scratch);
        if (arrangement == ARRANGE_IMPOSSIBLE)
            return false;
        if (!done)
            continue;
        out_stimulus->truth = answer_number(draft.truth);
        stimulus_add_measure(out_stimulus, draft.measure.name, draft.measure.value, arena);
        stimulus_add_measure(out_stimulus, "moran_i",
                             moran_i(&request->dataset->areas, table.values), arena);
        return true;
    }
    return false;
}
