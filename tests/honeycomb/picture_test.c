/* A honeycomb plot's pixels, against what its numbers say, and pointing at it. */
#include "support/honeycomb.h"

#include "base/maths.h"
#include "vis/draw/theme.h"

#include <stb_image_write.h>

/* A tile at (1.5, 0.866), whose neighbours have these values, anticlockwise from the right. */
static const double neighbour_values[] = {10, 4, 6, 0, 9, 3};
static Stimulus *seven_tiles(void) {
    return stimulus_from("x,y,v\n1.5,0.866,3\n2.5,0.866,10\n2,1.732,4\n1,1.732,6\n0.5,0.866,0\n1,0,"
                         "9\n2,0,3\n0,0,0\n",
                         SETTINGS("value", "v", "tile_size", "1"));
}

/* The plot is 1 m wide, which here is 2.5 tiles and 0.65 at each side, unless it is 0.75 m tall
 * first. */
static Vec3 on_plot(Shown vis, double x, double y, float z) {
    double metres = 0.75 / (1.732 + 2 * 0.73);
    return pose_point(state_of(vis).objects[0].pose,
                      xyz((float)((x - 1.25) * metres), (float)((y - 0.866) * metres), z));
}

static uint32_t grey(double level) {
    return (uint32_t)lround(level) * 0x010101;
}

/* The share of a cosine-weighted sky that the walls hide, from a ray in each of many directions. */
static double hidden_sky(double x, double y) {
    enum { RAYS = 3600 };
    double sum = 0;
    for (int ray = 0; ray < RAYS; ray++) {
        double reach = INFINITY;
        double height = 0;
        for (int side = 0; side < 6; side++) {
            double closing = cos(2 * PI * (ray + 0.5) / RAYS - side * PI / 3);
            double distance = (0.5 - x * cos(side * PI / 3) - y * sin(side * PI / 3)) / closing;
            if (closing > 0 && distance < reach) {
                reach = distance;
                height = fmax(0, 2 * (neighbour_values[side] - 3) / 10);
            }
        }
        sum += pow(sin(atan2(height, reach)), 2);
    }
    return sum / RAYS;
}

TEST(a_heat_maps_tiles_have_the_colours_of_their_values) {
    Shown vis = show(&hexbin_vis, seven_tiles(), NULL);
    Photo photo = photograph(vis, standing_head());
    assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 2.5, 0.866, 0)), 0xFDE725), 0,
                    1);
    assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 0.5, 0.866, 0)), 0x440154), 0,
                    1);
    assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 1.9, 0.866, 0)), 0x35608D), 0,
                    2);
    assert_in_range(
        colour_distance(colour_at(&photo, on_plot(vis, 0, 1.732, 0)), HONEYCOMB_PANEL_COLOUR), 0,
        1);
}

TEST(the_reliefs_shade_is_the_integral_of_the_hidden_sky) {
    Shown vis = show(&hexbin_vis, seven_tiles(), SETTINGS("style", "relief", "colours", "greys"));
    Photo photo = photograph(vis, standing_head());
    for (int i = 0; i < 25; i++) {
        double x = 0.017 * i * cos(2.4 * i);
        double y = 0.017 * i * sin(2.4 * i);
        double lit = 0xF4 + 0.3 * (0x25 - 0xF4);
        assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 1.5 + x, 0.866 + y, 0)),
                                        grey(lit * (1 - 0.75 * hidden_sky(x, y)))),
                        0, 2);
    }
    assert_int_equal(colour_at(&photo, on_plot(vis, 2.1, 0.866, 0)), 0x252525);
}

static double value_pointed(Shown vis, const Stimulus *stimulus) {
    return honeycomb_tiles_of(stimulus).value[(size_t)scalar_of(vis, "pointed").value];
}

TEST(with_depth_a_tall_tile_hides_the_one_behind_it_from_the_eye_and_from_the_beam) {
    Stimulus *stimulus = seven_tiles();
    for (int deep = 0; deep < 2; deep++) {
        Shown vis = show(&hexbin_vis, stimulus,
                         SETTINGS("depth", deep ? "true" : "false", "max_height_m", "0.3"));
        Vec3 eye = on_plot(vis, 4.5, 0.866, 0.8F);
        Vec3 target = on_plot(vis, 1.5, 0.866, 0);
        update(vis, aiming(eye, target, false));
        assert_near(value_pointed(vis, stimulus), deep ? 10 : 3, 0);
        update(vis, frame_with_head(standing_head()));
        Photo photo = photograph(vis, aiming(eye, target, false).hands[HAND_LEFT].aim.pose);
        assert_int_equal(colour_at(&photo, target) >> 16 > 0x90, deep);
    }
}

static size_t tile_at(const Stimulus *stimulus, Point point) {
    HexGrid grid = honeycomb_tiles_of(stimulus).plot.grid;
    return hex_tile_at(&grid, hex_place(&grid, point));
}

TEST(a_click_picks_a_candidate_and_takes_hold_anywhere_else) {
    Stimulus *stimulus = seven_tiles();
    double candidate = (double)tile_at(stimulus, (Point){1, 0});
    stimulus->prompt = "Which?";
    stimulus->response = (Response){
        .kind = RESPONSE_POINT, .candidates = &(size_t){(size_t)candidate}, .candidate_count = 1};
    Shown vis = show(&hexbin_vis, stimulus, NULL);
    update(vis, aiming(xyz(0, 1.3F, 0), on_plot(vis, 2, 0, 0), true));
    assert_true(isnan(scalar_of(vis, "picked").value) && scalar_of(vis, "held").value == 1);
    update(vis, frame_with_head(standing_head()));
    update(vis, aiming(xyz(0, 1.3F, 0), on_plot(vis, 1.2, 0.2, 0), true));
    assert_true(scalar_of(vis, "picked").value == candidate && scalar_of(vis, "held").value == 0);
}

TEST(feedback_outlines_the_true_tile_and_a_wrong_answer) {
    Stimulus *stimulus = seven_tiles();
    stimulus->response = (Response){.kind = RESPONSE_POINT};
    stimulus->truth = answer_item(tile_at(stimulus, (Point){1, 0}));
    stimulus->answer = answer_item(tile_at(stimulus, (Point){2, 0}));
    stimulus->revealed = true;
    Shown vis = show(&hexbin_vis, stimulus, NULL);
    Photo photo = photograph(vis, standing_head());
    assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 1 - 0.44, 0, 0)), THEME_RIGHT),
                    0, 2);
    assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 2 - 0.44, 0, 0)), THEME_WRONG),
                    0, 2);
}

/* The last of 1,200 tiles is the darkest, and its label is a white stroke. */
TEST(the_last_of_many_labels_is_drawn_and_moves_with_the_plot) {
    Text table = text_start(arena);
    text_add(&table, "x,y,v,name\n");
    for (int row = 0; row < 30; row++)
        for (int column = 0; column < 40; column++) {
            bool last = row == 29 && column == 39;
            text_add(&table, "%g,%g,%d,%s\n", column + 0.5 * (row % 2), row * HEX_ROW, last,
                     last ? "I" : text_format(arena, "%d-%d", column, row));
        }
    Stimulus *stimulus =
        stimulus_from(table.chars, SETTINGS("value", "v", "label", "name", "tile_size", "1"));
    Shown vis = show(&hexbin_vis, stimulus, SETTINGS("colours", "greys", "width_m", "4.08"));
    photograph(vis, standing_head());
    carry(vis, 0, pose_at(xyz(1, 1, -2), 40, -20), standing_head());
    /* The plot is 39.5 tiles and two margins of 0.65 wide, so a tile is 0.1 m. */
    Pose label = pose_compose(state_of(vis).objects[0].pose,
                              pose_at(xyz(1.975F, 1.45F * (float)HEX_ROW, 0), 0, 0));
    Photo photo = photograph(vis, pose_compose(label, pose_at(xyz(0, 0, 0.2F), 0, 0)));
    assert_int_equal(colour_at(&photo, label.position), 0xFFFFFF);
    assert_int_equal(colour_at(&photo, pose_point(label, xyz(0.02F, 0, 0))), 0x252525);
}

TEST(amber_shows_a_lone_point_through_its_tile_and_hides_those_of_the_densest) {
    Stimulus *stimulus =
        stimulus_from("x,y\n0,0\n2,0\n2,0\n2,0\n2,0\n", SETTINGS("tile_size", "1"));
    Shown vis = show(&hexbin_vis, stimulus,
                     SETTINGS("amber", "true", "point_mm", "20", "colours", "greys"));
    Photo photo = photograph(vis, standing_head());
    Pose plot = state_of(vis).objects[0].pose;
    double tile = 0xF4 + 0.25 * (0x25 - 0xF4);
    assert_near(colour_at(&photo, pose_point(plot, xyz(-1 / 3.3F, 0.05F, 0))) >> 16,
                0.25 * tile + 0.75 * 247, 1.5);
    assert_near(colour_at(&photo, pose_point(plot, xyz(-1 / 3.3F, 0, 0))) >> 16,
                0.25 * tile + 0.75 * (0.15 * 247 + 0.85 * 31), 2);
    assert_int_equal(colour_at(&photo, pose_point(plot, xyz(1 / 3.3F, 0, 0))), 0x252525);
}

TEST(a_scatter_plot_shows_every_point_and_no_tile) {
    Stimulus *stimulus =
        stimulus_from("x,y\n0,0\n2,0\n2,0\n2,0\n2,0\n", SETTINGS("tile_size", "1"));
    Shown vis = show(&hexbin_vis, stimulus,
                     SETTINGS("style", "scatter", "point_mm", "20", "point_opacity", "0.5"));
    Photo photo = photograph(vis, standing_head());
    Pose plot = state_of(vis).objects[0].pose;
    assert_near(colour_at(&photo, pose_point(plot, xyz(-1 / 3.3F, 0, 0))) >> 16, (247 + 31) / 2.0,
                2);
    assert_near(colour_at(&photo, pose_point(plot, xyz(1 / 3.3F, 0, 0))) >> 16, 31 + 216 / 16.0, 2);
    assert_int_equal(colour_at(&photo, pose_point(plot, xyz(1 / 3.3F, 0.05F, 0))),
                     HONEYCOMB_PANEL_COLOUR);
}

/* The values 3 and 4 are in the lower of two classes, and 6 is in the upper. */
TEST(tiles_of_one_class_share_a_colour_and_the_relief_still_tells_them_apart) {
    for (int relief = 0; relief < 2; relief++) {
        Shown vis = show(&hexbin_vis, seven_tiles(),
                         SETTINGS("classes", "equal-interval", "class_count", "2", "colours",
                                  "greys", "relief", relief ? "true" : "false"));
        Photo photo = photograph(vis, standing_head());
        assert_in_range(colour_distance(colour_at(&photo, on_plot(vis, 1.5, 0.866, 0)),
                                        grey(0xF4 * (1 - relief * 0.75 * hidden_sky(0, 0)))),
                        0, 2);
        assert_int_equal(colour_at(&photo, on_plot(vis, 1, 1.732, 0)), 0x252525);
        assert_int_equal(colour_at(&photo, on_plot(vis, 2, 1.732, 0)) == 0xF4F4F4, !relief);
    }
}

static void save_png(const char *name, const uint32_t *colours, int width, int height) {
    uint8_t *bytes = ARENA_NEW(arena, uint8_t, (size_t)(3 * width * height));
    for (int i = 0; i < 3 * width * height; i++)
        bytes[i] = (uint8_t)(colours[i / 3] >> (16 - 8 * (i % 3)));
    assert_true(stbi_write_png(scratch_path(name), width, height, 3, bytes, 0));
}

/* Two tiles have pictures, and the third has no value. */
static Stimulus *tile_map(const char *context) {
    /* The middle two of its four columns have a red, a green, a blue and a white pixel. */
    static const uint32_t wide[] = {0, 0xFF0000, 0x00FF00, 0, 0, 0x0000FF, 0xFFFFFF, 0};
    save_png("wide.png", wide, 4, 2);
    save_png("plain.png", &(uint32_t){0x804020}, 1, 1);
    return stimulus_from(
        "x,y,v,file\n0,0,1,wide.png\n1,0,5,plain.png\n2,0,,\n",
        SETTINGS("value", "v", "picture", "file", "tile_size", "1", "context", context));
}

TEST(a_tile_shows_the_middle_of_its_picture_upright_within_its_own_colour) {
    static const struct {
        float x, y; /* in tiles, from the middle one */
        uint32_t colour;
    } probes[] = {
        {-1.12F, 0.12F, 0xFF0000},          {-0.88F, 0.12F, 0x00FF00}, {-1.12F, -0.12F, 0x0000FF},
        {-0.88F, -0.12F, 0xFFFFFF},         {0, 0, 0x804020},          {0, 0.4F, 0xFDE725},
        {0.6F, 0, HONEYCOMB_CONTEXT_COLOUR}};
    Shown vis = show(&hexbin_vis, tile_map("true"), SETTINGS("style", "relief"));
    Photo photo = photograph(vis, standing_head());
    for (size_t i = 0; i < COUNT_OF(probes); i++) {
        Vec3 at = pose_point(state_of(vis).objects[0].pose,
                             xyz(probes[i].x / 3.3F, probes[i].y / 3.3F, 0));
        assert_in_range(colour_distance(colour_at(&photo, at), probes[i].colour), 0, 1);
    }
}

TEST(a_row_without_a_value_is_drawn_only_for_context_and_is_never_on_the_scale) {
    for (int context = 0; context < 2; context++) {
        Stimulus *stimulus = tile_map(context ? "true" : "false");
        HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
        size_t tile = tile_at(stimulus, (Point){2, 0});
        assert_int_equal(honeycomb_tile_is_drawn(&tiles, tile), context);
        assert_false(honeycomb_tile_has_value(&tiles, tile));
        assert_true(tiles.range.low == 1 && tiles.range.high == 5);
    }
}
