/* The geometry of worlds, against closed forms and brute force. */
#include "support/forest.h"
#include "vis/gl/graphics.h"
#include "vis/wedges/glyph_layout.h"
#include "vis/wedges/portal.h"

static WorldSet worlds_of(size_t trees_each, size_t count, const char *name, const char *value) {
    Settings settings = settings_default(&wedges_vis.schema, arena);
    assert_ok(settings_set(&settings, name, value, error));
    WorldSet worlds = {0};
    worlds_start(&worlds, &settings, test_forest(trees_each), pose_at(xyz(1, 1.6F, 2), 40, 0));
    for (size_t i = 0; i < count; i++)
        worlds_open(&worlds, i, i, 0);
    worlds_arrange(&worlds);
    return worlds;
}

TEST(the_ground_passes_through_the_eight_points_and_is_their_weighted_mean_between) {
    WorldSet worlds = worlds_of(1, 2, "spacing_m", "36");
    const SiteGround *ground = &worlds.items[1].ground;
    const float east_m = 36 * sqrtf(0.75F);
    const Vec3 centres[] = {xyz(0, 0, 0), xyz(0, 0, -36), xyz(east_m, 0.2F * east_m, 18),
                            xyz(-east_m, -0.2F * east_m, 18)};
    const Vec3 random_in = xyz(12, 0, 5);
    double sums[2] = {0};
    for (size_t i = 0; i < 8; i++) {
        Vec3 point = along(centres[i / 2], xyz(1, 0.2F, 0), i % 2 ? 7.3152F : 0);
        assert_near(ground_height(ground, point), point.y, 1e-4);
        double weight = pow(hypotf(point.x - random_in.x, point.z - random_in.z), -4);
        sums[0] += weight * point.y;
        sums[1] += weight;
    }
    assert_near(ground_height(ground, random_in), sums[0] / sums[1], 1e-4);
    assert_near(ground_height(&worlds.items[0].ground, random_in), 0, 0);
}

TEST(springs_with_one_anchor_spread_evenly_about_it) {
    WorldSet worlds = worlds_of(1, 3, "span_deg", "220");
    worlds.items[2].home_deg = 6;
    worlds_arrange(&worlds);
    for (size_t i = 0; i < 3; i++)
        assert_near(worlds.items[i].resting_deg, 2 + ((float)i - 1) * MINIATURE_SPACING_DEG, 1e-4);
}

TEST(culling_keeps_whatever_either_eye_can_see_through_a_wedge) {
    uint32_t random_state = 3;
    size_t culled = 0;
    for (size_t count = 1; count <= MAX_WORLDS; count++) {
        WorldSet worlds = worlds_of(1, count, "span_deg", count % 2 ? "360" : "220");
        for (int i = 0; i < 20000; i++) {
            Vec3 head = along(worlds.anchor.position, bearing_direction((float)i),
                              scenery_random(&random_state, 0, 1));
            Vec3 eye =
                along(head, bearing_direction(scenery_random(&random_state, 0, 360)), 0.035F);
            float yaw_deg = scenery_random(&random_state, 0, 360);
            Pose ray = pose_at(eye, yaw_deg, scenery_random(&random_state, -90, 90));
            size_t world = portal_world_along(&worlds, ray);
            Vec3 floor;
            if (world == NOT_FOUND ||
                (pose_ray_hits_plane(ray, pose_at(xyz(1, 0, 2), 0, -90), &floor) &&
                 hypotf(floor.x, floor.y) < PORTAL_PLATFORM_M))
                continue;
            Pose into = pose_inverse(worlds_origin(&worlds, world));
            VisibleSector sector = portal_sector(&worlds, world, head);
            assert_true(portal_sector_reaches(
                &sector, pose_point(into, along(eye, pose_forward(ray), 40)), 0));
            culled += !portal_sector_reaches(
                &sector, pose_point(into, along(eye, pose_forward(ray), -40)), 0);
            View view = {.pose = ray,
                         .tan_left = -0.01F,
                         .tan_right = 0.01F,
                         .tan_down = -0.01F,
                         .tan_up = 0.01F,
                         .width = 1,
                         .height = 1};
            mat4s to_clip =
                glms_mat4_mul(view_world_to_clip(&view), pose_matrix(worlds_floor(&worlds)));
            assert_true(i % 10 || portal_in_view(worlds.items[world].from_deg,
                                                 worlds.items[world].to_deg, &to_clip));
        }
    }
    assert_true(culled > 20000);
}

static Box box_of(const TreeGlyph *glyph, float cell_m) {
    return (Box){glyph->foot.x - 1.4F * cell_m, glyph->foot.y - 1.8F * cell_m,
                 glyph->foot.x + 1.4F * cell_m, glyph->foot.y + (glyph->stem + 0.2F) * cell_m};
}

TEST(glyphs_never_overlap_and_show_height_and_carbon) {
    static const size_t counts[] = {1, 9, 64, MAX_SITE_TREES};
    static TreeGlyph glyphs[MAX_SITE_TREES];
    for (size_t round = 0; round < 24; round++) {
        WorldSet worlds = worlds_of(counts[round % 4], 2, "spacing_m", round % 3 ? "15" : "36.6");
        TreeGlyphScale scale = tree_glyph_scale(&worlds);
        assert_near(scale.units.branch_kg, 50, 0); /* 600 kg in twelve */
        assert_near(scale.units.root_kg, 20, 0);
        size_t count = tree_glyphs_lay_out(&worlds, 1, scale, 47 * (float)round, glyphs);
        assert_int_equal(count, counts[round % 4]);
        assert_true(glms_vec2_norm(glyphs[0].foot) <
                    scale.cell_m); /* the tallest is in its place */
        for (size_t i = 0; i < count; i++) {
            double height_m = worlds.forest.tree[TREE_HEIGHT][glyphs[i].tree];
            assert_near(glyphs[i].stem, height_m / 2, 1e-5);
            assert_near(glyphs[i].branches, 30 * height_m / 50, 0.5);
            assert_near(glyphs[i].roots, 5 * height_m / 20, 0.5);
            Box a = box_of(&glyphs[i], scale.cell_m);
            for (size_t j = 0; j < i; j++) {
                Box b = box_of(&glyphs[j], scale.cell_m);
                assert_true(a.right < b.left || b.right < a.left || a.top < b.bottom ||
                            b.top < a.bottom);
            }
        }
    }
}

TEST(a_map_of_many_islands_in_a_row_has_the_area_of_them_all) {
    enum { ISLANDS = 150 };
    static const double corners[4][2] = {{0, -1}, {1, -1}, {1, 1}, {0, 1}};
    DataTables tables = {0};
    DataTable *borders = data_tables_add(&tables, "borders", 4 * ISLANDS, arena);
    double *rings = data_table_add_column(borders, "ring", "", arena)->values;
    double *xs = data_table_add_column(borders, "map_x", "", arena)->values;
    double *ys = data_table_add_column(borders, "map_y", "", arena)->values;
    for (size_t i = 0; i < 4 * ISLANDS; i++) { /* they cover half the width and half the height */
        rings[i] = floor((double)i / 4);
        xs[i] = (rings[i] + 0.25 + 0.5 * corners[i % 4][0]) / ISLANDS - 0.5;
        ys[i] = corners[i % 4][1] * FOREST_MAP_HEIGHT / 4;
    }
    SiteMap map = {0};
    site_map_lay_out(&map, borders, box_around(0, 0, 1, 1), arena);
    double area = 0;
    for (const Box *box = map.land; box < map.land + map.land_count; box++)
        area += (box->right - box->left) * (box->top - box->bottom);
    assert_near(area, 0.25, 1e-4);
    assert_int_equal(map.border_count, 4 * ISLANDS);
}

TEST(a_timeline_stacks_the_sites_of_a_year_and_a_plot_follows_its_columns) {
    WorldSet worlds = worlds_of(1, 0, "span_deg", "220");
    Settings settings = settings_default(&wedges_vis.schema, arena);
    SiteChart chart = {0};
    assert_ok(settings_set(&settings, "context", "timeline", error));
    site_chart_lay_out(&chart, &worlds, &settings, arena);
    const vec2s *at = chart.places;
    assert_true(at[0].x == at[3].x && at[3].y > at[0].y + 0.01F && at[1].y == at[0].y);
    assert_near(at[1].x, (at[0].x + at[2].x) / 2, 1e-6);
    assert_ok(settings_set(&settings, "context", "plot", error));
    site_chart_lay_out(&chart, &worlds, &settings, arena);
    at = chart.places;
    assert_near(at[11].y - at[0].y, 11 * (at[1].y - at[0].y), 1e-5);
    for (size_t i = 0; i < TEST_SITES; i++) {
        assert_true(box_holds(SITE_TABLE_CHART, at[i].x, at[i].y));
        assert_int_equal(site_chart_snap(&chart, &worlds, glms_vec2_adds(at[i], 0.008F)), i);
    }
}
