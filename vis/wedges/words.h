/* All the words that the technique draws, which a protocol can replace. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/study/species.h"

typedef enum {
    WORD_GROUP,                           /* in the order of SpeciesGroup */
    WORD_AXIS = WORD_GROUP + GROUP_COUNT, /* of SITE_AXIS_NAMES */
    WORD_SWITCH = WORD_AXIS + 8,          /* of GroveSwitch */
    WORD_BRING_BACK = WORD_SWITCH + 3,
    WORD_GENERATED,
    WORD_STEM,
    WORD_TREE_HEIGHT,
    WORD_BRANCH,
    WORD_CARBON_ABOVE,
    WORD_ROOT,
    WORD_CARBON_BELOW,
    WORD_HEIGHT,
    WORD_DIAMETER,
    WORD_ESTIMATED,
    WORD_PLACE_UNKNOWN,
    WORD_DROP,
    WORD_FULL,
    WORD_COUNT
} GroveWord;

/* Ends with NULL. */
extern const char *const grove_words[WORD_COUNT + 1];

const char *grove_word(const Sketch *sketch, size_t word);
