#include "study/tasks/map_task.h"

#include "analysis/moran.h"

#include <math.h>
#include <string.h>

const SettingSpec map_task_settings[] = {
    {"answer", SETTING_RANGE, "20-80", {0, VALUE_MAX}, NULL},
    {"moran_tolerance", SETTING_NUMBER, "0.01", {0.0001, 2}, NULL},
    {0},
};

double map_task_goal(gsl_rng *random, Range range) {
    return range.low + (range.high - range.low) * random_between(random, 0.05, 0.95);
}

void map_task_swap(double *values, size_t a, size_t b) {
    double held = values[a];
    values[a] = values[b];
    values[b] = held;
}

static bool match_moran(const TaskRequest *request, Stimulus *stimulus, Error *error) {
    const Areas *areas = &request->dataset->areas;
    double goal = moran_i(areas, request->dataset->values);
    double tolerance = settings_number(request->settings, "moran_tolerance");
    /* Where no two areas touch there is no autocorrelation to keep. */
    bool matched = isnan(goal) || moran_rearrange(areas, stimulus->targets, goal, tolerance,
                                                  request->random, stimulus->values);
    double reached = moran_i(areas, stimulus->values);
    stimulus->measures[stimulus->measure_count++] = (Measure){"moran_i", reached};
    if (matched)
        return true;
    error_set(error,
              "no arrangement was found with an answer of %s and a Moran's I within %g of the "
              "original's %.3f (the last try reached %.3f)",
              settings_text(request->settings, "answer"), tolerance, goal, reached);
    error_hint(error, "raise `moran_tolerance`, or use a map with more areas");
    return error_blame(error, "moran_tolerance");
}

bool map_task_make(const TaskRequest *request, Arrange arrange, Arena *arena,
                   Stimulus *out_stimulus, Error *error) {
    Stimulus *stimulus = out_stimulus;
    *stimulus = stimulus_of_dataset(request->dataset, arena);
    size_t count = request->dataset->areas.count;
    for (size_t attempt = 0; attempt < request->attempts; attempt++) {
        random_shuffle(request->random, stimulus->values, count, sizeof(double));
        memset(stimulus->targets, 0, count * sizeof(bool));
        stimulus->measure_count = 0;
        Arena scratch = {0};
        Arrangement arrangement = arrange(request, &scratch, stimulus, error);
        arena_clear(&scratch);
        if (arrangement == ARRANGE_IMPOSSIBLE)
            return false;
        if (arrangement == ARRANGED && match_moran(request, stimulus, error))
            return true;
    }
    return false;
}
