/* Follows the moves of the origin that poses are given in. A runtime announces each move ahead of
 * its time, perhaps several times, and also for spaces that we do not use. This calls nothing in
 * OpenXR, so it can be tested without a runtime. */
#pragma once

#include "app/displays/xr/runtime.h"

enum { MAX_PENDING_MOVES = 8, REMEMBERED_HEADS = 8 };

typedef struct {
    XrTime time;
    bool known;     /* the runtime gave the transform */
    Pose transform; /* from the old coordinates to the new */
} OriginMove;

typedef struct {
    XrTime time;
    Pose pose;
} PastHead;

/* Set the first two fields, and the rest to zero. */
typedef struct {
    XrReferenceSpaceType space;
    float floor_y_m; /* our origin is at this height in that space */
    OriginMove pending[MAX_PENDING_MOVES];
    size_t pending_count;
    XrTime latest_time;               /* of the latest move that was announced */
    PastHead heads[REMEMBERED_HEADS]; /* the latest first, in the present coordinates */
    size_t head_count;
} Recentring;

/* Ignores every event except a change of our space. */
void recentring_handle_event(Recentring *recentring, const XrEventDataBuffer *event);

/* Call in each frame, once the input has its head. If any moves are due, the input gets them as one
 * transform. Where the runtime gave none, it is the one that explains the jump of the head. */
void recentring_update(Recentring *recentring, XrTime frame_time, InputFrame *input);
