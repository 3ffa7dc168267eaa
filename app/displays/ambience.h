/* Synthesises the sounds of a forest from noise and sine waves. It uses no device. */
#pragma once

#include "base/input.h"

enum { AMBIENCE_RATE_HZ = 24000 };

typedef struct {
    float gain;
    uint32_t noise;
    size_t sample, length; /* of the call under way, with the pause after it */
    float pitch, phase;
    float low, band; /* a filter's */
} Voice;

/* Start from `{0}`. */
typedef struct {
    Voice voices[AMBIENCE_COUNT];
} Synthesiser;

/* One channel. Each sound's amplitude is in proportion to its level, to which it glides within a
 * tenth of a second. Levels that sum to at most 1 never clip. */
void ambience_render(Synthesiser *synthesiser, const float levels[AMBIENCE_COUNT],
                     float *out_samples, size_t count);
