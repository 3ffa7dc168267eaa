#include "analysis/spatial/hexbin_table.h"

#include "analysis/spatial/density.h"

#include <math.h>

enum { MAX_TILES_WITH_DENSITY = 40000, MAX_COUNTED_TILES = 50 * 1000 * 1000 };

cJSON *hexbin_table(HexGrid grid, Points points, const char *file, Error *error) {
    Bounds bounds = points_bounds(points);
    if (bounds.low.x > bounds.high.x) {
        error_in(error, file, "none of the %zu rows has both an x and a y", points.count);
        return NULL;
    }
    if (!hex_cover(&grid, bounds, MAX_COUNTED_TILES)) {
        error_in(error, file, "the points span %g by %g, which takes more than %d tiles of %g",
                 bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y, MAX_COUNTED_TILES,
                 grid.size);
        error_hint(error, "use a larger --size, or remove the rows that lie far out");
        return NULL;
    }
    Arena scratch = {0};
    size_t count = grid.columns * grid.rows;
    const uint32_t *counts = hex_count(&grid, points, &scratch);
    Density density = count <= MAX_TILES_WITH_DENSITY
                          ? density_estimate(&grid, points, 0.5, &scratch)
                          : (Density){0};
    cJSON *result = result_put(cJSON_CreateObject(), FIELDS(NUM("n", points.count - counts[count]),
                                                            NUM("dropped", counts[count])));
    cJSON *table = cJSON_AddArrayToObject(result, "tiles");
    for (size_t i = 0; i < count; i++) {
        if (counts[i] == 0)
            continue;
        Point centre = hex_point(&grid, hex_centre(&grid, i));
        DensityPlane plane = density.values ? density_over_tile(&density, &grid, i)
                                            : (DensityPlane){.height = NAN, .slope = {NAN, NAN}};
        result_add_row(table, FIELDS(NUM("x", centre.x), NUM("y", centre.y),
                                     NUM("count", counts[i]), NUM("density", plane.height),
                                     NUM("slope_x", plane.slope.x), NUM("slope_y", plane.slope.y)));
    }
    if (counts[count] > 0)
        result_note(result, "%u of %zu rows were dropped for a missing value.", counts[count],
                    points.count);
    if (!density.values)
        result_note(result,
                    "The grid has %zu tiles, and density and slope are computed for at most %d, so "
                    "only the counts are given. A larger --size makes fewer tiles.",
                    count, MAX_TILES_WITH_DENSITY);
    arena_clear(&scratch);
    return result;
}
