/* The interface of a display, which gives each frame its input and shows its pictures. display.h
 * creates one, and makes its GL context current. In each frame, call begin_frame, then present for
 * each view, and then end_frame. */
#pragma once

#include "study/store/record_writer.h"
#include "vis/gl/target.h"

enum { MAX_VIEWS = 2 }; /* one for each eye */

typedef struct {
    InputFrame input;
    View views[MAX_VIEWS];
    size_t view_count; /* 0 if nothing will be seen */
    bool typing;       /* set before end_frame: from now on, keys are text and not controls */
} DisplayFrame;

typedef enum {
    FRAME_READY,
    FRAME_CLOSED, /* by the user or the runtime; the frame is not begun */
    FRAME_FAILED,
} FrameStatus;

typedef struct DisplayDevice DisplayDevice;

struct DisplayDevice {
    FrameStatus (*begin_frame)(DisplayDevice *self, DisplayFrame *out_frame, Error *error);
    bool (*present)(DisplayDevice *self, size_t view, const RenderTarget *picture, Error *error);
    bool (*end_frame)(DisplayDevice *self, const DisplayFrame *frame, const OutputFrame *output,
                      Error *error);
    void (*destroy)(DisplayDevice *self);

    Graphics *graphics;
    Station station;
    struct GlWindow *window; /* NULL off screen */
    bool window_is_mirror;   /* the participant looks at a headset, and not at the window */
    /* Why a headset shows no frames. All are zero while it does. */
    bool runtime_lost;
    bool asleep;
    int64_t stalled_ns; /* how long the runtime has been keeping us waiting */
    /* A monitor shows much less than a headset, so a vis is looked at from this far behind the
     * head. Poses and placement are not affected. */
    float stand_back_m;
};

#define STANDING_EYES_M 1.6F /* the eye height assumed where nothing measures it */
