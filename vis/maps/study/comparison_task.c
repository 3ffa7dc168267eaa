#include "vis/maps/study/comparison_task.h"

#include "vis/maps/study/choose_pair.h"

#include <math.h>

/* How long the quick search goes on. If it has found nothing by then, every pair is tried. */
enum { QUICK_SEARCH_VALUES = 200 };

static const SettingSpec settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "How large is the difference between the values of A and B?"},
    {.name = "distance_deg", .type = SETTING_RANGE, .fallback = "0-180", .limits = {0, 180}},
    {.name = "match_sizes", .type = SETTING_FLAG, .fallback = "true"},
    {0},
};

/* Finds two of the shuffled values whose difference is in the range and near a goal in it. */
static bool choose_values(const TaskRequest *request, const double *values, AreaPair *out_pair) {
    size_t count = request->dataset->areas.count;
    Range answer = settings_range(request->settings, "answer");
    double goal = map_task_goal(request->random, answer);
    double near_enough = (answer.high - answer.low) / 20;
    double best = INFINITY;
    for (size_t a = 0; a < count && (a < QUICK_SEARCH_VALUES || isinf(best)); a++) {
        for (size_t b = 0; b < count && best > near_enough; b++) {
            double difference = fabs(values[a] - values[b]);
            if (a != b && range_holds(answer, difference) && fabs(difference - goal) < best) {
                best = fabs(difference - goal);
                *out_pair = (AreaPair){a, b};
            }
        }
    }
    return isfinite(best);
}

static ArrangeResult arrange(const TaskRequest *request, Arena *scratch, MapTaskDraft *draft,
                             Error *error) {
    const Area *areas = request->dataset->areas.items;
    bool match_sizes = draft->rules.well_shaped &&
                       settings_flag(request->settings, "match_sizes") &&
                       settings_given(request->settings, "distance_deg");
    AreaPair targets = {0};
    AreaPair sources = {0};
    if (!choose_pair(request, &draft->rules, match_sizes, scratch, &targets, error))
        return ARRANGE_IMPOSSIBLE;
    if (!choose_values(request, draft->areas.values, &sources)) {
        error_set(error, "no two values differ by %s", settings_text(request->settings, "answer"));
        error_hint(error, "widen `answer`, or spread the values with another `transform`");
        error_name_setting(error, "answer");
        return ARRANGE_IMPOSSIBLE;
    }
    if (random_index(request->random, 2)) /* which of the two is higher */
        sources = (AreaPair){sources.b, sources.a};
    map_task_swap(draft->areas.values, targets.a, sources.a);
    map_task_swap(draft->areas.values, targets.b, sources.b == targets.a ? sources.a : sources.b);
    draft->areas.targets[targets.a] = draft->areas.targets[targets.b] = 1;
    draft->areas.letters[targets.a] = draft->areas.letters[targets.b] = 1;
    draft->truth = fabs(draft->areas.values[targets.a] - draft->areas.values[targets.b]);
    draft->measures[0] =
        (Measure){"distance_deg", areas_distance_deg(&areas[targets.a], &areas[targets.b])};
    return ARRANGED;
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    return map_task_make(request, arrange, arena, out_stimulus, error);
}

const Task comparison_task = {
    .schema = {.name = "comparison",
               .specs = {settings, map_task_settings},
               .dataset_kind = "areas"},
    .make = make,
    .truth_range = map_task_truth_range,
};
