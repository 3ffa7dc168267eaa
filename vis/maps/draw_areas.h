/* Draws a map's areas: top faces, walls, bars, borders, shadows and the background. The geometry is
 * uploaded once for each dataset, and shaders give it its form and heights.
 * Call area_renderer_prepare once a frame, and then the two drawing functions for each eye. */
#pragma once

#include "vis/gl/graphics.h"
#include "vis/maps/placed_map.h"

typedef struct AreaMeshBuffers AreaMeshBuffers;
typedef struct AreaAttributes AreaAttributes;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const AreaMeshBuffers *buffers;
    GLuint uniforms, attributes;
    GLuint shadow_textures[2], shadow_framebuffers[2];
    MapForm form;
    size_t area_count, layout_revision;
    AreaAttributes *staging; /* the attributes, before they are uploaded */
    GLint *target_firsts;    /* the vertices of the targets' borders */
    GLsizei *target_counts;
    size_t target_count;
} AreaRenderer;

/* `stimulus_changed` says that the stimulus or the settings have changed since the last call. */
void area_renderer_prepare(AreaRenderer *renderer, const PlacedMap *map, bool stimulus_changed,
                           Graphics *graphics);
void area_renderer_draw_solid(AreaRenderer *renderer);
void area_renderer_draw_blended(AreaRenderer *renderer);
