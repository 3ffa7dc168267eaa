/* The texts that ImAxes shows, which a protocol may translate. */
#pragma once

#include "vis/draw/sketch.h"

typedef enum {
    IMAXES_PHRASE_MISSING,
    IMAXES_PHRASE_GENERATED,
    IMAXES_PHRASE_TOO_MANY_AXES,
    IMAXES_PHRASE_TOO_MANY_PLOTS,
    IMAXES_PHRASE_TOO_MANY_LINKS,
    IMAXES_PHRASE_COLOUR,
    IMAXES_PHRASE_SIZE,
    IMAXES_PHRASE_HOW_TO_BIND,
    IMAXES_PHRASE_HOW_TO_CLEAR,
    IMAXES_PHRASE_SIZE_NEEDS_NUMBERS,
} ImaxesPhrase;

/* In English, for Vis.phrases. */
extern const char *const imaxes_phrases[];

/* In the study's language. */
const char *imaxes_say(const Sketch *sketch, ImaxesPhrase phrase);
