#include "vis/honeycomb/study/tile_group.h"

#include <assert.h>
#include <math.h>

static size_t side_count(const TileQuestion *question) {
    return question->by_asterisk ? 1 : (size_t)(question->box.high - question->box.low) + 1;
}

static bool can_be_asked_about(const HoneycombTiles *tiles, const TileQuestion *question,
                               size_t tile) {
    bool can = honeycomb_tile_has_value(tiles, tile);
    for (int side = 0; can && question->avoids_edge && side < 6; side++)
        can = honeycomb_tile_has_value(tiles, hex_neighbour(&tiles->plot.grid, tile, side));
    return can;
}

/* The neighbours of `first`, or a box with it in one corner. The shapes of a box are numbered from
 * 0 to the square of side_count. Returns whether the group fits on the plot. */
static bool group_at(const HoneycombTiles *tiles, const TileQuestion *question, size_t first,
                     size_t shape, TileGroup *group) {
    const HexGrid *grid = &tiles->plot.grid;
    size_t columns = (size_t)question->box.low + shape % side_count(question);
    size_t rows = (size_t)question->box.low + shape / side_count(question);
    assert(columns <= MAX_BOX_SIDE && rows <= MAX_BOX_SIDE);
    group->asterisk = question->by_asterisk ? first : NOT_FOUND;
    group->count = question->by_asterisk ? 6 : columns * rows;
    bool fits = honeycomb_tile_has_value(tiles, first) &&
                (question->by_asterisk || first % grid->columns + columns <= grid->columns);
    for (size_t i = 0; fits && i < group->count; i++) {
        group->tiles[i] = question->by_asterisk ? hex_neighbour(grid, first, (int)i)
                                                : first + i / columns * grid->columns + i % columns;
        fits = can_be_asked_about(tiles, question, group->tiles[i]);
    }
    return fits;
}

/* The shape is drawn first, since a small box fits in more places than a large one. */
bool tile_group_choose(const HoneycombTiles *tiles, const TileQuestion *question, gsl_rng *random,
                       TileGroup *out_group) {
    size_t shape_count = side_count(question) * side_count(question);
    size_t shapes[MAX_BOX_SIDE * MAX_BOX_SIDE];
    for (size_t i = 0; i < shape_count; i++)
        shapes[i] = i;
    random_shuffle(random, shapes, shape_count, sizeof *shapes);
    size_t found = 0;
    TileGroup group = {0};
    for (size_t i = 0; i < shape_count && found == 0; i++)
        for (size_t first = 0; first < tiles->count; first++)
            if (group_at(tiles, question, first, shapes[i], &group) &&
                random_index(random, ++found) == 0)
                *out_group = group;
    if (found > 0)
        out_group->best = out_group->tiles[random_index(random, out_group->count)];
    return found > 0;
}

bool tile_group_measure(const HoneycombTiles *tiles, const TileQuestion *question,
                        TileGroup *group) {
    const double *measure = question->of_slopes ? tiles->slope : tiles->value;
    double best = -INFINITY;
    double second = -INFINITY;
    for (size_t i = 0; i < group->count; i++) {
        size_t tile = group->tiles[i];
        if (!honeycomb_tile_has_value(tiles, tile))
            return false;
        double score = question->least ? -measure[tile] : measure[tile];
        group->best = score > best ? tile : group->best;
        second = fmax(second, fmin(score, best));
        best = fmax(best, score);
    }
    group->margin = (best - second) /
                    (question->of_slopes ? tiles->max_slope : tiles->range.high - tiles->range.low);
    return range_holds(question->margin, group->margin);
}

static size_t position_of_best(const TileGroup *group) {
    size_t position = 0;
    while (group->tiles[position] != group->best)
        position++;
    return position;
}

/* In smooth data the highest tile of a box is mostly in one of its corners. So one group is drawn
 * for each shape and position of the answer, and then one of those. */
bool tile_group_find(const HoneycombTiles *tiles, const TileQuestion *question, gsl_rng *random,
                     TileGroup *out_group) {
    size_t positions_found = 0;
    TileGroup group = {0};
    for (size_t shape = 0; shape < side_count(question) * side_count(question); shape++) {
        size_t found[COUNT_OF(group.tiles)] = {0};
        size_t drawn[COUNT_OF(group.tiles)] = {0};
        for (size_t first = 0; first < tiles->count; first++)
            if (group_at(tiles, question, first, shape, &group) &&
                tile_group_measure(tiles, question, &group) &&
                random_index(random, ++found[position_of_best(&group)]) == 0)
                drawn[position_of_best(&group)] = first;
        for (size_t position = 0; position < COUNT_OF(found); position++)
            if (found[position] > 0 && random_index(random, ++positions_found) == 0) {
                group_at(tiles, question, drawn[position], shape, out_group);
                tile_group_measure(tiles, question, out_group);
            }
    }
    return positions_found > 0;
}
