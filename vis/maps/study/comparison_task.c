#include "vis/maps/study/comparison_task.h"

#include "vis/maps/study/map_task.h"

#include <math.h>

/* How long the quick searches go on. If one has found nothing by then, every pair is tried. */
enum { RANDOM_PAIRS_PER_AREA = 50, QUICK_SEARCH_VALUES = 200 };

static const SettingSpec settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "How large is the difference between the values of A and B?"},
    {.name = "distance_deg", .type = SETTING_RANGE, .fallback = "0-180", .limits = {0, 180}},
    {0},
};

typedef struct {
    size_t a, b;
} AreaPair;

static double distance_of(const Areas *areas, AreaPair pair) {
    return areas_distance_deg(&areas->items[pair.a], &areas->items[pair.b]);
}

/* Every pair at the right distance is as likely as any other. */
static bool choose_areas(const TaskRequest *request, AreaPair *out_pair, Error *error) {
    const Areas *areas = &request->dataset->areas;
    Range wanted = settings_range(request->settings, "distance_deg");
    for (size_t i = 0; i < RANDOM_PAIRS_PER_AREA * areas->count; i++) {
        out_pair->a = random_index(request->random, areas->count);
        out_pair->b = random_index(request->random, areas->count);
        if (out_pair->a != out_pair->b && range_holds(wanted, distance_of(areas, *out_pair)))
            return true;
    }
    Range found = {INFINITY, 0};
    size_t fitting = 0;
    for (AreaPair pair = {0}; pair.a < areas->count; pair.a++) {
        for (pair.b = 0; pair.b < pair.a; pair.b++) {
            double distance = distance_of(areas, pair);
            found = (Range){fmin(found.low, distance), fmax(found.high, distance)};
            if (range_holds(wanted, distance) && random_index(request->random, ++fitting) == 0)
                *out_pair = pair;
        }
    }
    if (fitting > 0)
        return true;
    error_set(error, "no two areas are %s degrees apart",
              settings_text(request->settings, "distance_deg"));
    error_hint(error, "on this map, centroids are between %.3g and %.3g degrees apart", found.low,
               found.high);
    return error_name_setting(error, "distance_deg");
}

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
    (void)scratch;
    AreaPair targets = {0};
    AreaPair sources = {0};
    if (!choose_areas(request, &targets, error))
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
    draft->measure = (Measure){"distance_deg", distance_of(&request->dataset->areas, targets)};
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
