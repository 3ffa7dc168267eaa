/* One instance of each kind of vis that has been asked for. An instance keeps its meshes and
 * textures from one trial to the next. */
#pragma once

#include "technique/vis.h"

typedef struct {
    const Vis *vis;
    void *self;
} VisInstance;

/* Start from `{.arena = arena}`. The instances last as long as that arena. */
typedef struct {
    Arena *arena;
    VisInstance *items;
    size_t count;
} VisInstances;

/* Creates it the first time. */
void *vis_instance(VisInstances *instances, const Vis *vis);
