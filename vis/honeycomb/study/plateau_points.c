#include "vis/honeycomb/study/plateau_points.h"

#include "vis/honeycomb/study/place_points.h"

#include <assert.h>
#include <math.h>

enum { WAVES = 4, MIN_POINTS_PER_TILE = 10 };

/* Levels are shares of the plot's largest count. */
static const double level_step = 0.15;
static const Range plateau_levels = {0.25, 1};
static const Range group_levels = {0.55, 0.85};
static const double count_spread = 0.1; /* among the tiles of a group that do not lead */
static const double least_share = 0.03; /* of a count or a slope */
static const double group_weight = 8;   /* of a slope that is asked about, beside any other */

/* The plot's grid, with more tiles on every side. */
typedef struct {
    const HoneycombPlot *plot;
    HexGrid grid;
    size_t count, extra_columns, extra_rows;
    double *levels; /* 0 for a tile that gets no points */
    WantedTile *wanted;
} WideGrid;

static HexGrid widened(const HoneycombPlot *plot, size_t *out_columns, size_t *out_rows) {
    HexGrid grid = plot->grid;
    *out_columns = (size_t)ceil(honeycomb_generated_margin(plot));
    *out_rows = 2 * (size_t)ceil(honeycomb_generated_margin(plot) / HEX_ROW / 2);
    grid.origin = hex_point(&grid, (Point){-(double)*out_columns, -(double)*out_rows * HEX_ROW});
    grid.columns += 2 * *out_columns;
    grid.rows += 2 * *out_rows;
    return grid;
}

static size_t wide_tile(const WideGrid *wide, size_t tile) {
    size_t columns = wide->plot->grid.columns;
    return (tile / columns + wide->extra_rows) * wide->grid.columns + tile % columns +
           wide->extra_columns;
}

/* The plot's first column lies before its bounds. */
static bool gets_points(const WideGrid *wide, size_t tile) {
    const HoneycombPlot *plot = wide->plot;
    double margin = honeycomb_generated_margin(plot);
    Point at = hex_place(&plot->grid, hex_point(&wide->grid, hex_centre(&wide->grid, tile)));
    Point end = hex_place(&plot->grid, plot->bounds.high);
    return at.x > 1 - margin && at.x < end.x + margin && at.y > -margin && at.y < end.y + margin;
}

bool honeycomb_has_plateaus(const HoneycombPlot *plot, size_t count) {
    Point end = hex_place(&plot->grid, plot->bounds.high);
    double margins = 2 * honeycomb_generated_margin(plot);
    return !plot->smooth &&
           (double)count >= MIN_POINTS_PER_TILE * (end.x + margins) * (end.y + margins) / HEX_ROW;
}

static double clamped(double value, Range range) {
    return fmin(fmax(value, range.low), range.high);
}

static double highest_drawn_level(const WideGrid *wide) {
    double highest = 0;
    for (size_t i = 0; i < wide->count; i++)
        highest = wide->wanted[i].weight > 0 ? fmax(highest, wide->levels[i]) : highest;
    return highest;
}

/* A sum of long waves, rounded to steps. */
static void add_plateaus(WideGrid *wide, gsl_rng *random) {
    for (int wave = 0; wave < WAVES; wave++) {
        double angle = (wave + gsl_rng_uniform(random)) * PI / WAVES;
        double per_tile = 2 * PI / random_between(random, 13, 24);
        double phase = random_between(random, 0, 2 * PI);
        for (size_t i = 0; i < wide->count; i++) {
            Point at = hex_centre(&wide->grid, i);
            wide->levels[i] += cos(phase + per_tile * (at.x * cos(angle) + at.y * sin(angle)));
        }
    }
    for (size_t i = 0; i < wide->count; i++)
        wide->levels[i] = clamped(0.7 + level_step * round(wide->levels[i]), plateau_levels);
}

/* Around the group, the level changes by at most one step from each tile to the next. */
static void level_group(WideGrid *wide, const TileGroup *group) {
    size_t middle = group->asterisk != NOT_FOUND ? group->asterisk : group->tiles[group->count / 2];
    double level = clamped(wide->levels[wide_tile(wide, middle)], group_levels);
    for (size_t i = 0; i < wide->count; i++) {
        Point at = hex_centre(&wide->grid, i);
        double distance = INFINITY;
        for (size_t k = 0; k <= group->count; k++) {
            size_t member = k < group->count ? group->tiles[k] : middle;
            Point other = hex_centre(&wide->grid, wide_tile(wide, member));
            distance = fmin(distance, hypot(at.x - other.x, at.y - other.y));
        }
        double reach = level_step * round(distance);
        wide->levels[i] = clamped(wide->levels[i], (Range){level - reach, level + reach});
    }
}

/* Deals out a share to each tile of the group. The best tile gets `best`. Two others at random get
 * `next` and `furthest`, and the rest get shares from `next` to `rest_end`. */
static void deal_shares(const TileGroup *group, double best, double next, double rest_end,
                        double furthest, gsl_rng *random, double *out_shares) {
    assert(group->count >= 3);
    double others[COUNT_OF(group->tiles)] = {next, furthest};
    for (size_t i = 2; i + 1 < group->count; i++)
        others[i] = next + gsl_rng_uniform(random) * (rest_end - next);
    random_shuffle(random, others, group->count - 1, sizeof *others);
    for (size_t i = 0, dealt = 0; i < group->count; i++)
        out_shares[i] = group->tiles[i] == group->best ? best : others[dealt++];
}

/* One tile stands out at each end, so that the odd one out need not be the answer. */
static void plan_counts(WideGrid *wide, const TileQuestion *question, const TileGroup *group,
                        gsl_rng *random) {
    double sign = question->least ? -1 : 1;
    double level = wide->levels[wide_tile(wide, group->best)];
    double reach = count_spread / 2 + group->margin;
    level = reach < 0.45 ? clamped(level, (Range){least_share + reach, 1 - reach})
                         : (question->least ? least_share + reach : 1 - reach);
    double shares[COUNT_OF(group->tiles)];
    deal_shares(group, level + sign * reach, level + sign * count_spread / 2,
                level - sign * count_spread / 2, level - sign * reach, random, shares);
    for (size_t i = 0; i < group->count; i++)
        wide->levels[wide_tile(wide, group->tiles[i])] =
            clamped(shares[i], (Range){least_share, 1});
}

static void plan_slopes(WideGrid *wide, const TileQuestion *question, const TileGroup *group,
                        gsl_rng *random) {
    double best = question->least ? least_share : 1;
    double furthest = question->least ? 1 : least_share;
    double shares[COUNT_OF(group->tiles)];
    deal_shares(group, best, best + (question->least ? 1 : -1) * group->margin, furthest, furthest,
                random, shares);
    for (size_t i = 0; i < group->count; i++)
        wide->wanted[wide_tile(wide, group->tiles[i])] =
            (WantedTile){.slope = shares[i], .weight = group_weight};
}

/* Returns the count of a tile of level 1. Tiles of one level get the same count, and the points
 * that rounding leaves over go to tiles that are not drawn. */
static double share_out_points(WideGrid *wide, size_t count) {
    assert(wide->count > 0);
    double total = 0;
    for (size_t i = 0; i < wide->count; i++)
        total += wide->levels[i];
    double largest = floor((double)count / total) + 1;
    size_t given = SIZE_MAX;
    while (given > count) {
        largest--;
        given = 0;
        for (size_t i = 0; i < wide->count; i++)
            given += wide->wanted[i].count = (size_t)round(largest * wide->levels[i]);
    }
    for (size_t i = 0; given < count; i = (i + 1) % wide->count) {
        bool takes_one = wide->wanted[i].weight == 0 && (wide->levels[i] > 0 || i == 0);
        wide->wanted[i].count += takes_one;
        given += takes_one;
    }
    return largest;
}

static void plan_tiles(WideGrid *wide, const TileQuestion *question, const TileGroup *group,
                       gsl_rng *random) {
    const HexGrid *grid = &wide->plot->grid;
    for (size_t tile = 0; tile < grid->columns * grid->rows; tile++)
        if (!honeycomb_tile_is_cropped(wide->plot, tile))
            wide->wanted[wide_tile(wide, tile)] =
                (WantedTile){.slope = random_between(random, least_share, 0.92), .weight = 1};
    add_plateaus(wide, random);
    if (group)
        level_group(wide, group);
    double highest = highest_drawn_level(wide);
    for (size_t i = 0; i < wide->count; i++)
        wide->levels[i] = gets_points(wide, i) ? wide->levels[i] / highest : 0;
    if (group)
        (question->of_slopes ? plan_slopes : plan_counts)(wide, question, group, random);
}

/* To a ten-thousandth of a tile or finer, which keeps the exported numbers short. */
static void round_all(double *values, size_t count, double tile_size) {
    double per_unit = pow(10, 4 - floor(log10(tile_size)));
    for (size_t i = 0; i < count; i++)
        values[i] = rint(values[i] * per_unit) / per_unit;
}

void honeycomb_generate_plateau_points(const HoneycombPlot *plot, size_t count,
                                       const TileQuestion *question, const TileGroup *group,
                                       gsl_rng *random, DataTables *tables, Arena *arena) {
    assert(plot->cropped && honeycomb_has_plateaus(plot, count) && !question == !group);
    Arena scratch = {0};
    WideGrid wide = {.plot = plot};
    wide.grid = widened(plot, &wide.extra_columns, &wide.extra_rows);
    wide.count = wide.grid.columns * wide.grid.rows;
    wide.levels = ARENA_NEW(&scratch, double, wide.count);
    wide.wanted = ARENA_NEW(&scratch, WantedTile, wide.count);
    plan_tiles(&wide, question, group, random);
    double largest = share_out_points(&wide, count);
    double *x = NULL;
    double *y = NULL;
    honeycomb_add_point_table(count, tables, arena, &x, &y);
    honeycomb_place_points(&(WantedGrid){.columns = wide.grid.columns,
                                         .rows = wide.grid.rows,
                                         .tiles = wide.wanted,
                                         .kernel = plot->kernel,
                                         .usual_count = group_levels.low * largest},
                           random, x, y);
    for (size_t i = 0; i < count; i++) {
        Point point = hex_point(&wide.grid, (Point){x[i], y[i]});
        x[i] = point.x;
        y[i] = point.y;
    }
    round_all(x, count, plot->grid.size);
    round_all(y, count, plot->grid.size / plot->grid.stretch);
    Points points = {.x = x, .y = y, .count = count};
    Density density = density_estimate(&plot->grid, points, plot->kernel, &scratch);
    honeycomb_bin_points(plot, points, &density, tables, arena);
    arena_clear(&scratch);
}
