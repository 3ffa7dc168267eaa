/* Decides which pictures of cells to draw in a frame, and how large. It uses no GL.
 *
 * A picture is drawn again when what it shows changes, or when the viewer's distance calls for
 * another size. A frame draws only as much as its allowance, so the other cells keep their old
 * pictures for a few frames; those in view go first. One exception passes the allowance: a cell
 * that is in view always has a picture of all its rows, if only a small one. */
#pragma once

#include "vis/imaxes/picture_atlas.h"

/* A cell that is to be shown. */
typedef struct {
    size_t cell;
    size_t columns[2];
    uint64_t content; /* changes whenever its picture would; never 0 */
    double pixels;    /* how wide it looks from the viewer's distance */
    bool in_view;
} CellRequest;

typedef struct {
    const CellRequest *cells;
    size_t count;
    size_t rows, top_level;
    double fragments[ATLAS_LEVELS];         /* to draw one picture */
    double allowed_fragments, allowed_rows; /* in this frame */
} PictureRequests;

typedef struct {
    size_t request, tile;
    size_t first_row, row_count; /* the tile is to be cleared if `first_row` is 0 */
} PictureJob;

typedef struct {
    PictureJob whole[MAX_CELLS];
    size_t count;
    PictureJob part; /* of a picture that takes several frames; it may have no rows */
} PictureJobs;

typedef struct {
    size_t tile; /* or NOT_FOUND */
    size_t columns[2];
    uint64_t content;
    uint64_t requested_frame, drawn_frame, right_frame; /* the latest in which it was each */
    size_t request, wanted_level;                       /* as of `requested_frame` */
} CellPicture;

typedef struct {
    PictureAtlas atlas;
    CellPicture pictures[MAX_CELLS];
    uint64_t frame;
    struct {
        size_t cell; /* or NOT_FOUND */
        size_t level, next_row;
        uint64_t content;
    } unfinished;
} PictureSchedule;

/* Forgets every picture. Call it first. */
void picture_schedule_reset(PictureSchedule *schedule);

/* Call once a frame, and do the jobs before showing each cell's `tile`. */
void picture_schedule_plan(PictureSchedule *schedule, const PictureRequests *requests,
                           PictureJobs *out_jobs);
