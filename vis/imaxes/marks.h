/* The rows themselves: points, lines and bars. A table is uploaded once. After that the shaders
 * place, filter and count its rows, so no frame's work on the CPU depends on how many there are. */
#pragma once

#include "vis/imaxes/paint.h"
#include "vis/imaxes/sieve.h"

#define HISTOGRAM_HEIGHT 0.36F /* of an axis's length */

/* As in shaders/imaxes/facets.glsl. */
typedef struct {
    Vec3 origin;
    AxisSet axis_set;
    vec4s spans[3];
    int32_t axes[3], dimensions;
    float opacity, padding[3];
} FacetBlock;

typedef enum { MARK_BARS, MARK_POINTS, MARK_CLOUDS, MARK_LINES, MARK_KINDS } MarkKind;

typedef struct {
    GLuint framebuffer, texture;
    int width, height;
} Scratchpad;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const Cells *cells;
    Sieve sieve;
    PaintBlock paint;
    float showing[MAX_AXES]; /* about how many rows do, at each axis */
    FacetBlock facets[MAX_AXES + MAX_FACETS + 2 * MAX_LINKS];
    size_t firsts[MARK_KINDS + 1];
    GLuint sieve_buffer, paint_buffer, facet_buffer;
    Scratchpad hidden, counts;
} Marks;

/* It may bind framebuffers of its own. */
void marks_prepare(Marks *marks, const Workspace *workspace, const Sieve *sieve, const Paint *paint,
                   Graphics *graphics);
void marks_draw(const Marks *marks);
