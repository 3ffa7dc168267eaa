/* Photographs one step of a schedule, off screen. */
#pragma once

#include "app/displays/display.h"
#include "app/frame/png.h"
#include "study/session/session.h"

typedef struct {
    const Schedule *schedule;     /* of one step */
    const Settings *vis_settings; /* in place of the protocol's, or NULL */
    ScreenKind screen;
    float turn_deg;      /* of the head, to the right, once things are placed */
    float zoom;          /* 1 for the display's own field of view */
    const char *caption; /* in place of the panel, or NULL */
} Snapshot;

bool snapshot_take(DisplayDevice *display, const Snapshot *shot, PictureGrid *grid, size_t tile,
                   Error *error);
