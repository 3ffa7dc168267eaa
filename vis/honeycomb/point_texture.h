/* A plot's points, drawn into a texture, so that a frame costs the same however many there are. The
 * texture is a square of the plot's width around its centre, and holds how much the points cover.
 */
#pragma once

#include "vis/honeycomb/layout.h"

typedef struct {
    const double *dataset_x; /* identifies a dataset's points; NULL for those of a stimulus */
    double drawn_with[7];    /* it is drawn again if any of these numbers changes */
    GLuint texture;
} KeptPointTexture;

/* Start from `{0}`. */
typedef struct {
    KeptPointTexture *kept;
    size_t kept_count;
    GLuint framebuffer, point_buffer;
} PointTextures;

/* `dataset_points` says that the points are the dataset's rather than the stimulus's. They then
 * never change, so their texture is kept for later trials. */
GLuint point_texture_for(PointTextures *textures, const HoneycombLayout *layout,
                         bool dataset_points, Graphics *graphics);
