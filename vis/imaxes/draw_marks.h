/* Draws the rows themselves, as points, lines and bars. A table is uploaded once. After that the
 * shaders place, filter and count its rows, so a frame's work on the CPU does not depend on how
 * many there are. Call imaxes_marks_prepare once a frame, and imaxes_marks_draw for each eye. */
#pragma once

#include "vis/imaxes/draw_cell_pictures.h"

#define HISTOGRAM_HEIGHT 0.36F /* of an axis's length */

typedef enum { MARK_BARS, MARK_POINTS_2D, MARK_POINTS_3D, MARK_LINES, MARK_KINDS } ImaxesMarkKind;

typedef struct {
    GLuint framebuffer, texture;
    int width, height;
} OffscreenTarget;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const ImaxesTable *table;
    RowFilter filter;
    ImaxesMarkStyle style;
    float visible_rows[MAX_AXES]; /* an estimate, for each axis */
    FacetBlock facets[MAX_AXES + MAX_FACETS + 2 * MAX_LINKS];
    size_t first_of_kind[MARK_KINDS + 1];
    GLuint filter_buffer, style_buffer, facet_buffer;
    OffscreenTarget hidden; /* for each row, the axes at which it is hidden */
    OffscreenTarget counts; /* for each axis and bin, all its rows and those that are not hidden */
    CellPictures pictures;
    bool pictures_updated; /* in this frame */
    bool replaying;        /* set by the caller: each frame may be the only one that is seen */
} ImaxesMarks;

/* Call at the start of each trial. It uses no GL. */
void imaxes_marks_start(ImaxesMarks *marks);

/* It may change the framebuffer that is bound. */
void imaxes_marks_prepare(ImaxesMarks *marks, const ImaxesWorkspace *workspace,
                          const RowFilter *filter, const ImaxesMarkStyle *style,
                          Graphics *graphics);
void imaxes_marks_draw(ImaxesMarks *marks);

/* The dark walls behind scatterplots, with their edges. Draw them before all else of the plots. */
void imaxes_marks_draw_walls(const ImaxesMarks *marks, Vec3 viewer);
