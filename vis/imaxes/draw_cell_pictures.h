/* Draws 2D scatterplots that have too many points to draw in every frame. All the rows of each cell
 * go into a picture, which is then shown on one quad until it has to change (picture_schedule.h).
 * Moving an axis or a plot changes no picture. */
#pragma once

#include "vis/imaxes/facet_block.h"
#include "vis/imaxes/mark_style.h"
#include "vis/imaxes/picture_schedule.h"
#include "vis/imaxes/row_filter.h"

/* Start from `{0}`, and call imaxes_pictures_forget before the rest. */
typedef struct {
    PictureSchedule schedule;
    PictureJobs jobs;
    CellRequest requests[MAX_CELLS];
    FacetBlock blocks[MAX_CELLS + 1];
    uint64_t axis_contents[MAX_AXES];
    size_t shown_count;
    float margin; /* how far a picture reaches beyond its cell, in axis lengths */
    float largest_point_px;
    GLuint framebuffer, texture, job_buffer, shown_buffer;
} CellPictures;

typedef struct {
    const FacetBlock *cells;
    size_t count;
    const RowFilter *filter;
    const ImaxesMarkStyle *style;
    bool complete; /* no later frame will be seen, so all that is in view must be drawn now */
} CellScene;

bool imaxes_pictures_are_needed(size_t cells, size_t rows);

/* For a new trial, which must never show a picture from the one before. */
void imaxes_pictures_forget(CellPictures *pictures);

/* Compiles the shaders, so that no trial waits for them. */
void imaxes_pictures_warm_up(CellPictures *pictures, Graphics *graphics);

/* Call whenever the filter or the style has changed. */
void imaxes_pictures_note_change(CellPictures *pictures, const RowFilter *filter,
                                 const ImaxesMarkStyle *style);

/* Once a frame, with the first view set, and with the rows' buffers and textures bound. */
void imaxes_pictures_update(CellPictures *pictures, const CellScene *scene, Graphics *graphics);

/* For each view. */
void imaxes_pictures_draw(const CellPictures *pictures, Graphics *graphics);
