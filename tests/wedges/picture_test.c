#include "support/app.h"
#include "support/forest.h"
#include "vis/draw/theme.h"
#include "vis/wedges/portal.h"

enum { SIDE = 240 };

/* The worlds alone, or with all that is in the room, from one eye of a head. 90 degrees wide. */
static Photo render_eye(Shown vis, Pose head, float eye_m, bool whole) {
    static DisplayDevice *display;
    static RenderTarget target;
    display =
        display ? display : offscreen_display_create(SIDE, SIDE, true, fonts_create(error), error);
    assert_ok(display != NULL);
    if (!display)
        abort();
    Photo photo = {{pose_compose(head, pose_at(xyz(eye_m, 0, 0), 0, 0)), -1, 1, -1, 1, SIDE, SIDE}};
    vis.kind->prepare(vis.self, display->graphics, head.position);
    target_begin(&target, display->graphics, &photo.view);
    glClear(GL_COLOR_BUFFER_BIT);
    display->graphics->draw_calls = 0;
    vis.kind->draw_behind(vis.self);
    if (whole)
        vis.kind->draw(vis.self);
    target_resolve(&target);
    photo.pixels = target_read(&target, arena);
    photo.draw_calls = display->graphics->draw_calls;
    assert_ok(graphics_check(display->graphics, error));
    return photo;
}

static uint32_t pixel(const Photo *photo, size_t index) {
    const uint8_t *bytes = photo->pixels + 3 * index;
    return (uint32_t)(bytes[0] << 16 | bytes[1] << 8 | bytes[2]);
}

static uint32_t colour_of(const Photo *photo, Vec3 point) {
    Vec3 seen = pose_point(pose_inverse(photo->view.pose), point);
    assert_true(fabsf(seen.x) < -seen.z && fabsf(seen.y) < -seen.z);
    return pixel(photo, (size_t)((1 + seen.y / seen.z) / 2 * SIDE) * SIDE +
                            (size_t)((1 - seen.x / seen.z) / 2 * SIDE));
}

/* Where a pixel's ray leaves the dome, found by stepping along it. */
static Vec3 portal_of(const Photo *photo, size_t index) {
    size_t row = index / SIDE;
    Vec3 ray = glms_vec3_normalize(
        xyz(((float)(index % SIDE) + 0.5F) * 2 / SIDE - 1, 1 - ((float)row + 0.5F) * 2 / SIDE, -1));
    ray = pose_direction(photo->view.pose, ray);
    Vec3 at = photo->view.pose.position;
    for (int halving = 0; halving < 12; halving++) {
        Vec3 next = along(at, ray, 4 / (float)(1 << halving));
        at = next.y > 0 && glms_vec3_norm(next) < PORTAL_RADIUS_M ? next : at;
    }
    return at;
}

static float inside_m(Vec3 at, float half_deg) {
    return level_length(at) * glm_rad(half_deg - fabsf(bearing_towards(at)));
}

static const struct {
    Vec3 position;
    float yaw_deg, pitch_deg, eye_m;
} heads[] = {{{{0, 1.6F, 0}}, 0, 10, -0.032F},
             {{{0, 1.6F, 0}}, 20, 60, 0.032F},
             {{{0.5F, 1.3F, 0.3F}}, 15, -25, 0.032F},
             {{{-1.2F, 1.7F, -0.5F}}, -30, 0, -0.032F}};

static Shown wedges_of(const Stimulus *stimulus, const char *sites) {
    return show(&wedges_vis, stimulus,
                SETTINGS("open", sites, "browse", "false", "start_m", "12", "span_deg", "150"));
}

TEST(nothing_leaks_into_a_wedge_or_out_of_the_span) {
    const Stimulus *stimulus = test_forest(16);
    Shown first = wedges_of(stimulus, "s0\ns1\ns2");
    Shown others = wedges_of(stimulus, "s3\ns1\ns5");
    Shown middle = wedges_of(stimulus, "s0\ns4\ns2");
    for (size_t h = 0; h < COUNT_OF(heads); h++) {
        Pose head = pose_at(heads[h].position, heads[h].yaw_deg, heads[h].pitch_deg);
        Photo photos[] = {render_eye(first, head, heads[h].eye_m, false),
                          render_eye(others, head, heads[h].eye_m, false),
                          render_eye(middle, head, heads[h].eye_m, false)};
        size_t changed[2] = {0};
        for (size_t i = 0; i < SIDE * SIDE; i++) {
            Vec3 at = portal_of(&photos[0], i);
            float depth_m = inside_m(at, 25);
            size_t in = depth_m > 0;
            if (fabsf(depth_m) > 0.04F)
                assert_int_equal(pixel(&photos[0], i), pixel(&photos[in ? 1 : 2], i));
            changed[in] += pixel(&photos[0], i) != pixel(&photos[in ? 2 : 1], i);
            if (inside_m(at, 75) < -0.04F)
                assert_int_equal(pixel(&photos[0], i), 0);
        }
        assert_true(changed[0] > 3000 && changed[1] > 3000);
    }
}

TEST(a_wedge_shows_just_what_its_world_would_show_there_alone) {
    const Stimulus *stimulus = test_forest(16);
    Shown three = wedges_of(stimulus, "s0\ns1\ns2");
    Shown alone = show(&one_world_vis, stimulus,
                       SETTINGS("open", "s0\ns1", "browse", "false", "start_m", "12"));
    set_scalar(alone, "focus", 2);
    for (size_t h = 0; h < COUNT_OF(heads); h++) {
        Pose head = pose_at(heads[h].position, heads[h].yaw_deg, heads[h].pitch_deg);
        Photo part = render_eye(three, head, heads[h].eye_m, false);
        Photo whole = render_eye(alone, head, heads[h].eye_m, false);
        size_t counts[2] = {0};
        for (size_t i = 0; i < SIDE * SIDE; i++) {
            Vec3 at = portal_of(&part, i);
            if (inside_m(at, 25) > 0.12F && level_length(at) > PORTAL_PLATFORM_M + 0.1F)
                counts[colour_distance(pixel(&part, i), pixel(&whole, i)) > 8]++;
        }
        assert_true(counts[0] > 5000);
        assert_in_range(counts[1], 0, 5); /* the ground's edges may round another way */
    }
}

static bool is_sky(uint32_t colour) {
    return (colour & 0xFF) > 170;
}

TEST(a_tree_stands_at_its_place_with_its_height_and_the_frames_have_their_colours) {
    Shown vis = show(&wedges_vis, test_forest(1), SETTINGS("open", "s0\ns2", "span_deg", "80"));
    Pose head = pose_at(xyz(0, 1.6F, 0), 10, 15);
    Photo photo = render_eye(vis, head, 0, true);
    Vec3 foot = glms_vec3_scale(bearing_direction(-20), 26);
    assert_false(is_sky(colour_of(&photo, along(foot, xyz(0, 1, 0), 18.7F))));
    assert_true(is_sky(colour_of(&photo, along(foot, xyz(0, 1, 0), 20.5F))));
    assert_true(is_sky(colour_of(&photo, along(foot, xyz(0.15F, 1, 0), 18.7F))));
    Vec3 frame = along(xyz(0, 2.47F, 0), bearing_direction(-0.85F), 2.47F);
    assert_in_range(colour_distance(colour_of(&photo, frame), 0x56B4E9), 0, 12);

    Vec3 centre = position_of(vis, "miniature_b");
    Vec3 near = along(centre, xyz(0, 0.3F, 1), 0.25F);
    Photo close = render_eye(vis, (Pose){near, pose_facing(centre, near).orientation}, 0, true);
    assert_in_range(
        colour_distance(colour_of(&close, pose_point(pose_facing(centre, near), xyz(0.147F, 0, 0))),
                        0xE69F00),
        0, 12);

    set_scalar(vis, "vignette", 1);
    Photo moving = render_eye(vis, head, 0, false);
    Vec3 ahead = pose_point(head, xyz(-0.2F, 0.2F, -1));
    assert_int_equal(colour_of(&moving, ahead), colour_of(&photo, ahead));
    Vec3 aside = pose_point(head, xyz(-0.3F, 0.95F, -1));
    assert_true(is_sky(colour_of(&photo, aside)) && (colour_of(&moving, aside) & 0xFF) < 60);
}

TEST(feedback_rings_the_letter_of_the_true_world_in_green) {
    Stimulus *stimulus = test_forest(1);
    DataTable *worlds = data_tables_add(&stimulus->tables, "worlds", 2, arena);
    data_table_add_column(worlds, "site", "", arena)->values[1] = 2;
    data_table_add_column(worlds, "target", "", arena)->values[1] = 1;
    for (int round = 0; round < 4; round++) {
        stimulus->revealed = round >= 2;
        float bearing_deg = round % 2 ? 55 : -55;
        Pose head =
            pose_at(along(xyz(0, 2.4F, 0), bearing_direction(bearing_deg), 2), -bearing_deg, 0);
        Photo photo = render_eye(show(&wedges_vis, stimulus, NULL), head, 0, false);
        uint32_t rim = colour_of(&photo, pose_point(head, xyz(0.173F, 0, -0.6F)));
        assert_int_equal(rim == THEME_RIGHT, round == 3);
    }
}

static uint32_t colour_on_map(Shown vis, float map_x, float map_y) {
    Pose table = pose_compose(standing_head(), site_table_from_anchor());
    Vec3 at = xyz(0.64F * map_x, 0.0355F + 0.64F * map_y, 0);
    Pose head = pose_compose(table, pose_at(along(at, xyz(0, 0, 1), 0.12F), 0, 0));
    Photo photo = render_eye(vis, head, 0, true);
    return colour_of(&photo, pose_point(table, at));
}

TEST(a_site_that_can_be_opened_is_green_and_every_other_plot_is_white) {
    Stimulus *stimulus = test_forest(1);
    DataTable *others = data_tables_add(&stimulus->tables, "other_plots", 1, arena);
    data_table_add_column(others, "map_x", "", arena)->values[0] = 0.2;
    data_table_add_column(others, "map_y", "", arena)->values[0] = -0.2;
    Shown browsing = show(&wedges_vis, stimulus, SETTINGS("examples", "0"));
    assert_in_range(colour_distance(colour_on_map(browsing, 0.1F, 0), 0x5FD068), 0, 8);
    assert_in_range(colour_distance(colour_on_map(browsing, 0.2F, -0.2F), 0xFFFFFF), 0, 32);
    Shown fixed = show(&wedges_vis, stimulus, SETTINGS("examples", "0", "browse", "false"));
    assert_in_range(colour_distance(colour_on_map(fixed, 0.1F, 0), 0xFFFFFF), 0, 32);
}

TEST(six_worlds_all_in_view_leave_draw_calls_for_the_room_the_panel_and_the_hands) {
    Shown vis = show(&wedges_vis, test_forest(8), SETTINGS("examples", "6", "span_deg", "80"));
    vis.kind->warm_up(vis.self);
    assert_in_range(render_eye(vis, standing_head(), 0, true).draw_calls, 30, 52);
}
