/* Which areas become targets. Sizes are checked in square kilometres, as the files give them. */
#include "support/technique.h"

#include "vis/maps/study/comparison_task.h"
#include "vis/maps/study/region_task.h"

/* A wide tolerance skips the search for Moran's I, which takes most of the time. */
static bool try_to_make(const Task *task, const Dataset *dataset, const char *const *words,
                        size_t seed, Stimulus *out_stimulus) {
    Settings settings = settings_with(
        settings_with(settings_default(&task->schema, arena), WORDS("moran_tolerance", "2")),
        words);
    TaskRequest request = {.settings = &settings,
                           .dataset = dataset,
                           .random = random_stream(arena, seed, STREAM_STIMULUS, 0, 0),
                           .attempts = 25};
    return task->make(&request, arena, out_stimulus, error);
}

static Stimulus make(const Task *task, const Dataset *dataset, const char *const *words,
                     size_t seed) {
    Stimulus stimulus = {0};
    assert_ok(try_to_make(task, dataset, words, seed, &stimulus));
    return stimulus;
}

static double measure_of(const Stimulus *stimulus, const char *name) {
    for (size_t i = 0; i < stimulus->measure_count; i++)
        if (text_equal(stimulus->measures[i].name, name))
            return stimulus->measures[i].value;
    return NAN;
}

static size_t flood(const Areas *areas, double *closed, size_t from) {
    if (closed[from] > 0)
        return 0;
    closed[from] = 1;
    size_t count = 1;
    for (size_t k = 0; k < areas->items[from].neighbour_count; k++)
        count += flood(areas, closed, areas->items[from].neighbours[k]);
    return count;
}

/* Counts the groups of unmarked areas that touch a target, and the areas of the smallest. */
static size_t groups_around(const Stimulus *stimulus, size_t *out_smallest) {
    const Areas *areas = &stimulus->dataset->areas;
    const double *targets = stimulus_areas(stimulus).targets;
    double *closed =
        memcpy(ARENA_NEW(arena, double, areas->count), targets, areas->count * sizeof(double));
    size_t groups = 0;
    *out_smallest = SIZE_MAX;
    for (size_t i = 0; i < areas->count; i++) {
        for (size_t k = 0; targets[i] > 0 && k < areas->items[i].neighbour_count; k++) {
            size_t size = flood(areas, closed, areas->items[i].neighbours[k]);
            groups += size > 0;
            *out_smallest = size > 0 && size < *out_smallest ? size : *out_smallest;
        }
    }
    return groups;
}

TEST(a_region_leaves_the_rest_of_its_land_in_one_piece) {
    static const char *const maps[][2] = {
        {"us-states", "5"}, {"uk-areas", "15-20"}, {"europe", "10"}};
    for (size_t m = 0; m < COUNT_OF(maps); m++) {
        Dataset dataset = dataset_named(maps[m][0]);
        for (size_t seed = 0; seed < 60; seed++) {
            Stimulus stimulus = make(&region_task, &dataset, WORDS("areas", maps[m][1]), seed);
            size_t smallest = 0;
            assert_in_range(groups_around(&stimulus, &smallest), 0, 1);
            assert_true(smallest > 1);
            assert_near(measure_of(&stimulus, "areas_in_holes"), 0, 0);
            assert_true(measure_of(&stimulus, "smallest_target_percent") >= 0.6);
        }
    }
}

TEST(a_region_never_lies_around_the_rest_of_its_land) {
    Dataset dataset = dataset_of(dataset_in(grid_file(4, 4)));
    for (size_t seed = 0; seed < 200; seed++) {
        Stimulus stimulus = make(&region_task, &dataset,
                                 WORDS("areas", "14", "answer", "0-100", "cv", "0-100"), seed);
        const double *targets = stimulus_areas(&stimulus).targets;
        assert_true(targets[5] + targets[6] + targets[9] + targets[10] > 2);
    }
}

/* The geometric mean of the targets' areas. None is tiny, and none leaves a hole. */
static double typical_km2(const Dataset *dataset, const char *distance, const char *match) {
    enum { TRIALS = 60 };
    double logs = 0;
    for (size_t seed = 0; seed < TRIALS; seed++) {
        Stimulus stimulus = make(&comparison_task, dataset,
                                 WORDS("distance_deg", distance, "match_sizes", match), seed);
        size_t smallest = 0;
        groups_around(&stimulus, &smallest);
        assert_true(smallest > 1);
        for (size_t i = 0; i < dataset->areas.count; i++) {
            double km2 = dataset->areas.items[i].area_km2;
            if (stimulus_areas(&stimulus).targets[i] == 0)
                continue;
            assert_true(km2 > 50); /* 0.6% of the 1,200 km of the UK, squared */
            logs += log(km2);
        }
    }
    return exp(logs / (2 * TRIALS));
}

TEST(close_targets_are_as_large_as_far_ones) {
    Dataset us = dataset_named("us-states");
    Dataset uk = dataset_named("uk-areas");
    Dataset europe = dataset_named("europe");
    assert_near(typical_km2(&us, "0-3", "true") / typical_km2(&us, "25-28", "true"), 1, 0.15);
    assert_near(typical_km2(&uk, "0-0.5", "true") / typical_km2(&uk, "5-5.5", "true"), 1, 0.15);
    assert_near(typical_km2(&europe, "0-3", "true") / typical_km2(&europe, "20-25", "true"), 1,
                0.15);
    assert_true(typical_km2(&us, "0-3", "false") / typical_km2(&us, "25-28", "false") < 0.6);
}

TEST(a_map_that_allows_no_good_targets_still_gives_trials_and_records_what_they_lack) {
    Dataset four = dataset_of(dataset_in(grid_file(2, 2)));
    Stimulus stimulus =
        make(&region_task, &four, WORDS("areas", "3", "answer", "0-100", "cv", "0-100"), 1);
    assert_near(measure_of(&stimulus, "areas_in_holes"), 1, 0);
    Dataset tiny = dataset_of(dataset_in(grid_file(250, 3)));
    stimulus = make(&comparison_task, &tiny, WORDS("distance_deg", "0-1"), 1);
    assert_near(measure_of(&stimulus, "smallest_target_percent"), 0.4, 0.02);
}

TEST(a_least_size_that_the_protocol_gives_is_never_eased) {
    Dataset tiny = dataset_of(dataset_in(grid_file(250, 3)));
    const Task *const tasks[] = {&comparison_task, &region_task};
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        assert_false(
            try_to_make(tasks[i], &tiny, WORDS("min_size_percent", "0.5"), 1, &(Stimulus){0}));
        assert_non_null(strstr(error->hint, "only 0 of the 750 areas are as large as"));
    }
}
