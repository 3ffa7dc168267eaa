/* A terrain for tests: a square of 800 m that rises evenly to the east, under a grid of 8 by 8.
 * Cell (column, row), from 0 in the south-west, has two points with the mean column + 8 row, but
 * for the empty cell (6, 1). The cell (1, 6) is a hole. */
#pragma once

#include "support/technique.h"
#include "vis/terrain/study/terrain_data.h"
#include "vis/terrain/study/terrain_source.h"
#include "vis/terrain/study/terrain_tasks.h"

/* In UTM zone 10, whose central meridian, 123 degrees west, is the middle of the square. */
static inline Settings slope_settings(void) {
    Text heights = text_start(arena);
    Text points = text_start(arena);
    text_add(&heights, "ncols 8\nnrows 8\nxllcorner 499600\nyllcorner -400\ncellsize 100\n"
                       "NODATA_value -1\n");
    text_add(&points, "x,y,v,column\n0,0,5,5\n500000,0,,\n");
    for (int row = 7; row >= 0; row--) {
        for (int column = 0; column < 8; column++) {
            text_add(&heights, "%d%c", column == 1 && row == 6 ? -1 : 4 * column,
                     column < 7 ? ' ' : '\n');
            for (int side = -1; side <= 1 && (column != 6 || row != 1); side += 2)
                text_add(&points, "%d,%d,%d,%d\n", 499650 + 100 * column + 20 * side,
                         100 * row - 350, column + 8 * row + 3 * side, column);
        }
    }
    return settings_with(settings_default(&terrain_source.schema, arena),
                         WORDS("elevation", scratch_file("slope.asc", heights.chars),
                               "elevation_crs", "EPSG:32610", "grid", "8", "values",
                               scratch_file("points.csv", points.chars), "column", "v", "place",
                               "x\ny", "place_crs", "EPSG:32610"));
}

static inline bool slope_load(const char *const *words, Dataset *out_dataset) {
    Settings settings = settings_with(slope_settings(), words);
    return source_load(&terrain_source, &settings, arena, out_dataset, error);
}

static inline const Dataset *slope_with(const char *const *words) {
    Dataset *dataset = ARENA_NEW(arena, Dataset, 1);
    assert_ok(slope_load(words, dataset));
    return dataset;
}

/* The mean of the points in a square block of cells, by brute force. */
static inline double slope_mean(size_t cell, size_t side) {
    double sum = 0;
    double count = 0;
    for (size_t other = 0; other < 64; other++) {
        bool counts = other != 14 && other % 8 / side == cell % 8 / side &&
                      other / 8 / side == cell / 8 / side;
        sum += counts ? (double)other : 0;
        count += counts;
    }
    return count > 0 ? sum / count : NAN;
}
