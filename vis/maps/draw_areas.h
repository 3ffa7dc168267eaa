/* Draws a map's areas: top faces, walls, bars, borders, shadows and the background. The geometry is
 * uploaded once for each dataset, and shaders give it its form and heights.
 * Call area_renderer_prepare once a frame, and then the three drawing functions for each eye. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/placed_map.h"

typedef struct AreaMeshBuffers AreaMeshBuffers;
typedef struct AreaAttributes AreaAttributes;

/* The vertices that belong to each target, in one of the draws of all areas. */
typedef struct {
    GLint *firsts;
    GLsizei *counts;
    size_t count;
} TargetVertices;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    const AreaMeshBuffers *buffers;
    GLuint uniforms, attributes;
    GLuint shadow_textures[2], shadow_framebuffers[2];
    MapForm form;
    size_t area_count, layout_revision;
    AreaAttributes *staging; /* the attributes, before they are uploaded */
    TargetVertices target_tops, target_borders, target_bars;
} AreaRenderer;

/* `stimulus_changed` says that the stimulus or the settings have changed since the last call. */
void area_renderer_prepare(AreaRenderer *renderer, const PlacedMap *map, bool stimulus_changed,
                           Graphics *graphics);
void area_renderer_draw_solid(AreaRenderer *renderer);
void area_renderer_draw_blended(AreaRenderer *renderer);

/* Draws the sketch and the targets' outlines, but not where a target's top or bar is seen. So an
 * outline lies outside its target, and targets that touch share one. It uses the stencil buffer. */
void area_renderer_draw_markers(AreaRenderer *renderer, Sketch *around_targets);
