/* A continuous sound that is synthesised while it plays. It is a mix of voices, each of which has a
 * level from 0 to 1. */
#pragma once

#include <stddef.h>

enum { SOUND_RATE_HZ = 24000, MAX_SOUND_VOICES = 8 };

typedef struct {
    size_t state_size; /* in bytes; the state starts zeroed, and is kept between calls */
    /* Writes the next samples of one channel, from -1 to 1. It runs on the audio thread. */
    void (*render)(void *state, const float levels[MAX_SOUND_VOICES], float *out_samples,
                   size_t count);
} Sound;
