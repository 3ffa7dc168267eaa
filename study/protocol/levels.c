#include "study/protocol/levels.h"

#include <stddef.h>

Levels levels_none(void) {
    Levels levels;
    for (size_t i = 0; i < MAX_FACTORS; i++)
        levels.of[i] = NO_LEVEL;
    return levels;
}

Levels levels_overlaid(Levels levels, Levels over) {
    for (size_t i = 0; i < MAX_FACTORS; i++)
        if (over.of[i] != NO_LEVEL)
            levels.of[i] = over.of[i];
    return levels;
}

bool levels_agree(Levels a, Levels b) {
    for (size_t i = 0; i < MAX_FACTORS; i++)
        if (a.of[i] != NO_LEVEL && b.of[i] != NO_LEVEL && a.of[i] != b.of[i])
            return false;
    return true;
}
