/* What is written and pointed in a grove, anew in each frame. */
#pragma once

#include "vis/interact/pick.h"
#include "vis/wedges/miniatures.h"
#include "vis/wedges/steering.h"

/* The height of each wedge's letter, above the eyes and this far from them. */
#define SIGN_HEIGHT_M 0.8F
#define SIGN_DISTANCE_M 2.6F
#define SIGN_SIZE_M 0.24F

/* Start from `{0}`. */
typedef struct {
    Sketch wedges; /* their letters */
    Sketch table;  /* switches, links and the plane: behind the miniatures */
    Sketch front;  /* the miniatures' letters, the beam and the details */
} Signs;

/* The letter in a world's wedge. */
RoundSign wedge_sign(const Grove *grove, size_t world);

/* After miniatures_prepare, to which it adds the key's glyph. */
void signs_prepare(Signs *signs, const Grove *grove, const SiteChart *chart,
                   const Steering *steering, const Pointing *pointing, Miniatures *miniatures,
                   Vec3 viewer);
