/* The ways to choose an answer without reading the vis, and how each does in one trial. A guess
 * names some of the options or items: the second option, or those furthest to the left. */
#pragma once

#include "technique/targets.h"

#include <stdint.h>

typedef struct {
    uint64_t key;     /* the same for the same guess in every trial */
    const char *name; /* as in "the 2nd option"; set only if it is right */
    float chance;     /* the share of the possible answers that it names */
    bool right;       /* it names the truth */
    bool by_place;    /* it goes by where things lie */
    bool by_order;    /* it goes by where an option stands in the list */
} Guess;

typedef struct {
    Guess *items;
    size_t count;
    size_t choices;    /* that the trial has; 0 if its answer is not one option or one item */
    uint64_t order;    /* the same for trials that list the same options in the same order */
    bool lacks_places; /* its items are pointed at, and the vis does not give all their places */
} Guesses;

/* For the stimulus of `targets`. The result is in `arena`. */
Guesses guesses_of(const Targets *targets, Arena *arena);
