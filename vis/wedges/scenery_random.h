/* Cheap, repeatable random numbers for scenery. Nothing that is measured depends on them. */
#pragma once

#include <stdint.h>

/* The generator is O'Neill's PCG RXS-M-XS. Any state is a good seed. */
static inline float scenery_random(uint32_t *state, float low, float high) {
    *state = *state * 747796405U + 2891336453U;
    uint32_t word = ((*state >> ((*state >> 28) + 4)) ^ *state) * 277803737U;
    return low + (high - low) * (float)((word ^ (word >> 22)) >> 8) / (1 << 24);
}
