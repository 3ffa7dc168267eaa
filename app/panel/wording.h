/* The program's own words to the participant, around those of the protocol. */
#pragma once

#include "study/session/session.h"
#include "technique/vis.h"

typedef struct {
    const char *button, *action;
} Hint;

enum { MAX_HINTS = 6 };

typedef struct {
    const Phrases *phrases;
    char heading[512]; /* small, above the title */
    char title[512];   /* used where the protocol gives none */
    const char *text;
    const char *button; /* NULL if there is nothing to confirm */
    bool button_enabled;
    const char *pause; /* the label of a control that asks for one, or NULL */
    bool arrows;       /* left and right, for a controller that can only point */
    Hint hints[MAX_HINTS];
    size_t hint_count;
} Wording;

/* Hints name the buttons of `device`. */
Wording wording_for(const Protocol *protocol, const Phrases *phrases, const Screen *screen,
                    Device device);

/* All that a participant may read of ours, on a panel or in a vis. */
Names wording_phrases(const Catalogue *catalogue, Arena *arena);
