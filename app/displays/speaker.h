/* Plays ambient sound through SDL. The device is opened when a sound is first asked for, and
 * without one there is silence. */
#pragma once

#include "app/displays/ambience.h"

/* Start from `{0}`. It must not move once it has played. */
typedef struct {
    bool tried;
    uint32_t device;
    float levels[AMBIENCE_COUNT]; /* under the device's lock */
    Synthesiser synthesiser;      /* the audio thread's */
} Speaker;

/* The levels hold until the next call. */
void speaker_play(Speaker *speaker, const float levels[AMBIENCE_COUNT]);
void speaker_close(Speaker *speaker);
