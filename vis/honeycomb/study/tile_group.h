/* The tiles among which a participant chooses in the task `tile`: a box, or the six around an
 * asterisk. A group is either chosen first and has points made for it, or is found among points. */
#pragma once

#include "analysis/random.h"
#include "vis/honeycomb/study/tile_tables.h"

enum { MAX_BOX_SIDE = 12 };

typedef struct {
    bool of_slopes, by_asterisk, least;
    Range margin;     /* by which the right tile leads, as a share of the whole plot's range */
    Range box;        /* tiles along each side of the box */
    bool avoids_edge; /* no tile of the group lies on the plot's edge */
} TileQuestion;

typedef struct {
    size_t tiles[MAX_BOX_SIDE * MAX_BOX_SIDE];
    size_t count, best;
    size_t asterisk; /* NOT_FOUND for a box */
    double margin;   /* by which `best` leads */
} TileGroup;

/* Any group that fits on the plot, with any of its tiles as `best`, whatever their numbers. False
 * if none fits. */
bool tile_group_choose(const HoneycombTiles *tiles, const TileQuestion *question, gsl_rng *random,
                       TileGroup *out_group);

/* Sets `best` and `margin` from the tiles' numbers. Returns whether that is the question's margin.
 */
bool tile_group_measure(const HoneycombTiles *tiles, const TileQuestion *question,
                        TileGroup *group);

/* A group whose best tile leads by the question's margin. Every position that such a tile has
 * within its group is equally likely, however many groups have it there. False if there is none. */
bool tile_group_find(const HoneycombTiles *tiles, const TileQuestion *question, gsl_rng *random,
                     TileGroup *out_group);
