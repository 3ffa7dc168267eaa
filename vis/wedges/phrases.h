/* All the phrases that the technique draws, which a protocol can translate. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/study/species.h"

typedef enum {
    WEDGES_PHRASE_GROUP, /* in the order of SpeciesGroup */
    WEDGES_PHRASE_AXIS =
        WEDGES_PHRASE_GROUP + SPECIES_GROUP_COUNT, /* in the order of SITE_AXIS_NAMES */
    WEDGES_PHRASE_SWITCH = WEDGES_PHRASE_AXIS + 8, /* in the order of SiteTableSwitch */
    WEDGES_PHRASE_BRING_BACK = WEDGES_PHRASE_SWITCH + 3,
    WEDGES_PHRASE_GENERATED,
    WEDGES_PHRASE_OPENABLE,
    WEDGES_PHRASE_OTHER_PLOT,
    WEDGES_PHRASE_STEM,
    WEDGES_PHRASE_TREE_HEIGHT,
    WEDGES_PHRASE_BRANCH,
    WEDGES_PHRASE_CARBON_ABOVE,
    WEDGES_PHRASE_ROOT,
    WEDGES_PHRASE_CARBON_BELOW,
    WEDGES_PHRASE_HEIGHT,
    WEDGES_PHRASE_DIAMETER,
    WEDGES_PHRASE_ESTIMATED,
    WEDGES_PHRASE_PLACE_UNKNOWN,
    WEDGES_PHRASE_DROP,
    WEDGES_PHRASE_FULL,
    WEDGES_PHRASE_COUNT
} WedgesPhrase;

/* Ends with NULL. */
extern const char *const wedges_phrases[WEDGES_PHRASE_COUNT + 1];

/* A WedgesPhrase in the study's language. */
const char *wedges_say(const Sketch *sketch, size_t phrase);
