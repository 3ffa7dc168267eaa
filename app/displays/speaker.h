/* Plays a vis's sound through SDL. The audio device is opened when a sound is first audible. If
 * there is no device, the session goes on in silence. */
#pragma once

#include "base/arena.h"
#include "base/input.h"

/* Start from `{0}`. It must not move once it has played. */
typedef struct {
    bool tried_to_open;
    uint32_t device;
    /* The audio thread reads these, so they change only under the device's lock. */
    const Sound *sound;
    float levels[MAX_SOUND_VOICES];
    void *state;
    Arena arena; /* of the state */
} Speaker;

/* The frame's sound goes on until the next call. Without one, the last sound fades out. */
void speaker_play(Speaker *speaker, const OutputFrame *output);
void speaker_close(Speaker *speaker);
