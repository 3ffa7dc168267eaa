/* The panel that a session's screen is shown on: straight ahead, or above a vis as a banner. */
#pragma once

#include "app/panel/page.h"
#include "study/session/session.h"
#include "technique/vis.h"

/* Start from `{0}`. */
typedef struct {
    Page page;
    Pose pose;
    Pose banner_foot; /* in the anchor's frame */
    float half_height;
    bool grey_ramp;
    bool laid_out;
    size_t revision, hovered;
    Device device;               /* whose buttons the hints name */
    Hand last_hand;              /* to press anything */
    float pointed_m[HAND_COUNT]; /* how far along its aim each hand meets the panel; 0 if not */
    bool sliding[HAND_COUNT];
} Panel;

/* Turns the frame's clicks on the panel into the presses that they stand for.
 * `since_ns` is when it appeared. */
void panel_point(Panel *panel, int64_t since_ns, InputFrame *input, OutputFrame *output);

/* Puts the banner over a vis's summit, for a camera that is this far behind the head. */
void panel_clear(Panel *panel, Vec3 top_point, float stand_back_m);

/* Lays the panel out, if anything on it has changed.   */
void panel_prepare(Panel *panel, const Protocol *protocol, const Screen *screen,
                   Graphics *graphics);
void panel_draw(Panel *panel);
