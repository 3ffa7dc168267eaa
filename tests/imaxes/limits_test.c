/* Large layouts of ImAxes: all of one is shown, or it is refused, or the participant is told. */
#include "support/app.h"
#include "support/imaxes.h"

#include "vis/draw/theme.h"

/* One row, which therefore lies in the middle of every axis. */
static Stimulus *one_row(size_t columns, const char *name_start) {
    Dataset dataset = {.kind = "table"};
    DataTable *table = data_tables_add(&dataset.tables, "table", 1, arena);
    for (size_t i = 0; i < columns; i++)
        data_table_add_column(table, text_format(arena, "%s%zu", name_start, i + 1), "", arena)
            ->values[0] = 1;
    return stimulus_of(dataset);
}

static void add_axis(Text *layout, Vec3 start, Vec3 direction) {
    text_add(layout, "column 1 at %g %g %g along %g %g %g\n", (double)start.x, (double)start.y,
             (double)start.z, (double)direction.x, (double)direction.y, (double)direction.z);
}

/* Axes of the default length, end to end in each direction from one corner. */
static const char *matrix_3d(int across, int up, int deep) {
    Text layout = text_start(arena);
    int counts[] = {across, up, deep};
    for (int i = 0; i < 11; i++) {
        for (size_t dimension = 0; dimension < 3; dimension++) {
            Vec3 direction = {0};
            direction.raw[dimension] = 1;
            if (i < counts[dimension])
                add_axis(&layout, along(xyz(0, 0, -4), direction, 0.28F * (float)i), direction);
        }
    }
    return layout.chars;
}

/* Axes that lie over each other in two directions. Every two of their cells are linked. */
static const char *overlaid_cells(int across, int up) {
    Text layout = text_start(arena);
    for (int i = 0; i < across + up; i++)
        add_axis(&layout, xyz(0, 0, -0.5F), i < across ? xyz(1, 0, 0) : xyz(0, 1, 0));
    return layout.chars;
}

static bool can_show(const Stimulus *stimulus, const char *layout) {
    Settings settings = settings_default(&imaxes_vis.schema, arena);
    return settings_set(&settings, "layout", layout, error) &&
           imaxes_vis.schema.check(&settings, error) &&
           imaxes_vis.can_show(&settings, stimulus, error);
}

static size_t link_count(Shown vis) {
    VisState state = state_of(vis);
    size_t count = 0;
    for (size_t i = 0; i < state.scalar_count; i++)
        count += strncmp(state.scalars[i].name, "link", 4) == 0;
    return count;
}

TEST(all_343_cells_of_a_matrix_of_seven_by_seven_by_seven_are_drawn) {
    Shown vis = show(&imaxes_vis, one_row(1, "c"),
                     SETTINGS("layout", matrix_3d(7, 7, 7), "locked", "true", "point_m", "0.05"));
    /* From here the row's point in every cell is in view, and the walls write no depth. */
    Photo photo = photograph(vis, pose_at(xyz(1.02F, 2.61F, 0), 0, 0));
    for (int cell = 0; cell < 343; cell++) {
        int index[] = {cell % 7, cell / 7 % 7, cell / 49};
        Vec3 point = xyz(0, 1.6F, -4);
        for (size_t i = 0; i < 3; i++)
            point.raw[i] += 0.28F * (float)index[i] + metres_along(0.5F);
        uint32_t colour = colour_at(&photo, point);
        assert_true((colour & 0xFF) > (colour >> 16) + 35);
    }
}

TEST(the_largest_matrix_that_32_axes_form_is_within_the_limits) {
    assert_ok(can_show(one_row(1, "c"), matrix_3d(11, 11, 10)));
}

TEST(every_pair_of_32_axes_in_a_bundle_is_linked) {
    Text layout = text_start(arena);
    for (int i = 0; i < 32; i++)
        add_axis(&layout, xyz(0.01F * (float)i, 0, -0.5F), xyz(0, 1, 0));
    assert_ok(can_show(one_row(1, "c"), layout.chars));
    Shown vis = show(&imaxes_vis, one_row(1, "c"), SETTINGS("layout", layout.chars));
    assert_int_equal(link_count(vis), 32 * 31 / 2);
    assert_true(isnan(scalar_of(vis, "over_limit").value));
    add_axis(&layout, xyz(1, 0, -0.5F), xyz(0, 1, 0));
    assert_refused(can_show(one_row(1, "c"), layout.chars), "33 axes, and the most is 32");
}

TEST(a_layout_with_too_many_links_is_refused) {
    assert_ok(can_show(one_row(1, "c"), overlaid_cells(4, 8))); /* 32 cells, and 496 pairs */
    assert_refused(can_show(one_row(1, "c"), overlaid_cells(3, 11)), "more than 496 links");
}

TEST(a_layout_with_too_many_plots_is_refused) {
    /* 32 axes from one point, spread evenly over a half sphere, are at right angles in many ways.
     */
    Text layout = text_start(arena);
    for (int i = 0; i < 32; i++) {
        float up = ((float)i + 0.5F) / 32;
        float out = sqrtf(1 - up * up);
        add_axis(&layout, xyz(0, 0, -1),
                 xyz(out * cosf(2.4F * (float)i), up, out * sinf(2.4F * (float)i)));
    }
    assert_refused(can_show(one_row(1, "c"), layout.chars), "more than 48 plots");
}

TEST(the_presets_are_refused_for_more_columns_than_they_have_axes_for) {
    assert_ok(can_show(one_row(16, "c"), "matrix") && can_show(one_row(32, "c"), "parallel"));
    assert_refused(can_show(one_row(17, "c"), "matrix"), "has room for 16 columns");
    assert_refused(can_show(one_row(33, "c"), "parallel"), "has room for 32 columns");
}

/* Whether the dark card of a notice lies somewhere above the overlaid cells. */
static bool has_notice(Shown vis) {
    Photo photo = photograph(vis, pose_at(xyz(0, 1.8F, 0.2F), 0, 0));
    for (int i = 0; i < 60; i++)
        if (colour_distance(colour_at(&photo, xyz(-0.07F, 1.89F + 0.002F * (float)i, -0.5F)),
                            THEME_PANEL) <= 3)
            return true;
    return false;
}

TEST(a_participant_who_builds_too_many_links_is_told_and_the_log_and_the_replay_say_so) {
    Stimulus *stimulus = one_row(1, "c");
    const char *layout = text_format(arena, "%scolumn 1 at -0.8 0 -0.5", overlaid_cells(3, 10));
    TestParticipant participant =
        participant_of(show(&imaxes_vis, stimulus, SETTINGS("layout", layout)));
    assert_false(has_notice(participant.vis));
    move_hand(&participant, HAND_LEFT, xyz(-0.8F, 1.74F, -0.5F), 0);
    set_trigger(&participant, HAND_LEFT, true);
    move_hand(&participant, HAND_LEFT, xyz(0, 1.74F, -0.5F), 0);
    assert_string_equal(scalar_of(participant.vis, "over_limit").label, "links");
    assert_near(scalar_of(participant.vis, "over_limit").value, 496, 0);
    assert_true(has_notice(participant.vis));

    VisState state = state_of(participant.vis);
    Shown replayed = show(&imaxes_vis, stimulus, NULL);
    imaxes_vis.restore(replayed.self, &state);
    assert_true(has_notice(replayed));

    move_hand(&participant, HAND_LEFT, xyz(-0.8F, 1.74F, -0.5F), 0);
    assert_true(isnan(scalar_of(participant.vis, "over_limit").value));
}

TEST(the_label_of_a_plot_holds_all_of_its_columns_names_however_long) {
    const char *start = text_format(arena, "%0200d", 0);
    Shown vis = show(&imaxes_vis, one_row(16, start), SETTINGS("layout", "matrix"));
    Text side = text_start(arena);
    for (int i = 1; i <= 16; i++)
        text_add(&side, "%s%s%d", i > 1 ? " + " : "", start, i);
    assert_string_equal(labels_of(vis, "plot"),
                        text_format(arena, "%s × %s", side.chars, side.chars));
}
