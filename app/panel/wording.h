/* The program's own words to the participant, around those of the protocol. */
#pragma once

#include "study/session.h"

typedef struct {
    const char *button, *action;
} Hint;

enum { MOST_HINTS = 5 };

typedef struct {
    char heading[256]; /* small, above the title */
    char title[256];   /* used where the protocol gives none */
    const char *text;
    const char *button; /* NULL if there is nothing to confirm */
    bool button_enabled;
    Hint hints[MOST_HINTS];
    size_t hint_count;
} Wording;

/* Hints name the buttons of `device`. `sideways` is what left and right do in the vis, or NULL. */
Wording wording_for(const Protocol *protocol, const Screen *screen, Device device,
                    const char *sideways);
