#include "support/maps.h"

#include "vis/maps/ray_cast.h"

static Stimulus *states(void) {
    static Stimulus *stimulus;
    if (!stimulus)
        stimulus = stimulus_of(dataset_named("us-states"));
    return stimulus;
}

static const char *name_in_slot(Shown vis, size_t slot) {
    return states()->dataset->areas.items[shown_map(vis, 0)->bars->order[slot]].name;
}

TEST(tilting_passes_through_the_seven_stages_of_the_paper) {
    static const struct {
        float tilt_deg;
        const char *stage, *view;
    } expected[] = {{-30, "choropleth", "choropleth"},
                    {25, "rising", "choropleth-prism"},
                    {45, "prism", "prism"},
                    {56, "shrinking", "prism-bars"},
                    {64, "bars-on-map", "prism-bars"},
                    {75, "sliding", "prism-bars"},
                    {95, "bars", "bars"}};
    Shown vis = show(&tilt_vis, states(), NULL);
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        tilt_map_to(vis, expected[i].tilt_deg);
        assert_near(scalar_of(vis, "stage").value, (double)i + 1, 0);
        assert_string_equal(scalar_of(vis, "stage").label, expected[i].stage);
        assert_string_equal(scalar_of(vis, "view").label, expected[i].view);
    }
}

TEST(the_stages_angles_are_settings_that_must_not_overlap) {
    Shown vis = show(&tilt_vis, states(), SETTINGS("rise_deg", "0-20", "tilt_deg", "5"));
    assert_near(map_height_m(shown_map(vis, 0)), 0.05, 1e-5);
    Settings settings = settings_default(&tilt_vis.schema, arena);
    assert_ok(settings_set(&settings, "shrink_deg", "30-60", error));
    assert_refused(tilt_vis.schema.check(&settings, error),
                   "`shrink_deg` (30-60) starts before `rise_deg` (10-40) has ended");
}

enum { POINTS = 48 * 2 + MAP_SIDES * 2 };

static void collect_points(const PlacedMap *map, Vec3 *out_points) {
    for (size_t i = 0; i < 48; i++) {
        vec2s half = map_bar_half_size(map);
        *out_points++ = map_foot_of(map, i);
        *out_points++ = glms_vec3_add(map_top_of(map, i), xyz(half.x, half.y, 0));
    }
    for (size_t side = 0; side < MAP_SIDES; side++) {
        *out_points++ = map_legend_place(map, side, 0).foot;
        *out_points++ = map_legend_place(map, side, 0).tip;
    }
}

/* Nothing has further than 1.2 m to slide in 18 degrees, and easing makes that 1.5 times as fast.
 */
TEST(nothing_jumps_and_heights_match_the_axis_at_every_angle_from_any_side) {
    for (int turn = 0; turn < 360; turn += 50) {
        Shown vis = show(&tilt_vis, states(), SETTINGS("rows", turn % 100 ? "1" : "3"));
        const PlacedMap *map = shown_map(vis, 0);
        Pose spin = {.orientation = glms_quatv(glm_rad((float)turn), xyz(0, 0, 1))};
        Vec3 points[2][POINTS];
        for (int step = 0; step <= 1800; step++) {
            carry(vis, 0, pose_compose(pose_at(xyz(0, 1.5F, -0.6F), 0, -0.1F * (float)step), spin),
                  standing_head());
            collect_points(map, points[step % 2]);
            for (size_t i = 0; step > 0 && i < POINTS; i++)
                assert_near(glms_vec3_distance(points[0][i], points[1][i]), 0, 0.01);
            size_t slot = (size_t)step % 48;
            size_t area = map->bars->order[slot];
            for (size_t side = 0; side < MAP_SIDES; side++) {
                MapLegendPlace axis = map_legend_place(map, side, slot / map->bars->per_row);
                if (axis.visibility == 1 || (axis.visibility > 0 && map->bars->rows == 1))
                    assert_near(map_top_of(map, area).z,
                                glm_lerp(axis.foot.z, axis.tip.z,
                                         (float)stimulus_areas(states()).values[area] / 100),
                                1e-5);
            }
        }
    }
}

TEST(bars_run_from_the_viewers_left_to_right_from_whichever_side) {
    static const struct {
        float x, z;
        const char *first, *last;
    } sides[] = {{0, 1, "California", "Maine"},
                 {1, 0, "Florida", "Washington"},
                 {0, -1, "Maine", "California"},
                 {-1, 0, "Washington", "Florida"}};
    Shown vis = show(&tilt_vis, states(), NULL);
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        Pose head = pose_at(xyz(sides[i].x, 1.6F, sides[i].z - 0.6F), 90 * (float)i, 0);
        tilt_map_to(vis, 45);
        carry(vis, 0, pose_at(xyz(0, 1.5F, -0.6F), 0, -90), head);
        assert_string_equal(name_in_slot(vis, 0), sides[i].first);
        assert_string_equal(name_in_slot(vis, 47), sides[i].last);
        const PlacedMap *map = shown_map(vis, 0);
        Pose seen = pose_compose(pose_inverse(head), map->pose);
        for (size_t slot = 0; slot < 48; slot++)
            assert_at(pose_point(seen, map_foot_of(map, map->bars->order[slot])),
                      0.025F * ((float)slot - 23.5F), -0.1F, -1);
        size_t axes = 0;
        for (size_t side = 0; side < MAP_SIDES; side++)
            axes += map_legend_place(map, side, 0).visibility > 0 &&
                    fabsf(pose_point(seen, map_legend_place(map, side, 0).foot).x) > 0.6F;
        assert_int_equal(axes, 2);
    }
}

TEST(the_order_holds_while_any_bar_is_away_from_its_place) {
    Shown vis = show(&tilt_vis, states(), NULL);
    tilt_map_to(vis, 70);
    for (int tilt = 90; tilt > 66; tilt--) {
        carry(vis, 0, pose_at(xyz(0, 1.5F, -0.6F), 7 * (float)tilt, -(float)tilt), standing_head());
        assert_string_equal(name_in_slot(vis, 0), "California");
    }
}

TEST(sorted_bars_rise_and_wrap_from_the_top_row_down) {
    Shown vis = show(&bars_vis, states(), SETTINGS("bar_order", "value", "rows", "5"));
    const PlacedMap *map = shown_map(vis, 0);
    assert_string_equal(name_in_slot(vis, 0), "Wyoming");
    assert_string_equal(name_in_slot(vis, 47), "New Jersey");
    for (size_t slot = 1; slot < 48; slot++) {
        Vec3 foot = map_foot_of(map, map->bars->order[slot]);
        Vec3 before = map_foot_of(map, map->bars->order[slot - 1]);
        assert_true(slot % 10 ? foot.x > before.x && foot.z == before.z
                              : foot.z + map_height_m(map) < before.z);
    }
}

/* Each name is a strip that faces the eye; its two edges are projected by brute force. */
static size_t count_names_without_overlap(const BarLabels *names, const PlacedMap *map, Vec3 eye) {
    size_t shown = 0;
    double last_edge = -INFINITY;
    for (size_t slot = 0; slot < map->bars->per_row; slot++) {
        if (!names->spans[slot].shown)
            continue;
        Vec3 to = glms_vec3_sub(map_foot_of(map, map->bars->order[slot]), eye);
        Vec3 half = glms_vec3_scale_as(xyz(to.y, -to.x, 0), 0.48F * map->bars->label_size_m);
        assert_true(atan2f(to.x - half.x, to.y - half.y) >= last_edge);
        last_edge = atan2f(to.x + half.x, to.y + half.y);
        shown++;
    }
    return shown;
}

TEST(names_never_overlap_and_a_targets_is_the_last_to_go) {
    Stimulus *uk = stimulus_of(dataset_named("uk-areas"));
    const PlacedMap *map = shown_map(show(&bars_vis, uk, NULL), 0);
    stimulus_areas(uk).targets[map->bars->order[101]] = true;
    BarLabels names = {0};
    for (int step = -20; step <= 20; step++) {
        Vec3 eye = xyz(0.07F * (float)step, -0.3F, 0.1F);
        bar_labels_choose(&names, map, eye, arena);
        assert_in_range(count_names_without_overlap(&names, map, eye), 15, 231);
        assert_true(names.spans[101].shown);
    }
    map = shown_map(show(&bars_vis, states(), NULL), 0);
    names = (BarLabels){0};
    bar_labels_choose(&names, map, xyz(0, -0.6F, 0.1F), arena);
    assert_int_equal(count_names_without_overlap(&names, map, xyz(0, -0.6F, 0.1F)), 48);
}

TEST(a_swaying_head_makes_no_name_flicker) {
    const PlacedMap *map =
        shown_map(show(&bars_vis, stimulus_of(dataset_named("europe")), NULL), 0);
    BarLabels names = {0};
    bool before[119] = {false};
    for (int frame = 0; frame < 100; frame++) {
        bar_labels_choose(&names, map, xyz(frame % 2 ? 0.01F : -0.01F, -0.6F, 0.1F), arena);
        for (size_t slot = 0; slot < COUNT_OF(before); slot++) {
            assert_true(frame < 3 || names.spans[slot].shown == before[slot]);
            before[slot] = names.spans[slot].shown;
        }
    }
}

TEST(pointing_finds_each_area_in_every_stage) {
    Shown vis = show(&tilt_vis, states(), NULL);
    const PlacedMap *map = shown_map(vis, 0);
    for (int tilt = 0; tilt <= 90; tilt += 9) {
        tilt_map_to(vis, tilt > 66 ? 90 : (float)tilt);
        Pose back =
            tilt > 66 ? pose_at(xyz(0, -0.5F, -1e-4F), 0, 90) : pose_at(xyz(0, 0, 0.5F), 0, 0);
        for (size_t i = 0; i < 48; i++) {
            Vec3 top = along(map_top_of(map, i), xyz(0, 0, 1),
                             tilt > 66 && stimulus_areas(states()).values[i] == 0 ? 0.01F : 0);
            AreaHit pick =
                map_cast_ray(map, pose_compose(map->pose, pose_compose(pose_at(top, 0, 0), back)));
            /* Standing bars of small neighbours can cover each other. */
            assert_true(pick.area == i ||
                        (map->form.shrink > 0 && tilt < 66 && pick.distance_m < 0.5F));
            assert_true(pick.area != i || fabsf(pick.distance_m - 0.5F) < 1e-3F);
        }
    }
}

TEST(a_ray_stops_at_the_first_wall_and_passes_over_lower_prisms) {
    Stimulus *grid = stimulus_of(dataset_of(dataset_in(grid_file(5, 4))));
    memset(stimulus_areas(grid).values, 0, 20 * sizeof(double));
    stimulus_areas(grid).values[2] = 20;
    stimulus_areas(grid).values[12] = stimulus_areas(grid).values[17] = 100;
    Shown vis = show(&prism_vis, grid, SETTINGS("pointing", "true"));
    const PlacedMap *map = shown_map(vis, 0);
    InputFrame input = frame_with_head(standing_head());
    input.hands[HAND_LEFT].aim =
        (TrackedPose){pose_compose(map->pose, pose_at(xyz(0, -1, 0.1F), 0, 90)), POSE_TRACKED};
    assert_near(map_cast_ray(map, input.hands[HAND_LEFT].aim.pose).distance_m, 1, 1e-3);
    update(vis, input);
    assert_string_equal(scalar_of(vis, "pointed").label, "12");
    assert_near(scalar_of(vis, "pointed").value, 100, 0);
    update(vis, frame_with_head(standing_head()));
    assert_null(scalar_of(vis, "pointed").label);
}

TEST(a_chart_of_more_than_eight_rows_is_refused) {
    Settings settings = settings_default(&bars_vis.schema, arena);
    assert_ok(settings_set(&settings, "rows", "8", error));
    assert_refused(settings_set(&settings, "rows", "9", error), "8");
}
