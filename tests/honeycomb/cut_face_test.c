/* The faces of diamonds, measured from their corners and from their pixels. */
#include "support/honeycomb.h"

#include "vis/honeycomb/cut_face.h"
#include "vis/honeycomb/hexbin_settings.h"

typedef struct {
    double area, reach; /* `reach` is of the furthest corner, as a share of the way to the rim */
    Point centroid;
} Face;

/* By the shoelace formula, from where the pyramid's edges meet the plane. */
static Face face_of(Vec3 plane) {
    Point corners[7];
    Face face = {0};
    for (int i = 0; i <= 6; i++) {
        Point rim = {HEX_CORNER * cos((i + 0.5) * PI / 3), HEX_CORNER * sin((i + 0.5) * PI / 3)};
        double kept = (1 - plane.z) / (1 + plane.x * rim.x + plane.y * rim.y);
        assert_true(kept > 0);
        corners[i] = (Point){kept * rim.x, kept * rim.y};
        face.reach = fmax(face.reach, kept);
    }
    for (int i = 0; i < 6; i++) {
        Point a = corners[i];
        Point b = corners[i + 1];
        double area = (a.x * b.y - b.x * a.y) / 2;
        face.area += area;
        face.centroid.x += area * (a.x + b.x) / 3;
        face.centroid.y += area * (a.y + b.y) / 3;
    }
    face.centroid = (Point){face.centroid.x / face.area, face.centroid.y / face.area};
    return face;
}

TEST(a_steeper_face_is_smaller_and_further_downhill_by_the_same_amounts_in_every_direction) {
    for (int degrees = 0; degrees < 360; degrees += 5)
        for (int tenths = 0; tenths <= 10; tenths++) {
            Point uphill = {cos(degrees * PI / 180), sin(degrees * PI / 180)};
            Face face = face_of(cut_face_plane(uphill, tenths / 10.0, false));
            assert_near(sqrt(face.area / HEX_ROW), 0.68 - 0.033 * tenths, 1e-4);
            assert_near(hypot(face.centroid.x, face.centroid.y), 0.018 * tenths, 1e-4);
            assert_true(face.centroid.x * uphill.x + face.centroid.y * uphill.y <
                        -0.016 * tenths + 1e-4);
            assert_true(face.reach < 1);
        }
}

/* A lone tile whose points lie mostly to the right. It is 0.75 m for 1.46 tiles. */
static Stimulus *lopsided_tile(void) {
    return stimulus_from("x,y\n0,0\n0.3,0\n0.3,0\n0.3,0\n",
                         SETTINGS("tile_size", "1", "kernel", "0.2"));
}

static Shown diamond(const char *pyramids) {
    return show(&hexbin_vis, lopsided_tile(),
                SETTINGS("style", "diamond", "colours", "greys", "contours", "false", "pyramids",
                         pyramids));
}

/* The face is lighter than any facet. Returns where its pixels are, and their area, in tiles. */
static Face photographed_face(Shown vis) {
    enum { STEPS = 100 };
    Photo photo = photograph(vis, standing_head());
    Pose plot = state_of(vis).objects[0].pose;
    Face face = {0};
    for (int row = 0; row < STEPS; row++)
        for (int column = 0; column < STEPS; column++) {
            Point at = {(column + 0.5) / STEPS - 0.5, (row + 0.5) / STEPS - 0.5};
            Vec3 point = xyz((float)(at.x * 0.75 / 1.46), (float)(at.y * 0.75 / 1.46), 0);
            uint32_t red = colour_at(&photo, pose_point(plot, point)) >> 16;
            if (hypot(at.x, at.y) < 0.49 && red > 0x40) {
                face.area++;
                face.centroid.x += at.x;
            }
        }
    return (Face){.area = face.area / STEPS / STEPS, .centroid.x = face.centroid.x / face.area};
}

TEST(a_pyramids_face_is_drawn_downhill_and_a_hollows_uphill) {
    for (int concave = 0; concave < 2; concave++) {
        Face face = photographed_face(diamond(concave ? "concave" : "convex"));
        assert_near(face.centroid.x, concave ? 0.18 : -0.18, 0.01);
        assert_near(sqrt(face.area / HEX_ROW), 0.35, 0.015);
    }
}

TEST(a_trial_that_was_recorded_with_wide_faces_is_replayed_with_them) {
    Shown vis = diamond("convex");
    VisState today = state_of(vis);
    VisState released = {.arena = arena};
    vis_state_add(&released, vis_state_scalar(&today, "tile_size"));
    hexbin_vis.restore(vis.self, &released);
    assert_near(photographed_face(vis).area, face_of(xyz(0.58F / (float)HEX_CORNER, 0, 0.63F)).area,
                0.01);
    hexbin_vis.restore(vis.self, &today);
    assert_near(photographed_face(vis).area, 0.35 * 0.35 * HEX_ROW, 0.01);
}

TEST(a_cut_rises_with_the_density) {
    Settings settings = settings_default(&hexbin_vis.schema, arena);
    assert_ok(settings_set(&settings, "style", "diamond", error));
    HoneycombLayout layout = hexbin_layout_of(&settings, ramp(), standing_head());
    honeycomb_layout_update(&layout, ARENA_NEW(arena, double, layout.tiles.count));
    const HexGrid *grid = &layout.tiles.plot.grid;
    size_t middle = hex_tile_at(grid, hex_place(grid, (Point){4, 3}));
    /* There are 200 x 2 x / 64 points to a unit of x, and 1 / 0.15 rows to a unit of y. */
    assert_near(layout.tiles.slope_x[middle], 6.25 / 0.15 * sqrt(0.75), 0.3);
    assert_true(honeycomb_cut_plane(&layout, middle).x >
                50 * fabsf(honeycomb_cut_plane(&layout, middle).y));
}
