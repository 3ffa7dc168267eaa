/* The task `tile` on generated points: nothing but what it asks about gives its answer away. */
#include "support/honeycomb.h"

#include "vis/honeycomb/study/tile_group.h"
#include "vis/honeycomb/study/tile_task.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

static Dataset generated(const char *const *pairs) {
    Settings settings = settings_with(settings_default(&points_source.schema, arena), pairs);
    Dataset dataset;
    assert_ok(source_load(&points_source, &settings, arena, &dataset, error));
    return dataset;
}

static Stimulus trial_of(const Dataset *dataset, size_t seed, const char *const *pairs) {
    Settings settings = settings_with(settings_default(&tile_task.schema, arena), pairs);
    TaskRequest request = {.settings = &settings,
                           .dataset = dataset,
                           .random = random_stream(arena, seed, STREAM_STIMULUS, 0, 0),
                           .attempts = 25};
    Stimulus stimulus;
    assert_ok(tile_task.make(&request, arena, &stimulus, error));
    return stimulus;
}

static double measure_of(const Stimulus *stimulus, const char *name) {
    for (size_t i = 0; i < stimulus->measure_count; i++)
        if (text_equal(stimulus->measures[i].name, name))
            return stimulus->measures[i].value;
    return NAN;
}

/* The steepness of the plane through the counts of the six neighbours; NAN at the plot's edge. */
static double slope_of_neighbours(const HoneycombTiles *tiles, size_t tile) {
    Point sum = {0, 0};
    for (int side = 0; side < 6; side++) {
        size_t other = hex_neighbour(&tiles->plot.grid, tile, side);
        double count = other == NOT_FOUND ? NAN : tiles->value[other];
        sum = (Point){sum.x + count * cos(side * PI / 3), sum.y + count * sin(side * PI / 3)};
    }
    return hypot(sum.x, sum.y) / 3;
}

static size_t guess_from_neighbours(const Stimulus *stimulus) {
    HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
    double sign = measure_of(stimulus, "least") > 0 ? -1 : 1;
    size_t guess = stimulus->response.candidates[0];
    for (size_t i = 1; i < stimulus->response.candidate_count; i++) {
        size_t tile = stimulus->response.candidates[i];
        if (sign * slope_of_neighbours(&tiles, tile) > sign * slope_of_neighbours(&tiles, guess))
            guess = tile;
    }
    return guess;
}

/* Guessing gets 10 of 60 on average, and more than 20 once in 2,000 times. */
TEST(the_neighbours_counts_give_the_slope_of_smooth_points_away_and_not_that_of_plateaus) {
    enum { TRIALS = 60, MAX_TILES = 100 };
    for (int smooth = 0; smooth < 2; smooth++) {
        Dataset dataset = generated(SETTINGS("generate", "6000", "tiles_across", "9", "pattern",
                                             smooth ? "smooth" : "plateaus"));
        double *slopes = ARENA_NEW(arena, double, (size_t)TRIALS *MAX_TILES);
        double *guesses = ARENA_NEW(arena, double, (size_t)TRIALS *MAX_TILES);
        size_t count = 0;
        size_t right = 0;
        for (size_t seed = 0; seed < TRIALS; seed++) {
            Stimulus stimulus = trial_of(&dataset, seed, SETTINGS("question", "q4"));
            HoneycombTiles tiles = honeycomb_tiles_of(&stimulus);
            assert_true(tiles.count <= MAX_TILES && tiles.points.count == 6000);
            assert_near(measure_of(&stimulus, "planned"), !smooth, 0);
            right += guess_from_neighbours(&stimulus) == answer_single_item(stimulus.truth);
            for (size_t tile = 0; tile < tiles.count; tile++) {
                slopes[count] = tiles.slope[tile];
                guesses[count] = slope_of_neighbours(&tiles, tile);
                count += !isnan(slopes[count] + guesses[count]);
            }
        }
        double correlation = gsl_stats_correlation(slopes, 1, guesses, 1, count);
        assert_true(smooth ? right > 45 && correlation > 0.8
                           : right <= 20 && fabs(correlation) < 0.15);
    }
}

/* The p-value of a chi-squared test that the nine positions of a box are equally frequent. */
static double evenness(const size_t *counts, size_t total) {
    double sum = 0;
    for (size_t i = 0; i < 9; i++)
        sum += pow((double)counts[i] - (double)total / 9, 2) / ((double)total / 9);
    return gsl_cdf_chisq_Q(sum, 8);
}

TEST(the_answer_is_as_often_in_each_position_of_a_box_whether_it_is_planned_or_searched_for) {
    enum { DRAWS = 450 };
    Dataset dataset =
        generated(SETTINGS("generate", "40000", "tiles_across", "30", "pattern", "smooth"));
    HoneycombTiles tiles = honeycomb_tiles_of(&(Stimulus){.dataset = &dataset});
    TileQuestion question = {.margin = {0.02, 0.2}, .box = {3, 3}};
    gsl_rng *random = random_stream(arena, 1, STREAM_STIMULUS, 0, 0);
    for (int searched = 0; searched < 2; searched++) {
        size_t counts[9] = {0};
        for (size_t draw = 0; draw < DRAWS; draw++) {
            TileGroup group = {0};
            assert_true((searched ? tile_group_find : tile_group_choose)(&tiles, &question, random,
                                                                         &group));
            for (size_t i = 0; i < COUNT_OF(counts); i++)
                counts[i] += group.tiles[i] == group.best;
        }
        assert_true(evenness(counts, DRAWS) > 0.001);
    }
}

TEST(the_hardest_slope_leads_by_enough_to_change_a_faces_size_by_a_fourteenth_of_its_tile) {
    Dataset dataset = generated(SETTINGS("generate", "6000", "tiles_across", "9", "kernel", "0.3"));
    for (size_t seed = 0; seed < 10; seed++) {
        Stimulus stimulus =
            trial_of(&dataset, seed, SETTINGS("question", "q2", "difficulty", "hard"));
        HoneycombTiles tiles = honeycomb_tiles_of(&stimulus);
        size_t best = answer_single_item(stimulus.truth);
        for (size_t i = 0; i < stimulus.response.candidate_count; i++) {
            size_t other = stimulus.response.candidates[i];
            double lead = fabs(tiles.slope[best] - tiles.slope[other]) / tiles.max_slope;
            assert_true(other == best || (0.68 - 0.35) * lead > 1.0 / 14);
            assert_true(tiles.value[other] == tiles.value[best]);
        }
    }
}

TEST(every_question_can_be_made_on_unusual_plots) {
    const char *const *const plots[] = {
        SETTINGS("generate", "5000", "tiles_across", "9", "top", "side"),
        SETTINGS("generate", "5000", "tiles_across", "8", "stretch", "true", "x_range", "0-0.001"),
        SETTINGS("generate", "6000", "tiles_across", "12", "kernel", "1.5"),
        SETTINGS("generate", "1500", "tiles_across", "12")};
    static const char *const questions[] = {"q1", "q2", "q3", "q4"};
    for (size_t i = 0; i < COUNT_OF(plots); i++) {
        Dataset dataset = generated(plots[i]);
        assert_int_equal(dataset.notes.count, i < 2 ? 1 : 2); /* the second is a warning */
        for (size_t k = 0; k < COUNT_OF(questions); k++) {
            Stimulus stimulus = trial_of(&dataset, k, SETTINGS("question", questions[k]));
            assert_true(measure_of(&stimulus, "margin") >= 0.05);
            assert_true(i >= 2 || measure_of(&stimulus, "planned") == 1);
        }
    }
}
