/* Draws the worlds at life size, each through its wedge, and then the frames between them. */
#pragma once

#include "vis/gl/batch.h"
#include "vis/wedges/stand.h"

typedef enum {
    LAYER_SKY,
    LAYER_WOOD,
    LAYER_LEAVES,
    LAYER_CARDS,
    LAYER_GROUND,
    LAYERS
} SceneryLayer;

/* Start from `{0}`. */
typedef struct {
    Graphics *graphics;
    Stand stands[MAX_WORLDS];
    Plant seen[MAX_WORLDS * (MAX_SITE_TREES + MAX_FERNS + MAX_BACKDROP)];
    size_t seen_count;
    GLint firsts[LAYERS][MAX_WORLDS]; /* vertices */
    GLsizei counts[LAYERS][MAX_WORLDS];
    mat4s floor_to_room;
    float from_deg[MAX_WORLDS], to_deg[MAX_WORLDS];
    bool vignette;
    GLuint wedge_buffer, plant_buffer, form_buffer, shade_texture;
} Scenery;

/* Keeps of each world only what can be seen through its wedge from near `viewer`. */
void scenery_prepare(Scenery *scenery, const Grove *grove, Graphics *graphics, Vec3 viewer);

/* It leaves the depth buffer clear, so that what is in the room is never hidden by a tree. */
void scenery_draw(Scenery *scenery);
