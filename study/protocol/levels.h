/* The level that each of a protocol's factors has at some step. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MAX_FACTORS = 32, MAX_LEVELS_OF_FACTOR = 1000, NO_LEVEL = UINT16_MAX };

typedef struct {
    uint16_t of[MAX_FACTORS]; /* a position among the factor's levels, or NO_LEVEL */
} Levels;

Levels levels_none(void);
/* Those of `over` where it has a level, and otherwise those of `levels`. */
Levels levels_overlaid(Levels levels, Levels over);
/* Whether no factor has a different level in each. */
bool levels_agree(Levels a, Levels b);
