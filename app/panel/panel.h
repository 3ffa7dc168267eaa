/* The panel that a session's screen is shown on: straight ahead, or above a vis as a banner. */
#pragma once

#include "app/panel/page.h"
#include "study/session.h"

/* Start from `{0}`. */
typedef struct {
    Page page;
    Pose pose;
    float half_height;
    bool laid_out;
    size_t revision, hovered;
    Device device;               /* whose buttons the hints name */
    Hand last_hand;              /* to press anything */
    float pointed_m[HAND_COUNT]; /* how far along its aim each hand meets the panel; 0 if not */
    bool sliding[HAND_COUNT];
} Panel;

/* Adds the presses that pointing at the panel makes to the frame. */
void panel_point(Panel *panel, const Screen *screen, InputFrame *input, Haptics *haptics);

/* Lays the panel out, if anything on it has changed. `sideways` is as for wording_for. */
void panel_prepare(Panel *panel, const Protocol *protocol, const Screen *screen,
                   const char *sideways, Graphics *graphics);
void panel_draw(Panel *panel);
