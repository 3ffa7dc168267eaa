/* Gathers what marks the worlds in each frame: their letters, the links from sites to miniatures,
 * the closing plane, the beam and the notices. */
#pragma once

#include "vis/interact/pick.h"
#include "vis/wedges/pointer.h"

/* Each wedge's letter: its height above the eyes, its distance from them and its diameter. */
#define WEDGE_LETTER_HEIGHT_M 0.8F
#define WEDGE_LETTER_DISTANCE_M 2.6F
#define WEDGE_LETTER_SIZE_M 0.24F

/* Start from `{0}`. The caller draws each sketch at its turn. */
typedef struct {
    Sketch in_wedges;
    Sketch behind_miniatures;
    Sketch in_front;
} WedgeLabels;

/* The letter in a world's wedge. */
RoundSign wedge_letter(const WorldSet *worlds, size_t world);

void wedge_labels_prepare(WedgeLabels *labels, const WorldSet *worlds, const SiteChart *chart,
                          const WedgePointer *pointer, const Picker *picker, Graphics *graphics,
                          Vec3 viewer);
