/* A visualisation technique. To add one, write its folder and list it in vis.c.
 *
 * `show`, `update` and `state` use no GL: simulation and tests run them without a context. */
#pragma once

#include "base/input.h"
#include "data/settings.h"
#include "data/stimulus.h"
#include "data/vis_state.h"
#include "vis/gl/graphics.h"

/* The controls that a hint can name. The panel knows what each is called on each device. */
typedef enum {
    HINT_HOLD = 1,
    HINT_CLICK,
    HINT_SIDEWAYS,
    HINT_UPRIGHT,
    HINT_TURN,
    HINT_LOOK,
    HINT_PUSH
} HintControl;

typedef struct {
    HintControl control; /* the last three are the mouse's alone */
    const char *action;
} VisHint;

typedef struct {
    Schema schema;
    void *(*create)(Arena *arena);
    /* Starts afresh in front of `anchor`, a levelled head. The stimulus lasts until the next, which
     * may have the same address. A dataset is the same for as long as its address is. */
    void (*show)(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor);
    /* If the response is to point, a click on a candidate or a PRESS_PICK of it sets `picked`. */
    void (*update)(void *self, const InputFrame *input, Haptics *haptics);
    void (*state)(const void *self, VisState *out_state);
    /* After `show`: takes on a logged state, whose objects and scalars may be in any order. */
    void (*restore)(void *self, const VisState *state);

    /* Of what is ahead just after `show`, the point that looks highest, in the anchor's frame. */
    Vec3 (*summit)(const void *self);

    /* After `show`: takes on a state that uses every shader and label, for one unseen frame. */
    void (*rehearse)(void *self);

    /* Once a frame, before any view is drawn. It may bind framebuffers of its own. */
    void (*prepare)(void *self, Graphics *graphics, Vec3 viewer);
    void (*draw)(void *self);

    /* For the participant's hints. */
    const char *sideways; /* what left and right do, or NULL */
    bool (*has_sideways)(const Settings *settings, bool asked); /* NULL if they always do */
    bool surrounds;   /* some of it is out of sight without turning */
    VisHint hints[5]; /* in place of those for moving and tilting, if there are any */

    /* Optional. */
    void (*draw_behind)(void *self); /* before the panel and the hands, in place of the room */
    void (*describe)(const void *self, Text *yaml); /* the settings that would start it as it is */
    const char *const *phrases; /* all that it passes to graphics_say; ends with NULL */
} VisKind;

size_t vis_kind_count(void);
const VisKind *vis_kind_at(size_t index);

/* NULL if there is none of that name. */
const VisKind *vis_kind_named(const char *name);

/* The position of the kind that has this schema. */
size_t vis_kind_index(const Schema *schema);
