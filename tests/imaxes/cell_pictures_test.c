/* Scatterplots with so many rows that they are drawn into pictures. */
#include "support/app.h"
#include "support/imaxes.h"

#include "vis/gl/draw_meter.h"
#include "vis/imaxes/picture_schedule.h"

enum { ROWS = 21000, BLUE = 0x8EC5F2 };

/* Nearly all rows are at 0, 0. The others are at 100, 100, and alone at 30, 70 or at 70, 30. */
static Shown plot_of_many_rows(const char *lone_x) {
    Dataset dataset = {.kind = "table"};
    DataTable *table = data_tables_add(&dataset.tables, "table", ROWS, arena);
    for (size_t column = 0; column < 2; column++) {
        double *values = data_table_add_column(table, column ? "b" : "a", "", arena)->values;
        values[5] = 100;
        values[ROWS - 1] = column ? 70 : 30;
    }
    const char *layout = text_format(arena, "%s at 0 0 -0.5 along 1 0 0\n%s at 0 0 -0.5", lone_x,
                                     *lone_x == 'a' ? "b" : "a");
    return show(&imaxes_vis, stimulus_of(dataset),
                SETTINGS("opacity", "1", "point_m", "0.004", "shelf", "false", "layout", layout));
}

static Vec3 spot(float across, float up) {
    return xyz(metres_along(across), 1.6F + metres_along(up), -0.5F);
}

static bool is_blue(const Photo *photo, Vec3 point) {
    return colour_distance(colour_at(photo, point), BLUE) <= 6;
}

TEST(a_lone_row_among_many_has_a_sharp_edge_from_close_up) {
    Shown vis = plot_of_many_rows("a");
    Vec3 lone = spot(0.3F, 0.7F);
    photograph(vis, pose_at(along(lone, xyz(0, 0, 1), 3), 0, 0));
    Photo photo = {0};
    for (int frame = 0; frame < 3; frame++)
        photo = photograph(vis, pose_at(along(lone, xyz(0, 0, 1), 0.1F), 0, 0));
    assert_true(is_blue(&photo, along(lone, xyz(1, 0, 0), 0.0016F)));
    assert_in_range(colour_at(&photo, along(lone, xyz(1, 0, 0), 0.0024F)) & 0xFF, 0, 50);
    photo = photograph(plot_of_many_rows("b"), pose_at(xyz(0.14F, 1.74F, -0.3F), 0, 0));
    assert_true(is_blue(&photo, spot(0.7F, 0.3F)) && !is_blue(&photo, lone));
}

static double vertices_of_frame(Shown vis, Photo *out_photo) {
    DrawMeter meter = draw_meter_begin(graphics_for_tests());
    *out_photo = photograph(vis, pose_at(xyz(0.14F, 1.74F, -0.25F), 0, 0));
    return draw_meter_end(&meter).vertices;
}

TEST(rows_are_drawn_again_for_a_filter_but_not_for_a_move) {
    TestParticipant participant = participant_of(plot_of_many_rows("a"));
    Photo photo;
    double first = vertices_of_frame(participant.vis, &photo);
    move_hand(&participant, HAND_LEFT, spot(0.5F, 0.5F), 0);
    set_trigger(&participant, HAND_LEFT, true);
    move_hand(&participant, HAND_LEFT, spot(0.6F, 0.5F), 0);
    assert_false(vertices_of_frame(participant.vis, &photo) > first - ROWS);
    assert_true(is_blue(&photo, spot(0.4F, 0.7F)));
    move_hand(&participant, HAND_LEFT, spot(0.5F, 0.5F), 0);
    set_trigger(&participant, HAND_LEFT, false);
    move_hand(&participant, HAND_RIGHT, xyz(0.032F, 1.6F + metres_along(1), -0.5F), 0);
    set_trigger(&participant, HAND_RIGHT, true);
    move_hand(&participant, HAND_RIGHT, xyz(0.032F, 1.6F + metres_along(0.8F), -0.5F), 0);
    vertices_of_frame(participant.vis, &photo);
    assert_true(is_blue(&photo, spot(0.3F, 0.7F)) && !is_blue(&photo, spot(1, 1)));
}

TEST(no_two_tiles_overlap) {
    for (size_t i = 0; i < ATLAS_TILES; i++) {
        TilePlace a = picture_tile_place(i);
        assert_true(a.x + a.side <= PICTURES_WIDTH && a.y + a.side <= PICTURES_HEIGHT);
        for (size_t k = 0; k < i; k++) {
            TilePlace b = picture_tile_place(k);
            assert_true(a.x >= b.x + b.side || b.x >= a.x + a.side || a.y >= b.y + b.side ||
                        b.y >= a.y + a.side);
        }
    }
}

/* What a tile would hold if the jobs were done. The content is 0 if it is a mixture. */
typedef struct {
    size_t cell, rows;
    uint64_t content;
} TileContents;

/* Returns its fragments. */
static double do_job(TileContents *tiles, const PictureRequests *requests, PictureJob job) {
    const CellRequest *cell = &requests->cells[job.request];
    TileContents *tile = &tiles[job.tile];
    if (job.row_count > 0 && job.first_row == 0)
        *tile = (TileContents){.cell = cell->cell, .content = cell->content};
    if (job.row_count > 0) {
        assert_true(tile->cell == cell->cell && tile->rows == job.first_row);
        tile->content = tile->content == cell->content ? tile->content : 0;
        tile->rows += job.row_count;
    }
    return requests->fragments[picture_level_of(job.tile)] * (double)job.row_count /
           (double)requests->rows;
}

/* A viewer wanders in front of a matrix of 15 by 15, and a filter changes now and then. */
static void look_at_matrix(CellRequest *cells, Vec3 viewer, uint64_t content) {
    for (size_t i = 0; i < 225; i++) {
        size_t row = i / 15;
        Vec3 middle = xyz(0.28F * (float)(i % 15), 0.28F * (float)row, 0);
        float distance_m = glms_vec3_distance(middle, viewer);
        cells[i] = (CellRequest){.cell = 2 * i,
                                 .content = content,
                                 .pixels = 240 / distance_m,
                                 .in_view = distance_m < 1.6F * viewer.z + 0.2F};
    }
}

TEST(every_cell_in_view_has_all_its_rows_in_every_frame_and_is_soon_up_to_date) {
    enum { STRETCH = 150, CHANGING = 30 };
    PictureSchedule *schedule = ARENA_NEW(arena, PictureSchedule, 1);
    PictureJobs *jobs = ARENA_NEW(arena, PictureJobs, 1);
    TileContents *tiles = ARENA_NEW(arena, TileContents, ATLAS_TILES);
    CellRequest cells[225];
    PictureRequests requests = {.cells = cells,
                                .count = 225,
                                .rows = 1000,
                                .top_level = ATLAS_LEVELS - 1,
                                .fragments = {1, 2, 4, 12, 40},
                                .allowed_fragments = 16,
                                .allowed_rows = 40000};
    gsl_rng *random = random_stream(arena, 1, STREAM_CHECK, 0, 0);
    picture_schedule_reset(schedule);
    Vec3 viewer = {0};
    uint64_t content = 1;
    for (size_t frame = 0; frame < 12 * STRETCH; frame++) {
        bool changing = frame % STRETCH < CHANGING;
        if (changing && (frame == 0 || random_index(random, 4) == 0))
            viewer = xyz((float)random_between(random, 1, 3), (float)random_between(random, 1, 3),
                         (float)random_between(random, 0.1, 0.7));
        content = changing ? 1 + random_index(random, 2) : content;
        look_at_matrix(cells, viewer, content);
        picture_schedule_plan(schedule, &requests, jobs);
        double spent = do_job(tiles, &requests, jobs->part);
        for (size_t i = 0; i < jobs->count; i++)
            spent += do_job(tiles, &requests, jobs->whole[i]);
        assert_true(changing || spent <= requests.allowed_fragments + 1);
        for (const CellRequest *cell = cells; cell < cells + 225; cell++) {
            size_t tile = schedule->pictures[cell->cell].tile;
            bool last = frame % STRETCH == STRETCH - 1;
            if (!cell->in_view && !last)
                continue;
            assert_true(tile != NOT_FOUND && tiles[tile].cell == cell->cell &&
                        tiles[tile].rows == requests.rows);
            assert_true(frame % STRETCH < CHANGING + 45 || tiles[tile].content == content);
            assert_true(!last || spent == 0);
        }
    }
}
