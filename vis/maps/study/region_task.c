#include "vis/maps/study/region_task.h"

#include "analysis/descriptive.h"
#include "vis/maps/study/choose_region.h"

#include <math.h>

/* The length of one search for values that give the wanted mean and CV. */
enum { SWAPS = 2000, SWAPS_PER_MEMBER = 100 };

static const SettingSpec settings[] = {
    {.name = "prompt",
     .type = SETTING_TEXT,
     .fallback = "What is the average value of the outlined region? Larger areas count for more."},
    {.name = "areas", .type = SETTING_WHOLE_RANGE, .fallback = "5", .limits = {2, 1000}},
    {.name = "cv", .type = SETTING_RANGE, .fallback = "0.4-0.6", .limits = {0, 100}},
    {0},
};

typedef struct {
    size_t *members;
    size_t count;
    double *values, *weights; /* of the members */
    double mean, cv;
} ContiguousRegion;

static ContiguousRegion region_of(RegionAreas chosen, const Areas *areas, Arena *scratch) {
    ContiguousRegion region = {.members = chosen.members,
                               .count = chosen.count,
                               .values = ARENA_NEW(scratch, double, chosen.count),
                               .weights = ARENA_NEW(scratch, double, chosen.count)};
    for (size_t i = 0; i < region.count; i++)
        region.weights[i] = areas->items[region.members[i]].area_km2;
    return region;
}

static void measure_region(ContiguousRegion *region, const double *values) {
    for (size_t i = 0; i < region->count; i++)
        region->values[i] = values[region->members[i]];
    region->mean = weighted_mean(region->values, region->weights, region->count);
    region->cv = coefficient_of_variation(region->values, region->count);
}

/* How far from the goal, in widths of the range. Being outside the range costs far more. */
static double cost_of(double value, double goal, Range range, double width) {
    if (isnan(value))
        return INFINITY;
    double outside = fmax(0, fmax(range.low - value, value - range.high));
    return (fabs(value - goal) + (outside > 0 ? 20 * outside + width : 0)) / width;
}

static ArrangeResult arrange(const TaskRequest *request, Arena *scratch, MapTaskDraft *draft,
                             Error *error) {
    RegionAreas chosen;
    if (!choose_region(request, &draft->rules, scratch, &chosen, error))
        return ARRANGE_IMPOSSIBLE;
    ContiguousRegion region = region_of(chosen, &request->dataset->areas, scratch);
    Range answer = settings_range(request->settings, "answer");
    Range cv = settings_range(request->settings, "cv");
    double mean_goal = map_task_goal(request->random, answer);
    double cv_goal = map_task_goal(request->random, cv);
    double best = INFINITY;
    for (size_t left = SWAPS + SWAPS_PER_MEMBER * region.count; left > 0 && best > 0.04; left--) {
        size_t inside = region.members[random_index(request->random, region.count)];
        size_t anywhere = random_index(request->random, request->dataset->areas.count);
        map_task_swap(draft->areas.values, inside, anywhere);
        measure_region(&region, draft->areas.values);
        /* The mean matters more: once the CV is within its range, it has less weight. */
        double cost = cost_of(region.mean, mean_goal, answer, answer.high - answer.low) +
                      cost_of(region.cv, cv_goal, cv, cv.high - cv.low) /
                          (range_holds(cv, region.cv) ? 8 : 1);
        if (cost < best)
            best = cost;
        else
            map_task_swap(draft->areas.values, inside, anywhere);
    }
    measure_region(&region, draft->areas.values);
    if (!range_holds(answer, region.mean) || !range_holds(cv, region.cv)) {
        error_set(error,
                  "no region of %s areas was found with a mean of %s and a CV of %s (the last try "
                  "reached %.1f and %.2f)",
                  settings_text(request->settings, "areas"),
                  settings_text(request->settings, "answer"),
                  settings_text(request->settings, "cv"), region.mean, region.cv);
        error_hint(error, "widen `answer` or `cv`, use fewer areas, or spread the values with "
                          "another `transform`");
        error_name_setting(error, range_holds(answer, region.mean) ? "cv" : "answer");
        return ARRANGE_MISSED;
    }
    for (size_t i = 0; i < region.count; i++)
        draft->areas.targets[region.members[i]] = 1;
    draft->truth = region.mean;
    draft->measures[0] = (Measure){"cv", region.cv};
    draft->measures[1] = (Measure){"areas_in_holes", (double)chosen.areas_in_holes};
    return ARRANGED;
}

static bool make(const TaskRequest *request, Arena *arena, Stimulus *out_stimulus, Error *error) {
    return map_task_make(request, arrange, arena, out_stimulus, error);
}

const Task region_task = {
    .schema = {.name = "region", .specs = {settings, map_task_settings}, .dataset_kind = "areas"},
    .make = make,
    .truth_range = map_task_truth_range,
};
