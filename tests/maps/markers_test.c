/* Compares pictures of the same map with and without targets. */
#include "support/app.h"
#include "support/maps.h"

#include "vis/draw/theme.h"

enum { TARGET_VALUE = 75, PROBES = 12 };

static Stimulus *flat_values(const Dataset *dataset) {
    Stimulus *stimulus = ARENA_NEW(arena, Stimulus, 1);
    *stimulus = (Stimulus){.dataset = dataset};
    AreaTable table = stimulus_add_areas(stimulus, arena);
    memset(table.values, 0, table.count * sizeof(double));
    return stimulus;
}

static const Dataset *grid(size_t columns, size_t rows) {
    return stimulus_of(dataset_of(dataset_in(grid_file(columns, rows))))->dataset;
}

/* How many points of a 4 mm square on an area's top, or at the top of its bar's face, have its
 * colour. The camera looks from `bearing_deg`, and 30 degrees off the square's normal. */
static int points_in_colour(Shown vis, size_t map_index, size_t area, float bearing_deg) {
    const PlacedMap *map = shown_map(vis, map_index);
    Pose face = pose_compose(map->pose, pose_at(map_top_of(map, area), 0, 0));
    if (map->form.slide == 1)
        face = pose_compose(pose_compose(face, bar_layout_plane(map->bars)),
                            pose_at(xyz(0, -0.002F, 0), 0, 0));
    float bearing = glm_rad(bearing_deg);
    Vec3 eye = pose_point(face, xyz(0.05F * cosf(bearing), 0.05F * sinf(bearing), 0.087F));
    Photo photo =
        photograph(vis, pose_facing(eye, along(eye, glms_vec3_sub(eye, face.position), 1)));
    int count = 0;
    for (int row = 0; row < PROBES; row++) {
        for (int column = 0; column < PROBES; column++) {
            Vec3 point = xyz(0.004F * (((float)column + 0.5F) / PROBES - 0.5F),
                             0.004F * (((float)row + 0.5F) / PROBES - 0.5F), 0);
            count += colour_distance(colour_at(&photo, pose_point(face, point)),
                                     brewer_colour(TARGET_VALUE)) <= 2;
        }
    }
    return count;
}

/* On a map 1 m wide, 250 columns are 4 mm each, and so are 750 bars in a chart 3 m wide. */
TEST(an_area_4_mm_wide_keeps_its_colour_when_marked_in_every_view) {
    const struct {
        const Vis *vis;
        const char *const *settings;
        size_t map;
    } views[] = {
        {&choropleth_vis, NULL, 0},
        {&prism_vis, NULL, 0},
        {&bars_vis, SETTINGS("chart_width_m", "3"), 0},
        {&tilt_vis, SETTINGS("tilt_deg", "25"), 0},
        {&tilt_vis, SETTINGS("tilt_deg", "64"), 0},
        {&side_by_side_vis, NULL, 0},
        {&side_by_side_vis, NULL, 1},
        {&toggle_vis, SETTINGS("start", "bars", "chart_width_m", "3"), 2},
    };
    const size_t targets[] = {360, 363};
    const Dataset *dataset = grid(250, 3);
    Stimulus *plain = flat_values(dataset);
    Stimulus *marked = flat_values(dataset);
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        stimulus_areas(plain).values[targets[i]] = TARGET_VALUE;
        stimulus_areas(marked).values[targets[i]] = TARGET_VALUE;
        stimulus_areas(marked).targets[targets[i]] = stimulus_areas(marked).letters[targets[i]] = 1;
    }
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        float bearing_deg = i % 2 ? 90 : 270; /* from the north, a leader is in front of the top */
        int before = points_in_colour(show(views[i].vis, plain, views[i].settings), views[i].map,
                                      targets[0], bearing_deg);
        int after = points_in_colour(show(views[i].vis, marked, views[i].settings), views[i].map,
                                     targets[0], bearing_deg);
        assert_in_range(before, PROBES * PROBES * 6 / 10, PROBES * PROBES);
        assert_in_range(after, before * 95 / 100, before);
    }
}

static bool is_blue_at(const Photo *photo, Shown vis, float x, float y, float z) {
    Vec3 point = pose_point(shown_map(vis, 0)->pose, xyz(x, y, z));
    return colour_distance(colour_at(photo, point), THEME_TARGET) < 40;
}

static Photo from_above(Shown vis, float x, float y, float height_m) {
    return photograph(vis,
                      pose_compose(shown_map(vis, 0)->pose, pose_at(xyz(x, y, height_m), 0, 0)));
}

/* Squares 7 and 8 of five by four run from x = -0.1 to 0.1 to 0.3, just south of y = 0. */
TEST(a_region_has_one_outline_which_lies_outside_it) {
    Stimulus *stimulus = flat_values(grid(5, 4));
    stimulus_areas(stimulus).targets[7] = stimulus_areas(stimulus).targets[8] = 1;
    Shown vis = show(&choropleth_vis, stimulus, NULL);
    Photo photo = from_above(vis, 0.1F, -0.1F, 0.25F);
    for (int side = -1; side <= 1; side += 2) {
        float x = 0.0014F * (float)side;
        assert_int_equal(is_blue_at(&photo, vis, -0.1F + x, -0.1F, 0), side < 0);
        assert_int_equal(is_blue_at(&photo, vis, 0.3F + x, -0.1F, 0), side > 0);
        assert_false(is_blue_at(&photo, vis, 0.1F + x, -0.1F, 0));
    }
}

TEST(a_prism_in_the_middle_of_a_region_has_a_blue_rim) {
    Stimulus *stimulus = flat_values(grid(5, 4));
    for (size_t i = 0; i < 20; i++)
        stimulus_areas(stimulus).targets[i] = 1;
    stimulus_areas(stimulus).values[12] = 50;
    Shown vis = show(&prism_vis, stimulus, NULL);
    Photo photo =
        photograph(vis, pose_compose(shown_map(vis, 0)->pose, pose_at(xyz(0, -0.2F, 0.2F), 0, 60)));
    assert_true(is_blue_at(&photo, vis, 0, 0, 0.0985F));
}

/* Such pairs are not generated, but a trial table can ask for them. */
TEST(the_leader_of_an_enclave_runs_over_the_target_around_it) {
    const Dataset *uk = stimulus_of(dataset_named("uk-areas"))->dataset;
    const Area *enclave = area_named(&uk->areas, "Leicester");
    assert_int_equal(enclave->neighbour_count, 1);
    const size_t pair[] = {(size_t)(enclave - uk->areas.items), enclave->neighbours[0]};
    Stimulus *stimulus = flat_values(uk);
    for (size_t i = 0; i < 2; i++)
        stimulus_areas(stimulus).targets[pair[i]] = stimulus_areas(stimulus).letters[pair[i]] = 1;
    Shown vis = show(&choropleth_vis, stimulus, NULL);
    const MapLeader *leaders = shown_map(vis, 0)->leaders;
    MapLeader leader = leaders[leaders[0].area == pair[0] ? 0 : 1];
    float x = (float)(leader.border.x + 0.004 * leader.direction.x);
    float y = (float)(leader.border.y + 0.004 * leader.direction.y);
    Photo photo = from_above(vis, x, y, 0.2F);
    assert_true(is_blue_at(&photo, vis, x, y, 0));
    assert_false(is_blue_at(&photo, vis, (float)enclave->inside.x, (float)enclave->inside.y, 0));
}
