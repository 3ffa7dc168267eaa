/* The program's own words to the participant, around those of the protocol. */
#pragma once

#include "study/session.h"
#include "vis/vis.h"

typedef struct {
    const char *button, *action;
} Hint;

enum { MOST_HINTS = 6 };

typedef struct {
    const Phrases *phrases;
    char heading[512]; /* small, above the title */
    char title[512];   /* used where the protocol gives none */
    const char *text;
    const char *button; /* NULL if there is nothing to confirm */
    bool button_enabled;
    const char *pause; /* the label of a control that asks for one, or NULL */
    bool arrows;       /* left and right, for a controller that can only point */
    Hint hints[MOST_HINTS];
    size_t hint_count;
} Wording;

/* Hints name the buttons of `device`. `vis` has the settings of the one that the screen shows, if
 * any. */
Wording wording_for(const Protocol *protocol, const Phrases *phrases, const Screen *screen,
                    Device device, const Settings *vis);

/* All that a participant may read of ours, on a panel or in a vis. */
Names wording_phrases(Arena *arena);
