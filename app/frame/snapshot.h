/* Draws what a participant would see at one step of a schedule, into a tile of a picture. It runs a
 * real session of that one step on an off-screen display. */
#pragma once

#include "app/displays/display.h"
#include "app/frame/picture_grid.h"
#include "study/session/session.h"

typedef struct {
    const Schedule *schedule;     /* of one step */
    const Settings *vis_settings; /* in place of the protocol's, or NULL */
    ScreenKind screen;
    float turn_deg;      /* of the head, to the right, once things are placed */
    float down_deg;      /* and then downwards */
    float zoom;          /* 1 keeps the display's field of view */
    const char *caption; /* in place of the panel, or NULL */
} Snapshot;

bool snapshot_take(DisplayDevice *display, const Snapshot *snapshot, PictureGrid *grid, size_t tile,
                   Error *error);
