/* Probes ImAxes where the rows of a small table must lie. */
#include "support/app.h"
#include "support/imaxes.h"

#include "vis/draw/theme.h"

#define ALONG_A "a at 0 0 -0.5 along 1 0 0"
#define PLAIN "opacity", "1", "point_m", "0.008", "shelf", "false"
enum { ROWS = 5, BLUE = 0x8EC5F2 };

static const float a[ROWS] = {0, 0.27F, 0.52F, 0.77F, 1};
static const float b[ROWS] = {1, 0, 0.77F, 0.27F, 0.52F};
static const float c[ROWS] = {0, 1, 0.5F, 0.25F, 0.75F};

static Vec3 spot(float left_m, float across, float up) {
    return xyz(left_m + metres_along(across), 1.6F + metres_along(up), -0.5F);
}

static Photo photo_at(Shown vis, float x) {
    return photograph(vis, pose_at(xyz(x, 1.74F, 0), 0, 0));
}

static bool shows(const Photo *photo, Vec3 point, uint32_t colour) {
    return colour_distance(colour_at(photo, point), colour) <= 3;
}

/* A line is about a pixel wide, and the grid is grey. */
static bool has_line(const Photo *photo, Vec3 point) {
    bool found = false;
    for (int pixel = -1; pixel <= 1; pixel++) {
        uint32_t colour = colour_at(photo, along(point, xyz(0, 1, 0), 0.0011F * (float)pixel));
        found = found || (colour & 0xFF) > (colour >> 16) + 35;
    }
    return found;
}

/* A digit for each row. */
static const char *rows_in(const Photo *photo, float left_m, const float *across, const float *up) {
    char *digits = ARENA_NEW(arena, char, ROWS + 1);
    for (size_t row = 0; row < ROWS; row++)
        digits[row] = shows(photo, spot(left_m, across[row], up[row]), BLUE) ? '1' : '0';
    return digits;
}

TEST(points_lie_at_their_values_in_the_colours_of_their_categories) {
    Photo photo = photo_at(show(&imaxes_vis, five_rows(),
                                SETTINGS(PLAIN, "layout", (ALONG_A "\nb at 0 0 -0.5"), "colour",
                                         "kind", "colours", "FF0000\n00FF00")),
                           0.14F);
    for (size_t row = 0; row < ROWS; row++)
        assert_true(
            shows(&photo, spot(0, a[row], b[row]), row == 0 || row == 2 ? 0xFF0000 : 0x00FF00));
    assert_in_range(colour_distance(colour_at(&photo, spot(0, 0.3F, 0.5F)), 0), 0, 40);
}

TEST(a_number_sets_colour_along_viridis_and_area_from_a_quarter_to_four_times) {
    Photo photo = photo_at(
        show(&imaxes_vis, five_rows(),
             SETTINGS(PLAIN, "layout", (ALONG_A "\nb at 0 0 -0.5"), "colour", "c", "size", "c")),
        0.14F);
    assert_true(shows(&photo, spot(0, a[0], b[0]), 0x440154));
    assert_true(shows(&photo, spot(0, a[2], b[2]), 0x21908C));
    assert_true(shows(&photo, along(spot(0, a[1], b[1]), xyz(1, 0, 0), 0.0065F), 0xFDE725));
    assert_false(shows(&photo, along(spot(0, a[1], b[1]), xyz(1, 0, 0), 0.0095F), 0xFDE725));
    assert_false(shows(&photo, along(spot(0, a[0], b[0]), xyz(1, 0, 0), 0.0035F), 0x440154));
}

TEST(a_colour_that_was_bound_by_hand_is_drawn_and_replayed) {
    const char *const *settings = SETTINGS("opacity", "1", "point_m", "0.008", "bind", "true",
                                           "layout", (ALONG_A "\nb at 0 0 -0.5"));
    TestParticipant participant = participant_of(show(&imaxes_vis, five_rows(), settings));
    photo_at(participant.vis, 0.14F);
    move_hand(&participant, HAND_LEFT, xyz(-0.1F, 1.189F, -0.544F), 0); /* `c` on the shelf */
    set_trigger(&participant, HAND_LEFT, true);
    move_hand(&participant, HAND_LEFT, xyz(0.5F, 1.21F, -0.55F), 0);
    set_trigger(&participant, HAND_LEFT, false);
    VisState logged = state_of(participant.vis);
    Shown replayed = show(&imaxes_vis, five_rows(), settings);
    imaxes_vis.restore(replayed.self, &logged);
    for (size_t i = 0; i < 2; i++) {
        Photo photo = photo_at(i ? replayed : participant.vis, 0.14F);
        assert_true(shows(&photo, spot(0, a[0], b[0]), 0x440154));
        assert_true(shows(&photo, spot(0, a[1], b[1]), 0xFDE725));
    }
}

TEST(the_upper_filter_handle_of_a_short_axis_shows_beside_its_arrowhead) {
    Shown vis =
        show(&imaxes_vis, five_rows(), SETTINGS("layout", "a at 0 0 -0.5", "axis_m", "0.1"));
    Photo photo = photograph(vis, pose_at(xyz(0, 1.68F, -0.3F), 0, 0));
    uint32_t colour = colour_at(&photo, xyz(0, 1.68F, -0.5F));
    assert_true((colour >> 16) > (colour & 0xFF) + 60);
}

/* The texts of one frame, as `camera` sees them. */
static TextMeter texts_of(Shown vis, Pose camera) {
    TextMeter *meter = &graphics_for_tests()->text_meter;
    *meter = (TextMeter){.on = true, .viewer = camera.position, .arena = arena};
    vis.kind->prepare(vis.self, graphics_for_tests(), camera.position);
    TextMeter measured = *meter;
    *meter = (TextMeter){0};
    return measured;
}

/* A corner of a text on the camera's image, without the space above and below its digits. */
static vec2s seen_corner(const MeasuredText *text, size_t corner, Pose camera) {
    Vec3 seen = pose_point(pose_inverse(camera),
                           glms_vec3_lerp(text->corners[corner], text->corners[corner ^ 2], 0.25F));
    return (vec2s){{seen.x / -seen.z, seen.y / -seen.z}};
}

/* Whether all of `other` lies beyond one edge of `text`. */
static bool is_beyond_an_edge(const MeasuredText *text, const MeasuredText *other, Pose camera) {
    static const size_t around[] = {0, 1, 3, 2, 0};
    for (size_t i = 0; i < 4; i++) {
        vec2s from = seen_corner(text, around[i], camera);
        vec2s edge = glms_vec2_sub(seen_corner(text, around[i + 1], camera), from);
        size_t beyond = 0;
        for (size_t k = 0; k < 4; k++)
            beyond += glms_vec2_cross(edge, glms_vec2_sub(seen_corner(other, k, camera), from)) < 0;
        if (beyond == 4)
            return true;
    }
    return false;
}

TEST(axes_show_their_least_and_greatest_values_and_no_numbers_overlap_from_any_side) {
    Stimulus *stimulus = table_in(
        scratch_file("ends.csv", "a,b,c\n19.7,-0.013,1980\n80.4,0.92,10150\n50,0.5,5000\n"));
    static const char *const ends[] = {"19.7", "80.4", "−0.013", "0.920", "1980", "10150"};
    static const char layout[] = ALONG_A "\nb at 0 0 -0.5\nc at 0 0 -0.5 along 0 0 -1";
    for (int turn = 0; turn < 12; turn++) {
        Pose camera = pose_at(xyz(0.14F, 1.74F, -0.64F), 20 + 30 * (float)turn, -20);
        camera.position = pose_point(camera, xyz(0, 0, 0.7F));
        camera = turn ? camera : standing_head();
        TextMeter meter =
            texts_of(show(&imaxes_vis, stimulus,
                          SETTINGS("shelf", "false", "layout", turn ? layout : "matrix")),
                     camera);
        size_t found = 0;
        for (const MeasuredText *text = meter.texts; text < meter.texts + meter.count; text++) {
            found += names_find((Names){.items = (const char **)ends, .count = 6}, text->excerpt) !=
                     NOT_FOUND;
            for (const MeasuredText *other = meter.texts; other < text; other++)
                assert_true(strchr("abc", *text->excerpt) ||
                            is_beyond_an_edge(text, other, camera) ||
                            is_beyond_an_edge(other, text, camera));
        }
        assert_true(turn ? found >= 2 : found == 12);
    }
}

TEST(a_third_axis_gives_the_points_depth) {
    Shown vis = show(&imaxes_vis, five_rows(),
                     SETTINGS("point_m", "0.014", "layout",
                              (ALONG_A "\nb at 0 0 -0.5\nc at 0 0 -0.5 along 0 0 -1")));
    Photo photo = photograph(vis, pose_at(xyz(0.6F, 1.9F, -0.2F), 45, -15));
    for (size_t row = 0; row < ROWS; row++)
        assert_true(shows(
            &photo, along(spot(0, a[row], b[row]), xyz(0, 0, -1), metres_along(c[row])), BLUE));
}

TEST(rescaling_spreads_the_rows_that_are_left) {
    Photo photo = photo_at(show(&imaxes_vis, five_rows(),
                                SETTINGS(PLAIN, "layout", (ALONG_A " scale 27 77\nb at 0 0 -0.5"))),
                           0.14F);
    assert_string_equal(rows_in(&photo, 0, (float[]){0, 0, 0.5F, 1, 1}, b), "01110");
}

TEST(a_filter_reaches_a_linked_plot_and_no_other) {
    for (int linked = 0; linked < 2; linked++) {
        const char *layout = text_format(
            arena, ALONG_A "\nb at 0 0 -0.5\nc at %g 0 -0.5 filter 250 750", linked ? -0.2 : -0.5);
        Photo photo =
            photo_at(show(&imaxes_vis, five_rows(), SETTINGS(PLAIN, "layout", layout)), 0);
        assert_string_equal(rows_in(&photo, 0, a, b), linked ? "00111" : "11111");
        for (size_t row = 0; row < ROWS && linked; row++) {
            Vec3 on_line = xyz(-0.14F, 1.6F + metres_along(0.7F * c[row] + 0.3F * b[row]), -0.5F);
            assert_int_equal(has_line(&photo, on_line), row >= 2);
        }
    }
}

TEST(queries_on_one_column_add_up_and_those_on_two_narrow_each_other) {
    static const char *const cases[][2] = {{"c at 0.45 0 -0.5 filter 900 1000", "11010"},
                                           {"kind at 0.45 0 -0.5 filter 1 1", "00010"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *layout = text_format(
            arena, ALONG_A "\nb at 0 0 -0.5\nc at -0.2 0 -0.5 filter 0 300\n%s", cases[i][0]);
        Photo photo =
            photo_at(show(&imaxes_vis, five_rows(), SETTINGS(PLAIN, "layout", layout)), 0.14F);
        assert_string_equal(rows_in(&photo, 0, a, b), cases[i][1]);
    }
}

TEST(a_missing_value_has_its_own_place_until_a_filter_is_set_and_a_constant_the_middle) {
    for (int filtered = 0; filtered < 2; filtered++) {
        const char *layout = text_format(arena, "same at 0 0 -0.5 along 1 0 0\ngappy at 0 0 -0.5%s",
                                         filtered ? " filter 0 99" : "");
        Photo photo =
            photo_at(show(&imaxes_vis, five_rows(), SETTINGS(PLAIN, "layout", layout)), 0.14F);
        assert_true(shows(&photo, xyz(metres_along(0.5F), 1.6F + 0.28F * 0.17F, -0.5F), BLUE));
        assert_int_equal(shows(&photo, xyz(metres_along(0.5F), 1.6F + 0.28F * 0.06F, -0.5F), BLUE),
                         !filtered);
    }
}

TEST(bars_are_as_long_as_their_counts_and_fade_where_they_are_filtered_out) {
    static const float longest_m = 0.28F * 0.36F;
    for (int filtered = 0; filtered < 2; filtered++) {
        Shown vis =
            show(&imaxes_vis, five_rows(),
                 SETTINGS("layout", filtered ? "kind at 0 0 -0.5 filter 1 1" : "kind at 0 0 -0.5"));
        Photo photo = photo_at(vis, 0);
        float heights[] = {1.6F + metres_along(0.25F), 1.6F + metres_along(0.75F)};
        assert_int_equal(shows(&photo, xyz(0.64F * longest_m, heights[0], -0.5F), BLUE), !filtered);
        assert_true(has_line(&photo, xyz(0.64F * longest_m, heights[0], -0.5F)));
        assert_false(has_line(&photo, xyz(0.69F * longest_m, heights[0], -0.5F)));
        assert_true(shows(&photo, xyz(0.98F * longest_m, heights[1], -0.5F), BLUE));
        assert_false(has_line(&photo, xyz(1.03F * longest_m, heights[1], -0.5F)));
    }
}

TEST(feedback_rings_the_true_row_in_green) {
    Stimulus *stimulus = five_rows();
    stimulus->response.kind = RESPONSE_POINT;
    stimulus->revealed = true;
    stimulus->truth = answer_item(3);
    Photo photo = photo_at(
        show(&imaxes_vis, stimulus, SETTINGS("layout", (ALONG_A "\nb at 0 0 -0.5"))), 0.2F);
    Vec3 on_ring = glms_vec3_add(spot(0, a[3], b[3]), xyz(-0.0086F, 0, 0));
    assert_in_range(colour_distance(colour_at(&photo, on_ring), THEME_RIGHT), 0, 40);
}

TEST(feedback_draws_the_true_rows_line_in_green_and_a_wrong_answers_in_red) {
    Stimulus *stimulus = five_rows();
    stimulus->response.kind = RESPONSE_POINT;
    stimulus->revealed = true;
    stimulus->truth = answer_item(2);
    stimulus->answer = answer_item(1);
    Photo photo = photo_at(
        show(&imaxes_vis, stimulus, SETTINGS("layout", "a at 0 0 -0.5\nb at 0.3 0 -0.5")), 0.15F);
    for (size_t row = 1; row <= 2; row++) {
        Vec3 middle = xyz(0.15F, 1.6F + metres_along((a[row] + b[row]) / 2), -0.5F);
        assert_in_range(
            colour_distance(colour_at(&photo, middle), row == 2 ? THEME_RIGHT : THEME_WRONG), 0,
            40);
    }
}

static PFNGLBUFFERDATAPROC real_upload;
static size_t uploaded_bytes;

static void counted_upload(GLenum target, GLsizeiptr size, const void *data, GLenum usage) {
    uploaded_bytes += (size_t)size;
    real_upload(target, size, data, usage);
}

/* Of a frame in which one hand moves a plot and the other filters it. */
static size_t bytes_to_handle(size_t rows, size_t *out_draw_calls) {
    Dataset dataset = {.kind = "table"};
    DataTable *part = data_tables_add(&dataset.tables, "table", rows, arena);
    double *values = data_table_add_column(part, "a", "", arena)->values;
    for (size_t row = 0; row < rows; row++)
        values[row] = 100.0 * (double)(row % 2);
    TestParticipant participant = participant_of(
        show(&imaxes_vis, stimulus_of(dataset), SETTINGS("layout", (ALONG_A "\na at 0 0 -0.5"))));
    photo_at(participant.vis, 0);
    move_hand(&participant, HAND_LEFT, spot(0, 0.6F, 0.6F), 0);
    move_hand(&participant, HAND_RIGHT, xyz(0.032F, 1.6F + metres_along(1), -0.5F), 0);
    set_trigger(&participant, HAND_LEFT, true);
    set_trigger(&participant, HAND_RIGHT, true);
    move_hand(&participant, HAND_LEFT, spot(0, 0.6F, 0.9F), 0);
    assert_near(scalar_of(participant.vis, "axis2_filter_high").value, 70, 0);
    real_upload = glad_glBufferData;
    glad_glBufferData = counted_upload;
    uploaded_bytes = 0;
    *out_draw_calls = photo_at(participant.vis, 0).draw_calls;
    glad_glBufferData = real_upload;
    return uploaded_bytes;
}

TEST(moving_and_filtering_upload_and_draw_as_much_for_many_rows_as_for_few) {
    size_t calls[2];
    size_t few = bytes_to_handle(10, &calls[0]);
    assert_in_range(few, 1, 40000);
    assert_int_equal(bytes_to_handle(20000, &calls[1]), few);
    assert_int_equal(calls[0], calls[1]);
}
