/* A visualisation technique. To add one, write its folder and list it in vis.c.
 *
 * `show`, `update` and `state` use no GL: simulation and tests run them without a context. */
#pragma once

#include "base/input.h"
#include "data/settings.h"
#include "data/vis_state.h"
#include "vis/gl/graphics.h"

typedef struct {
    Schema schema;
    void *(*create)(Arena *arena);
    /* Starts afresh in front of `anchor`, a levelled head. The stimulus lasts until the next. */
    void (*show)(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor);
    void (*update)(void *self, const InputFrame *input, Haptics *haptics);
    void (*state)(const void *self, VisState *out_state);
    /* Once a frame, before any view is drawn. It may bind framebuffers of its own. */
    void (*prepare)(void *self, Graphics *graphics, Vec3 viewer);
    void (*draw)(void *self);
} VisKind;

size_t vis_kind_count(void);
const VisKind *vis_kind_at(size_t index);

/* The position of the kind that has this schema. */
size_t vis_kind_index(const Schema *schema);
