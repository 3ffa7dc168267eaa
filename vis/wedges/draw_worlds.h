/* Draws the worlds at life size, each through its wedge, and then the frames between them. */
#pragma once

#include "vis/gl/batch.h"
#include "vis/wedges/plants.h"

typedef enum {
    LAYER_SKY,
    LAYER_WOOD,
    LAYER_LEAVES,
    LAYER_BILLBOARDS,
    LAYER_GROUND,
    LAYER_COUNT
} WorldLayer;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    WorldPlants plants[MAX_WORLDS];
    PlantInstance seen[MAX_WORLDS * (MAX_SITE_TREES + FERN_COUNT + BACKDROP_PLACES)];
    size_t seen_count;
    GLint firsts[LAYER_COUNT][MAX_WORLDS]; /* vertices */
    GLsizei counts[LAYER_COUNT][MAX_WORLDS];
    mat4s floor_to_room;
    float from_deg[MAX_WORLDS], to_deg[MAX_WORLDS];
    float vignette;
    GLuint wedge_buffer, plant_buffer, model_buffer, shade_texture;
} WorldDrawing;

/* Keeps of each world only what can be seen through its wedge from near `viewer`. */
void world_drawing_prepare(WorldDrawing *drawing, const WorldSet *worlds, Graphics *graphics,
                           Vec3 viewer);

/* It leaves the depth buffer clear, so that what is in the room is never hidden by a tree. */
void world_drawing_draw(WorldDrawing *drawing);
