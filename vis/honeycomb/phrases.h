/* The words that a honeycomb plot shows, for translation. */
#pragma once

#include "vis/draw/sketch.h"

typedef enum {
    PHRASE_POINTS,
    PHRASE_SLOPE,
    PHRASE_GENERATED,
    PHRASE_NO_VALUE,
    PHRASE_ZOOM_HELP,
    PHRASE_ZOOM, /* this and the next four name the sliders, in the order of HexbinAdjustment */
    PHRASE_TILE_SIZE,
    PHRASE_KERNEL,
    PHRASE_SHADE,
    PHRASE_POINT_SIZE,
    PHRASE_COUNT
} HoneycombPhrase;

extern const char *const honeycomb_phrases[]; /* in English; ends with NULL */

/* In the study's language. */
const char *honeycomb_phrase(const Sketch *sketch, HoneycombPhrase phrase);
