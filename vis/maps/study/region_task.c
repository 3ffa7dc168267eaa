#include "vis/maps/study/region_task.h"

#include "analysis/descriptive.h"
#include "vis/maps/study/map_task.h"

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

/* Adds random neighbours until the region has `size` areas or its island is used up. */
static void grow_region(const Areas *areas, size_t start, size_t size, bool *seen, gsl_rng *random,
                        Arena *scratch, ContiguousRegion *region) {
    size_t *frontier = NULL;
    size_t frontier_count = 0;
    ARENA_PUSH(scratch, frontier, frontier_count, start);
    seen[start] = true;
    for (region->count = 0; region->count < size && frontier_count > 0;) {
        size_t pick = random_index(random, frontier_count);
        const Area *area = &areas->items[frontier[pick]];
        region->members[region->count++] = frontier[pick];
        frontier[pick] = frontier[--frontier_count];
        for (size_t k = 0; k < area->neighbour_count; k++) {
            if (!seen[area->neighbours[k]])
                ARENA_PUSH(scratch, frontier, frontier_count, area->neighbours[k]);
            seen[area->neighbours[k]] = true;
        }
    }
}

static bool choose_region(const TaskRequest *request, Arena *scratch, ContiguousRegion *region,
                          Error *error) {
    const Areas *areas = &request->dataset->areas;
    Range sizes = settings_range(request->settings, "areas");
    size_t least = (size_t)sizes.low;
    size_t size = least + random_index(request->random, (size_t)sizes.high - least + 1);
    *region = (ContiguousRegion){.members = ARENA_NEW(scratch, size_t, size),
                                 .values = ARENA_NEW(scratch, double, size),
                                 .weights = ARENA_NEW(scratch, double, size)};
    bool *seen = ARENA_NEW(scratch, bool, areas->count);
    size_t *starts = ARENA_NEW(scratch, size_t, areas->count);
    for (size_t i = 0; i < areas->count; i++)
        starts[i] = i;
    random_shuffle(request->random, starts, areas->count, sizeof *starts);
    size_t largest = 0;
    for (size_t i = 0; i < areas->count && region->count < least; i++) {
        if (!seen[starts[i]])
            grow_region(areas, starts[i], size, seen, request->random, scratch, region);
        largest = region->count > largest ? region->count : largest;
    }
    for (size_t i = 0; i < region->count; i++)
        region->weights[i] = areas->items[region->members[i]].area_km2;
    if (region->count >= least)
        return true;
    error_set(error, "a region needs %zu contiguous areas, and the most that touch here is %zu",
              least, largest);
    error_hint(error, "ask for fewer, or use a map whose neighbours share their border points");
    return error_name_setting(error, "areas");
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
    ContiguousRegion region;
    if (!choose_region(request, scratch, &region, error))
        return ARRANGE_IMPOSSIBLE;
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
    draft->measure = (Measure){"cv", region.cv};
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
