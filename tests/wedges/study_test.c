/* The bundled study as an experiment: its trials are tried without doing what they ask. */
#include "app/commands/command_line.h"
#include "study/design/step_stimulus.h"
#include "study/protocol/load.h"
#include "support/app.h"
#include "vis/wedges/first_sites.h"
#include "vis/wedges/glyph_layout.h"

#include <gsl/gsl_statistics_double.h>

enum { SLOTS = 30, TRIALS_EACH = 48, TRIALS = SLOTS * TRIALS_EACH };

static const Protocol *protocol_from(const char *text) {
    Catalogue catalogue = catalogue_make(NULL, arena);
    Problems problems = {.arena = arena};
    const Protocol *protocol = text ? protocol_parse(text, "p.yaml", &catalogue, arena, &problems)
                                    : protocol_load("wedges", &catalogue, arena, &problems);
    assert_non_null(protocol);
    return protocol;
}

/* As a session makes them, but without making the earlier ones again for each. */
static Trial *bundled_trials(size_t slots) {
    const Protocol *protocol = protocol_from(NULL);
    Trial *trials = ARENA_NEW(arena, Trial, slots * TRIALS_EACH);
    Trial *trial = trials;
    for (size_t slot = 1; slot <= slots; slot++) {
        Schedule schedule = schedule_make(protocol, slot, arena);
        assert_int_equal(schedule.trial_count, TRIALS_EACH);
        Stimulus *earlier = ARENA_NEW(arena, Stimulus, TRIALS_EACH);
        for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
            if (step->kind != STEP_TRIAL)
                continue;
            *trial = step_trial(protocol, step, arena);
            trial->earlier = earlier;
            trial->earlier_count = step->trial - 1;
            gsl_rng *random =
                random_stream(arena, protocol->seed, STREAM_STIMULUS, slot, step->trial);
            assert_ok(trial_generate(trial, random, 500, arena, error));
            earlier[step->trial - 1] = trial++->stimulus;
        }
    }
    return trials;
}

static const DataTable *worlds_table(const Trial *trial) {
    return data_tables_find(&trial->stimulus.tables, "worlds");
}

static WorldSet worlds_of(const Trial *trial) {
    WorldSet worlds = {0};
    worlds_start(&worlds, &trial->vis_settings, &trial->stimulus, standing_head());
    wedges_open_first_sites(&worlds, &trial->vis_settings);
    return worlds;
}

static bool is_ratio(const Trial *trial) {
    return text_equal(trial->task->schema.name, "forest-ratio");
}

/* The first three are in the order of the tasks' measures. */
enum { CARBON, TALLEST, SPECIES, TREES, MEAN_HEIGHT, MEAN_DIAMETER, THICKEST, CUES };

static double cue_of(const Forest *forest, size_t site, size_t cue) {
    size_t first = forest_first_tree(forest, site);
    size_t count = forest_end_tree(forest, site) - first;
    const double *heights = forest->tree[TREE_HEIGHT] + first;
    const double *diameters = forest->tree[TREE_DIAMETER] + first;
    const double cues[CUES] = {[CARBON] = forest->site[SITE_CARBON][site],
                               [TALLEST] = gsl_stats_max(heights, 1, count),
                               [SPECIES] = forest->site[SITE_SPECIES][site],
                               [TREES] = (double)count,
                               [MEAN_HEIGHT] = gsl_stats_mean(heights, 1, count),
                               [MEAN_DIAMETER] = gsl_stats_mean(diameters, 1, count),
                               [THICKEST] = gsl_stats_max(diameters, 1, count)};
    return cues[cue];
}

static bool cue_finds_the_answer(const Trial *trial, size_t cue, bool highest) {
    Forest forest;
    forest_columns(&trial->dataset->tables, &forest);
    const DataTable *worlds = worlds_table(trial);
    double cues[MAX_WORLDS];
    for (size_t i = 0; i < worlds->rows; i++)
        cues[i] = cue_of(&forest, (size_t)data_table_values(worlds, "site")[i], cue);
    return trial->stimulus.truth.option ==
           (highest ? gsl_stats_max_index : gsl_stats_min_index)(cues, 1, worlds->rows);
}

static void assert_cue_is_at_chance(const Trial *trials, size_t measure, size_t cue, bool highest) {
    double count = 0;
    double above_chance = 0;
    for (const Trial *trial = trials; trial < trials + TRIALS; trial++) {
        if (is_ratio(trial) || settings_number(&trial->task_settings, "measure") != (double)measure)
            continue;
        count++;
        above_chance +=
            cue_finds_the_answer(trial, cue, highest) - 1 / (double)worlds_table(trial)->rows;
    }
    assert_near(count, 8 * SLOTS, 0);
    assert_near(above_chance / count, 0, 0.12); /* four standard errors */
}

TEST(no_single_cue_finds_the_forest_with_the_most_and_no_constant_estimates_a_ratio) {
    const Trial *trials = bundled_trials(SLOTS);
    for (size_t measure = CARBON; measure <= SPECIES; measure++)
        for (size_t shortcut = 0; shortcut < 2 * CUES; shortcut++)
            if (shortcut / 2 != measure)
                assert_cue_is_at_chance(trials, measure, shortcut / 2, shortcut % 2);
    double truths[TRIALS];
    size_t count = 0;
    for (const Trial *trial = trials; trial < trials + TRIALS; trial++)
        if (is_ratio(trial))
            truths[count++] = trial->stimulus.truth.number;
    for (int constant = 0; constant <= 100; constant++)
        assert_true(gsl_stats_absdev_m(truths, 1, count, constant) > 21);
}

static double carbon_on_miniature(const WorldSet *worlds, size_t world) {
    static TreeGlyph glyphs[MAX_SITE_TREES];
    TreeGlyphScale scale = tree_glyph_scale(worlds);
    double carbon_kg = 0;
    for (size_t i = tree_glyphs_lay_out(worlds, world, scale, 0, glyphs); i-- > 0;)
        carbon_kg +=
            glyphs[i].branches * scale.units.branch_kg + glyphs[i].roots * scale.units.root_kg;
    return carbon_kg;
}

TEST(counting_branches_and_roots_answers_every_ratio_and_no_distractor_changes_them) {
    const Trial *trials = bundled_trials(8);
    for (const Trial *trial = trials; trial < trials + 8 * TRIALS_EACH; trial++) {
        if (!is_ratio(trial))
            continue;
        WorldSet worlds = worlds_of(trial);
        assert_true(worlds.all_glyphs);
        GlyphUnits with_distractors = tree_glyph_scale(&worlds).units;
        const DataTable *table = worlds_table(trial);
        Range carbon_kg = {.low = INFINITY, .high = 0};
        for (size_t i = 0; i < table->rows; i++) {
            if (data_table_values(table, "target")[i] == 0) {
                worlds_close(&worlds, i);
                continue;
            }
            double counted_kg = carbon_on_miniature(&worlds, i);
            carbon_kg.low = fmin(carbon_kg.low, counted_kg);
            carbon_kg.high = fmax(carbon_kg.high, counted_kg);
        }
        assert_near(100 * carbon_kg.low / carbon_kg.high, trial->stimulus.truth.number, 3);
        assert_near(tree_glyph_scale(&worlds).units.branch_kg, with_distractors.branch_kg, 0);
        assert_near(tree_glyph_scale(&worlds).units.root_kg, with_distractors.root_kg, 0);
    }
}

TEST(the_question_starts_above_every_treetop_behind_it) {
    const float half_width = 0.745F / 1.15F; /* of the question's panel, as a tangent */
    const Trial *trials = bundled_trials(4);
    for (const Trial *trial = trials; trial < trials + 4 * TRIALS_EACH; trial++) {
        Arena scratch = {0};
        void *vis = trial->vis->create(&scratch);
        trial->vis->show(vis, &trial->vis_settings, &trial->stimulus, standing_head());
        Vec3 foot = trial->vis->top_point(vis);
        arena_clear(&scratch);
        WorldSet worlds = worlds_of(trial);
        for (worlds.focus = 0; worlds.focus < worlds_table(trial)->rows; worlds.focus++) {
            worlds_arrange(&worlds);
            const World *world = &worlds.items[worlds.focus];
            Pose seen =
                pose_compose(pose_inverse(standing_head()), worlds_origin(&worlds, worlds.focus));
            for (size_t row = forest_first_tree(&worlds.forest, world->site);
                 row < forest_end_tree(&worlds.forest, world->site); row++) {
                Vec3 top = ground_tree_foot(&world->ground, &worlds.forest, row);
                top.y += (float)worlds.forest.tree[TREE_HEIGHT][row];
                top = pose_point(seen, top);
                if (fabsf(top.x) < half_width * -top.z)
                    assert_true(top.y / -top.z <= foot.y / -foot.z);
            }
        }
    }
}

static double measure_named(const Stimulus *stimulus, const char *name) {
    for (size_t i = 0; i < stimulus->measure_count; i++)
        if (text_equal(stimulus->measures[i].name, name))
            return stimulus->measures[i].value;
    return NAN;
}

/* Returns how many forests were shown again, having checked that each trial records its own. */
static size_t count_repeats(const Protocol *protocol) {
    Schedule schedule = schedule_make(protocol, 1, arena);
    bool seen[600] = {0};
    size_t all = 0;
    for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
        if (step->kind != STEP_TRIAL)
            continue;
        Trial trial = step_trial(protocol, step, arena);
        assert_ok(step_generate(&schedule, step, &trial, arena, error));
        size_t repeats = 0;
        for (size_t i = 0; i < worlds_table(&trial)->rows; i++) {
            size_t site = (size_t)data_table_values(worlds_table(&trial), "site")[i];
            repeats += seen[site];
            seen[site] = true;
        }
        assert_near(measure_named(&trial.stimulus, "worlds_seen_before"), (double)repeats, 0);
        all += repeats;
    }
    return all;
}

TEST(no_forest_is_shown_twice_until_the_dataset_runs_out) {
    assert_int_equal(count_repeats(protocol_from(NULL)), 0);
    const Protocol *small = protocol_from("vistrial: 1\n"
                                          "datasets: {few: {kind: forest, generate: 8}}\n"
                                          "conditions: {wedges: {vis: wedges}}\n"
                                          "procedure: [block: {repeat: 7, task: {kind: "
                                          "forest-ratio, measure: height, answer: 1-100}}]\n");
    assert_int_equal(count_repeats(small), 2 * 7 - 8);
}

TEST(each_question_is_practised_in_each_condition_and_exploring_shows_other_forests) {
    const Protocol *protocol = protocol_from(NULL);
    for (size_t slot = 1; slot <= schedule_period(protocol); slot++) {
        Schedule schedule = schedule_make(protocol, slot, arena);
        size_t practised[2][3] = {0};
        const Dataset *datasets[2] = {0};
        for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
            if (!step_shows_vis(step))
                continue;
            Trial trial = step_trial(protocol, step, arena);
            datasets[step->kind == STEP_TRIAL] = trial.dataset;
            if (step->practice && !is_ratio(&trial))
                practised[step->levels.of[protocol->condition_factor]]
                         [(size_t)settings_number(&trial.task_settings, "measure")]++;
        }
        for (size_t cell = 0; cell < 6; cell++)
            assert_int_equal(practised[cell / 3][cell % 3], 1);
        assert_ptr_not_equal(datasets[0], datasets[1]);
    }
}
