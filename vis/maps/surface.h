/* Draws a map's areas: top faces, walls, bars, borders, shadows and the plate. The geometry is
 * uploaded once for each dataset, and shaders give it its form, heights and colours. */
#pragma once

#include "vis/gl/graphics.h"
#include "vis/maps/model.h"

typedef struct MapBuffers MapBuffers;
typedef struct Spot Spot;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const MapBuffers *buffers;
    GLuint block, values;
    GLuint shadow_textures[2], shadow_framebuffers[2];
    MapForm form;
    size_t area_count, chart_revision;
    Spot *staging;
    GLint *target_firsts; /* the vertices of the targets' borders */
    GLsizei *target_counts;
    size_t target_count;
} Surface;

/* `fresh` says that the stimulus or the settings have changed since the last call. */
void surface_prepare(Surface *surface, const MapModel *model, bool fresh, Graphics *graphics);
void surface_draw_solid(Surface *surface);
void surface_draw_blended(Surface *surface);
