/* Layouts of ImAxes: as a protocol sets them, as they are saved, and as they are logged. */
#include "analysis/random.h"
#include "support/imaxes.h"

#define MIXED                                                                                      \
    "a at 0 0 -0.5 along 1 0 0 filter 10 60.5\nb at 0 0 -0.5 scale 20 90\n"                        \
    "c at 0 0 -0.5 along 0 0 1\nkind at 0.45 0 -0.4 along 0.2 1 0 filter 1 1\n"                    \
    "gappy at 0.7 0 -0.4"

static void check_same(Shown vis, Shown other) {
    VisState state = state_of(vis);
    assert_int_equal(state_of(other).scalar_count, state.scalar_count);
    for (const VisScalar *scalar = state.scalars; scalar < state.scalars + state.scalar_count;
         scalar++) {
        VisScalar twin = scalar_of(other, scalar->name);
        if (!text_equal(scalar->name, "grips")) /* replay draws the hands itself */
            assert_near(twin.value, scalar->value, 0);
        assert_string_equal(twin.label ? twin.label : "", scalar->label ? scalar->label : "");
    }
    for (const VisObject *object = state.objects; object < state.objects + state.object_count;
         object++)
        assert_near(glms_vec3_distance(pose_point(object->pose, xyz(0, 0.14F, 0)),
                                       pose_point(pose_of(other, object->name), xyz(0, 0.14F, 0))),
                    0, 2e-4);
}

static bool accepts(const char *setting, const char *text) {
    Settings settings = settings_default(&imaxes_vis.schema, arena);
    return settings_set(&settings, setting, text, error) &&
           imaxes_vis.schema.check(&settings, error) &&
           dataset_suits(five_rows()->dataset, &settings, error);
}

TEST(the_two_ready_layouts_have_the_columns_that_the_trial_shows) {
    Stimulus *stimulus = five_rows();
    shown_columns_set(stimulus, &(ColumnList){{2, 0, 5}, 3}, arena);
    Shown parallel = show(&imaxes_vis, stimulus, SETTINGS("layout", "parallel"));
    assert_string_equal(labels_of(parallel, "link"), "a ↔ c; a ↔ gappy");
    Shown matrix = show(&imaxes_vis, stimulus, SETTINGS("layout", "matrix"));
    assert_string_equal(labels_of(matrix, "plot"), "a + c + gappy × a + c + gappy");
    assert_string_equal(labels_of(matrix, "link"), "");
    Shown numbered = show(&imaxes_vis, stimulus, SETTINGS("layout", "column 3 at 0 0 -1"));
    assert_string_equal(labels_of(numbered, "axis"), "gappy");
}

TEST(a_saved_layout_starts_the_same_wherever_the_head_was) {
    Stimulus *stimulus = five_rows();
    Settings settings = settings_default(&imaxes_vis.schema, arena);
    assert_ok(settings_set(&settings, "layout", MIXED, error));
    void *elsewhere = imaxes_vis.create(arena);
    imaxes_vis.show(elsewhere, &settings, stimulus, pose_at(xyz(2, 1.2F, 1), 130, 0));
    Text yaml = text_start(arena);
    imaxes_vis.describe(elsewhere, &yaml);
    Text lines = text_start(arena);
    for (const char *at = yaml.chars; (at = strstr(at, "- \"")) != NULL; at += 3)
        text_add(&lines, "%.*s\n", (int)strcspn(at + 3, "\""), at + 3);
    Shown first = show(&imaxes_vis, stimulus, SETTINGS("layout", MIXED));
    assert_string_equal(labels_of(first, "link"), "a × b × c ↔ kind; gappy ↔ kind");
    check_same(first, show(&imaxes_vis, stimulus, SETTINGS("layout", lines.chars)));
}

TEST(replay_has_the_logged_plots_even_where_the_poses_alone_would_give_others) {
    Stimulus *stimulus = five_rows();
    TestParticipant participant =
        participant_of(show(&imaxes_vis, stimulus, SETTINGS("layout", MIXED)));
    move_hand(&participant, HAND_LEFT, xyz(0, 1.74F, -0.5F), 0);
    set_trigger(&participant, HAND_LEFT, true);
    move_hand(&participant, HAND_LEFT, xyz(-0.065F, 1.74F, -0.5F),
              0); /* it would join within 0.056 */
    assert_string_equal(labels_of(participant.vis, "plot3d"), "a × b × c");
    VisState state = state_of(participant.vis);
    gsl_rng *random = random_stream(arena, 1, STREAM_CHECK, 0, 0);
    random_shuffle(random, state.scalars, state.scalar_count, sizeof *state.scalars);
    random_shuffle(random, state.objects, state.object_count, sizeof *state.objects);
    Shown replayed = show(&imaxes_vis, stimulus, NULL);
    imaxes_vis.restore(replayed.self, &state);
    assert_near(vis_state_scalar(&state, "grips").value, 1, 0);
    check_same(participant.vis, replayed);
}

TEST(a_damaged_log_restores_only_what_makes_sense) {
    static const double damage[] = {NAN, -1, 0, 7, 33, 9999, 1e30, 990000099, -INFINITY};
    Shown vis = show(&imaxes_vis, five_rows(), SETTINGS("layout", MIXED));
    VisState whole = state_of(vis);
    for (size_t i = 0; i < whole.scalar_count * COUNT_OF(damage); i++) {
        VisScalar *scalar = &whole.scalars[i % whole.scalar_count];
        double original = scalar->value;
        scalar->value = damage[i / whole.scalar_count];
        imaxes_vis.restore(vis.self, &whole);
        scalar->value = original;
        assert_in_range(scalar_of(vis, "axes").value, 4, 5);
    }
}

TEST(bad_settings_are_refused_with_their_cause) {
    assert_ok(accepts("layout", MIXED));
    assert_refused(accepts("layout", "paralel"), "the axis `paralel` cannot be read");
    assert_refused(accepts("layout", "a at 0 0"), "cannot be read");
    assert_refused(accepts("layout", "a at 0 0 0 along 0 0 0"), "has no direction");
    assert_refused(accepts("layout", "a at 1e300 0 0"), "more than 50 m away");
    assert_refused(accepts("layout", "a at 0 0 0 scale 5 5"), "does not run upwards");
    assert_refused(accepts("layout", "a at 0 0 0 filter 200 300"), "misses all of `a`");
    assert_refused(accepts("layout", "gapy at 0 0 0"), "there is no column `gapy`");
    assert_refused(accepts("locked", "true"), "there would be nothing to see");
    assert_refused(accepts("size", "kind"), "`size` needs numbers");
    assert_refused(accepts("colour", "d"), "there is no column `d`");
    assert_refused(accepts("colours", "pink"), "`pink` is not a colour");
    assert_refused(accepts("colours", "FF0000"), "0 categories, and there are 1 colours");
}

TEST(the_wines_give_the_plots_of_the_papers_scenario) {
    static const char *const figures[][3] = {
        {"alcohol at -0.3 0 -1\nType at 0 0 -1\npH at 0.3 0 -1 along 0 1 1", "",
         "Type ↔ alcohol; Type ↔ pH"},
        {"residual sugar at 0 0 -1 along 1 0 0 scale 0 25\nalcohol at 0 0 -1",
         "alcohol × residual sugar", ""},
        {"chlorides at 0 0 -1 along 1 0 0\ndensity at 0 0 -1\nalcohol at 0 0 -1 along 0 0 1",
         "alcohol × chlorides × density", ""},
        {"alcohol at 0 0 -1 along 1 0 0\nvolatile acidity at 0 0 -1\nsulphates at 0 0 -1 along 0 0 "
         "1\n"
         "Type at -0.2 0 -1 along 0 0 1 filter 0 0\nquality at -0.2 0 -1 filter 8 10",
         "Type × quality; alcohol × sulphates × volatile acidity",
         "quality × Type ↔ volatile acidity × sulphates × alcohol"},
    };
    Stimulus *wines = table_in(public_data("imaxes/wine.csv"));
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        Shown vis = show(&imaxes_vis, wines, SETTINGS("layout", figures[i][0]));
        assert_string_equal(labels_of(vis, "plot"), figures[i][1]);
        assert_string_equal(labels_of(vis, "link"), figures[i][2]);
    }
}
