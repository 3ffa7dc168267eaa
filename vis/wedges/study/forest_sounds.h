/* The sounds of the forests, synthesised from noise and sine waves. Each world has a voice. */
#pragma once

#include "base/sound.h"

typedef enum {
    AMBIENCE_BIRDS,
    AMBIENCE_CRICKETS,
    AMBIENCE_WIND,
    AMBIENCE_BROOK,
    AMBIENCE_DOVE,
    AMBIENCE_FROGS,
    AMBIENCE_COUNT
} Ambience;

/* A voice's amplitude is in proportion to its level, which it reaches within a tenth of a second.
 * Levels that sum to at most 1 never clip. */
extern const Sound forest_sound;
