/* Draws the rows themselves, as points, lines and bars. A table is uploaded once. After that the
 * shaders place, filter and count its rows, so a frame's work on the CPU does not depend on how
 * many there are. Call imaxes_marks_prepare once a frame, and imaxes_marks_draw for each eye. */
#pragma once

#include "vis/imaxes/mark_style.h"
#include "vis/imaxes/row_filter.h"

#define HISTOGRAM_HEIGHT 0.36F /* of an axis's length */

/* As in shaders/imaxes/facets.glsl. */
typedef struct {
    Vec3 origin;
    AxisSet axis_set;
    vec4s spans[3];
    int32_t axes[3], dimensions;
    float opacity, padding[3];
} FacetBlock;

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
    MarkStyleBlock style;
    float visible_rows[MAX_AXES]; /* an estimate, for each axis */
    FacetBlock facets[MAX_AXES + MAX_FACETS + 2 * MAX_LINKS];
    size_t first_of_kind[MARK_KINDS + 1];
    GLuint filter_buffer, style_buffer, facet_buffer;
    OffscreenTarget hidden; /* for each row, the axes at which it is hidden */
    OffscreenTarget counts; /* for each axis and bin, all its rows and those that are not hidden */
} ImaxesMarks;

/* It may change the framebuffer that is bound. */
void imaxes_marks_prepare(ImaxesMarks *marks, const ImaxesWorkspace *workspace,
                          const RowFilter *filter, const ImaxesMarkStyle *style,
                          Graphics *graphics);
void imaxes_marks_draw(const ImaxesMarks *marks);
