/* The geometry of worlds, against closed forms and brute force. */
#include "support/forest.h"
#include "vis/wedges/dome.h"
#include "vis/wedges/glyphs.h"

static Grove grove_of(size_t trees_each, size_t worlds, const char *name, const char *value) {
    Settings settings = settings_default(&wedges_vis.schema, arena);
    assert_ok(settings_set(&settings, name, value, error));
    Grove grove = {0};
    grove_start(&grove, &settings, test_forest(trees_each), pose_at(xyz(1, 1.6F, 2), 40, 0));
    for (size_t i = 0; i < worlds; i++)
        grove_open(&grove, i, i, 0);
    grove_arrange(&grove);
    return grove;
}

TEST(the_ground_passes_through_the_eight_points_and_is_their_weighted_mean_between) {
    Grove grove = grove_of(1, 2, "spacing_m", "36");
    const Land *land = &grove.worlds[1].land;
    const float east_m = 36 * sqrtf(0.75F);
    const Vec3 centres[] = {xyz(0, 0, 0), xyz(0, 0, -36), xyz(east_m, 0.2F * east_m, 18),
                            xyz(-east_m, -0.2F * east_m, 18)};
    const Vec3 between = xyz(12, 0, 5);
    double sums[2] = {0};
    for (size_t i = 0; i < 8; i++) {
        Vec3 point = along(centres[i / 2], xyz(1, 0.2F, 0), i % 2 ? 7.3152F : 0);
        assert_near(land_height(land, point), point.y, 1e-4);
        double weight = pow(hypotf(point.x - between.x, point.z - between.z), -4);
        sums[0] += weight * point.y;
        sums[1] += weight;
    }
    assert_near(land_height(land, between), sums[0] / sums[1], 1e-4);
    assert_near(land_height(&grove.worlds[0].land, between), 0, 0);
}

TEST(springs_with_one_anchor_spread_evenly_about_it) {
    Grove grove = grove_of(1, 3, "span_deg", "220");
    grove.worlds[2].home_deg = 6;
    grove_arrange(&grove);
    for (size_t i = 0; i < 3; i++)
        assert_near(grove.worlds[i].resting_deg, 2 + ((float)i - 1) * MINIATURE_PITCH_DEG, 1e-4);
}

TEST(culling_keeps_whatever_either_eye_can_see_through_a_wedge) {
    uint32_t chance = 3;
    size_t culled = 0;
    for (size_t worlds = 1; worlds <= MAX_WORLDS; worlds++) {
        Grove grove = grove_of(1, worlds, "span_deg", worlds % 2 ? "360" : "220");
        for (int i = 0; i < 20000; i++) {
            Vec3 head =
                along(grove.anchor.position, bearing_direction((float)i), scatter(&chance, 0, 1));
            Vec3 eye = along(head, bearing_direction(scatter(&chance, 0, 360)), 0.035F);
            float yaw_deg = scatter(&chance, 0, 360);
            Pose ray = pose_at(eye, yaw_deg, scatter(&chance, -90, 90));
            size_t world = dome_world_along(&grove, ray);
            Vec3 floor;
            if (world == NOT_FOUND ||
                (pose_ray_hits_plane(ray, pose_at(xyz(1, 0, 2), 0, -90), &floor) &&
                 hypotf(floor.x, floor.y) < DOME_PLATFORM_M))
                continue;
            Pose into = pose_inverse(grove_world_pose(&grove, world));
            Sight sight = dome_sight(&grove, world, head);
            assert_true(
                sight_reaches(&sight, pose_point(into, along(eye, pose_forward(ray), 40)), 0));
            culled +=
                !sight_reaches(&sight, pose_point(into, along(eye, pose_forward(ray), -40)), 0);
            View view = {ray, -0.01F, 0.01F, -0.01F, 0.01F, 1, 1};
            mat4s to_clip =
                glms_mat4_mul(view_world_to_clip(&view), pose_matrix(grove_floor(&grove)));
            assert_true(i % 10 || dome_in_view(grove.worlds[world].from_deg,
                                               grove.worlds[world].to_deg, &to_clip));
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
        Grove grove = grove_of(counts[round % 4], 2, "spacing_m", round % 3 ? "15" : "36.6");
        GlyphScale scale = glyph_scale(&grove);
        assert_near(scale.branch_kg, 50, 0); /* 600 kg in twelve */
        assert_near(scale.root_kg, 20, 0);
        size_t count = glyphs_lay_out(&grove, 1, scale, 47 * (float)round, glyphs);
        assert_int_equal(count, counts[round % 4]);
        assert_true(glms_vec2_norm(glyphs[0].foot) <
                    scale.cell_m); /* the tallest is in its place */
        for (size_t i = 0; i < count; i++) {
            double height_m = grove.forest.tree[TREE_HEIGHT][glyphs[i].tree];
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

TEST(a_timeline_stacks_the_sites_of_a_year_and_a_plot_follows_its_columns) {
    Grove grove = grove_of(1, 0, "span_deg", "220");
    Settings settings = settings_default(&wedges_vis.schema, arena);
    SiteChart chart = {0};
    assert_ok(settings_set(&settings, "context", "timeline", error));
    site_chart_lay_out(&chart, &grove, &settings, arena);
    const vec2s *at = chart.places;
    assert_true(at[0].x == at[3].x && at[3].y > at[0].y + 0.01F && at[1].y == at[0].y);
    assert_near(at[1].x, (at[0].x + at[2].x) / 2, 1e-6);
    assert_ok(settings_set(&settings, "context", "plot", error));
    site_chart_lay_out(&chart, &grove, &settings, arena);
    at = chart.places;
    assert_near(at[11].y - at[0].y, 11 * (at[1].y - at[0].y), 1e-5);
    for (size_t i = 0; i < TEST_SITES; i++) {
        assert_true(box_holds(LECTERN_CHART, at[i].x, at[i].y));
        assert_int_equal(site_chart_snap(&chart, &grove, glms_vec2_adds(at[i], 0.008F)), i);
    }
}
