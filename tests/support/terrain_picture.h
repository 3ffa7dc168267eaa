/* Shows the terrain of support/terrain.h, and probes its pixels. */
#pragma once

#include "support/app.h"
#include "support/terrain.h"

#include "vis/terrain/terrain_vis.h"

#define PLAIN "mesh_cells", "16", "hatching", "false", "lines", "false"
#define FLAT PLAIN, "exaggeration", "0"
enum { NO_DATA_COLOUR = 0x9E9E9E, EMPTY_CELL = 14, HOLE_CELL = 49 };

/* With the column as a second variable, and a road along the middle of row 3. */
static inline Stimulus *with_targets(size_t count, const double *zones) {
    static const Dataset *dataset;
    if (!dataset)
        dataset = slope_with(WORDS(
            "second_values", scratch_path("points.csv"), "second_column", "column", "second_place",
            "x\ny", "second_place_crs", "EPSG:32610", "lines_crs", "EPSG:32610", "lines",
            scratch_file("road.json",
                         "{\"type\":\"LineString\",\"coordinates\":[[499000,-50],[500000,-50]]}")));
    Stimulus *stimulus = ARENA_NEW(arena, Stimulus, 1);
    *stimulus = (Stimulus){.dataset = dataset};
    double *rows = data_table_add_column(data_tables_add(&stimulus->tables, "marked", count, arena),
                                         "zone", "", arena)
                       ->values;
    for (size_t i = 0; i < count; i++)
        rows[i] = zones[i];
    return stimulus;
}

static inline Vec3 on_map(Shown vis, float x, float y, float z) {
    return pose_point(state_of(vis).objects[0].pose, xyz(x, y, z));
}

static inline Vec3 cell_at(size_t cell, float exaggeration) {
    size_t row = cell / 8;
    return xyz(((float)(cell % 8) - 3.5F) / 8, ((float)row - 3.5F) / 8,
               exaggeration * (float)(cell % 8) / 200);
}

static inline uint32_t colour_of(const Photo *photo, Shown vis, Vec3 local) {
    return colour_at(photo, on_map(vis, local.x, local.y, local.z));
}

static inline Photo from_above(Shown vis, Vec3 eye) {
    return photograph(vis, pose_compose(state_of(vis).objects[0].pose, pose_at(eye, 0, 0)));
}

static inline void assert_colour(uint32_t actual, uint32_t expected) {
    assert_in_range(colour_distance(actual, expected), 0, 1);
}

static inline void look_from(Shown vis, Vec3 local) {
    update(vis, frame_with_head(pose_at(on_map(vis, local.x, local.y, local.z), 0, 0)));
}

static inline void press(Shown vis, PressKind kind) {
    InputFrame input = frame_with_head(standing_head());
    input_press(&input, (Press){.kind = kind, .hand = HAND_RIGHT});
    update(vis, input);
}

static inline int count_along(const Photo *photo, Shown vis, Vec3 from, float length_m,
                              uint32_t colour) {
    int runs = 0;
    bool within = false;
    for (int i = 0; i < 400; i++) {
        Vec3 at = along(from, xyz(1, 0, 0), length_m * (float)i / 400);
        bool now = colour_distance(colour_of(photo, vis, at), colour) < 30;
        runs += now && !within;
        within = now;
    }
    return runs;
}
