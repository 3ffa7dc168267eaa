/* The tasks, on the terrain of support/terrain.h. */
#include "support/terrain.h"

#include <gsl/gsl_statistics_double.h>

/* Makes stimuli[count], for a participant who has had those before it. */
static bool make_next(const Task *task, const char *const *words, size_t seed, Stimulus *stimuli,
                      size_t count) {
    static const Dataset *dataset;
    dataset = dataset ? dataset : slope_with(NULL);
    Settings settings = settings_with(settings_default(&task->schema, arena), words);
    TaskRequest request = {.settings = &settings,
                           .dataset = dataset,
                           .random = random_stream(arena, seed, STREAM_CHECK, 0, 0),
                           .attempts = 25,
                           .earlier = stimuli,
                           .earlier_count = count};
    return task->make(&request, arena, &stimuli[count], error);
}

static bool make(const Task *task, const char *const *words, size_t seed, Stimulus *out_stimulus) {
    return make_next(task, words, seed, out_stimulus, 0);
}

static size_t target(const Stimulus *stimulus, size_t index) {
    return (size_t)data_table_values(stimulus_table(stimulus, "marked"), "zone")[index];
}

TEST(an_area_to_read_has_a_value_and_ground_and_its_truth_is_on_the_slider) {
    for (size_t seed = 0; seed < 200; seed++) {
        Stimulus stimulus;
        assert_ok(make(&terrain_value_task, WORDS("north", seed % 2 ? "0-0.5" : "0.5-1"), seed,
                       &stimulus));
        size_t cell = target(&stimulus, 0);
        assert_true(cell != 14 && cell != 49 && (cell < 32) == seed % 2);
        assert_near(answer_as_number(stimulus.truth), (double)cell, 1e-12);
        assert_true(stimulus.response.range.low == 0 && stimulus.response.range.high == 70);
    }
}

TEST(the_higher_of_two_areas_is_either_letter_and_meets_the_constraints) {
    size_t first_zones = 0;
    for (size_t seed = 0; seed < 200; seed++) {
        Stimulus stimulus;
        assert_ok(
            make(&terrain_higher_task, WORDS("apart", "0.3-0.5", "first", "Α"), seed, &stimulus));
        int a = (int)target(&stimulus, 0);
        int b = (int)target(&stimulus, 1);
        assert_near(answer_as_number(stimulus.truth), a > b ? 1 : 2, 0);
        assert_in_range(abs(a - b), 4, 15);
        assert_in_range((a % 8 - b % 8) * (a % 8 - b % 8) + (a / 8 - b / 8) * (a / 8 - b / 8), 6,
                        16);
        assert_string_equal(stimulus.response.options.items[0], "Α");
        first_zones += a > b;
    }
    assert_in_range(first_zones, 75, 125);
}

TEST(a_region_is_contiguous_and_its_truth_is_the_mean_of_all_its_points) {
    for (size_t seed = 0; seed < 50; seed++) {
        Stimulus stimulus;
        assert_ok(make(&terrain_mean_task, WORDS("areas", "2"), seed, &stimulus));
        int a = (int)target(&stimulus, 0) - 64;
        int b = (int)target(&stimulus, 1) - 64;
        assert_true(a != b && abs(a % 4 - b % 4) <= 1 && abs(a / 4 - b / 4) <= 1);
        double sum = 0;
        double count = 0;
        for (int cell = 0; cell < 64; cell++) {
            int block = cell % 8 / 2 + cell / 16 * 4;
            bool counts = cell != 14 && (block == a || block == b);
            sum += counts * cell;
            count += counts;
        }
        assert_near(answer_as_number(stimulus.truth), sum / count, 1e-12);
    }
}

TEST(a_task_that_cannot_be_met_says_why) {
    Stimulus stimulus;
    assert_refused(make(&terrain_value_task, WORDS("level", "4"), 1, &stimulus), "no level 4");
    assert_refused(make(&terrain_value_task, WORDS("least_points", "3"), 1, &stimulus),
                   "no area of level 1");
    assert_refused(make(&terrain_higher_task, WORDS("apart", "1.5-2"), 1, &stimulus),
                   "no two areas");
    assert_refused(make(&terrain_mean_task, WORDS("areas", "17"), 1, &stimulus), "no 17 areas");
}

/* 62 cells can be targets. */
TEST(no_area_is_asked_about_again_until_all_have_been_and_then_trials_go_on) {
    Stimulus stimuli[114];
    size_t times[64] = {0};
    for (size_t i = 0; i < COUNT_OF(stimuli); i++) {
        bool pair = i < 10;
        assert_ok(
            make_next(pair ? &terrain_higher_task : &terrain_value_task, NULL, i, stimuli, i));
        for (size_t k = 0; k < (pair ? 2 : 1); k++)
            assert_int_equal(++times[target(&stimuli[i], k)], i < 52 ? 1 : 2);
    }
}

TEST(a_pair_is_still_found_when_every_area_has_been_met) {
    Stimulus stimuli[20];
    for (size_t i = 0; i < COUNT_OF(stimuli); i++)
        assert_ok(make_next(&terrain_higher_task, WORDS("north", "0-0.25"), i, stimuli, i));
}

TEST(no_region_repeats_while_another_is_left) {
    Stimulus stimuli[32];
    size_t times[16] = {0};
    for (size_t i = 0; i < COUNT_OF(stimuli); i++) {
        assert_ok(make_next(&terrain_mean_task, NULL, i, stimuli, i));
        assert_int_equal(++times[target(&stimuli[i], 0) - 64], 1 + i / 16);
    }
}

TEST(a_region_of_fine_areas_is_not_mostly_one_coarser_area) {
    for (size_t seed = 0; seed < 100; seed++) {
        Stimulus stimulus;
        assert_ok(make(&terrain_mean_task, WORDS("level", "1", "areas", "4"), seed, &stimulus));
        size_t in_block[16] = {0};
        for (size_t i = 0; i < 4; i++)
            assert_in_range(
                ++in_block[target(&stimulus, i) % 8 / 2 + target(&stimulus, i) / 16 * 4], 1, 2);
        assert_null(stimulus_table(&stimulus, "split"));
    }
}

static const double *fresh_values(const Stimulus *stimulus) {
    return data_table_values(stimulus_table(stimulus, "values"), "value");
}

TEST(fresh_values_stay_on_their_scale_and_every_coarser_area_has_their_mean) {
    for (size_t seed = 0; seed < 50; seed++) {
        Stimulus stimulus;
        assert_ok(make(&terrain_mean_task, WORDS("values", "fresh"), seed, &stimulus));
        const double *values = fresh_values(&stimulus);
        double sums[16] = {0};
        for (size_t cell = 0; cell < 64; cell++) {
            assert_true(cell == 14 ? isnan(values[cell]) : fabs(values[cell] - 50) < 50 + 1e-9);
            sums[cell % 8 / 2 + cell / 16 * 4] += cell == 14 ? 0 : values[cell];
        }
        for (size_t block = 0; block < 16; block++)
            assert_near(values[64 + block], sums[block] / (block == 3 ? 3 : 4), 1e-9);
        assert_near(answer_as_number(stimulus.truth), values[target(&stimulus, 0)], 1e-9);
        assert_near(answer_as_number(stimulus.truth), 50, 35);
        assert_true(stimulus.response.range.low == 0 && stimulus.response.range.high == 100);
    }
}

/* Over 600 trials, the standard error of a correlation of 0 is 0.04. An even spread from 5 to 95
 * lies 22.5 from its middle on average, with a standard error of 0.53. */
TEST(neither_a_neighbour_nor_a_constant_tells_a_fresh_value) {
    enum { TRIALS = 600 };
    double truths[TRIALS];
    double neighbours[TRIALS];
    for (size_t seed = 0; seed < TRIALS; seed++) {
        Stimulus stimulus;
        assert_ok(make(&terrain_value_task,
                       WORDS("values", "fresh", "north", "0.25-1", "east", "0-0.75"), seed,
                       &stimulus));
        assert_in_range(target(&stimulus, 0) % 8, 0, 5);
        truths[seed] = answer_as_number(stimulus.truth);
        neighbours[seed] = fresh_values(&stimulus)[target(&stimulus, 0) + 1];
    }
    assert_near(gsl_stats_correlation(truths, 1, neighbours, 1, TRIALS), 0, 0.15);
    assert_near(gsl_stats_absdev_m(truths, 1, TRIALS, 50), 22.5, 2);
}

TEST(a_fresh_pair_differs_as_asked_and_either_is_the_higher) {
    size_t firsts = 0;
    for (size_t seed = 0; seed < 200; seed++) {
        Stimulus stimulus;
        assert_ok(make(&terrain_higher_task, WORDS("values", "fresh", "difference", "0.1-0.2"),
                       seed, &stimulus));
        const double *values = fresh_values(&stimulus);
        double lead = values[target(&stimulus, 0)] - values[target(&stimulus, 1)];
        assert_near(fabs(lead), 15, 5);
        assert_near(answer_as_number(stimulus.truth), lead > 0 ? 1 : 2, 0);
        firsts += lead > 0;
    }
    assert_in_range(firsts, 75, 125);
}
