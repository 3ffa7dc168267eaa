/* Where frames come from and go to: a headset, a window, or nowhere. Creating one makes its GL
 * context current. Each frame: begin_frame, present for each view, end_frame. */
#pragma once

#include "study/store/record_writer.h"
#include "vis/gl/target.h"

enum { MAX_VIEWS = 2 };

typedef struct {
    InputFrame input;
    View views[MAX_VIEWS];
    size_t view_count; /* 0 if nothing will be seen */
    bool typing;       /* set before end_frame: from now on, keys are text and not controls */
} Frame;

typedef enum {
    FRAME_READY,
    FRAME_CLOSED, /* by the user or the runtime; the frame is not begun */
    FRAME_FAILED,
} FrameStatus;

/* Xlib has taken the name Display. */
typedef struct DisplayDevice DisplayDevice;

struct DisplayDevice {
    FrameStatus (*begin_frame)(DisplayDevice *self, Frame *out_frame, Error *error);
    bool (*present)(DisplayDevice *self, size_t view, const Target *picture, Error *error);
    bool (*end_frame)(DisplayDevice *self, const Frame *frame, const OutputFrame *output,
                      Error *error);
    void (*destroy)(DisplayDevice *self);

    Graphics *graphics;
    Station station;
    struct GlWindow *window; /* NULL off screen */
    bool window_is_mirror;   /* and not what the participant looks at */
    const char *trouble;     /* why no frames are being shown; NULL while all is well */
    /* A monitor shows much less than a headset, so a vis is looked at from this far behind the
     * head. Poses and placement are not affected. */
    float stand_back_m;
};

/* Returns once the runtime is giving frames. If the runtime is lost later, frames go on with
 * nobody attending, and it reconnects by itself. */
DisplayDevice *xr_display_create(const char *title, Fonts *fonts, Error *error);
DisplayDevice *desktop_display_create(const char *title, Fonts *fonts, Error *error);

/* Needs no display server. Its clock runs as fast as it is called, and nobody touches its controls.
 * With `headset`, it has an eye's field of view from the head itself. */
DisplayDevice *offscreen_display_create(int width, int height, bool headset, Fonts *fonts,
                                        Error *error);

/* By its name on the command line; NULL is the headset. It never falls back to another. */
DisplayDevice *display_create(const char *name, const char *title, Fonts *fonts, Error *error);

/* What the desktop and the off-screen display have in common. */
#define MONITOR_STAND_BACK_M 0.5F
#define STANDING_EYES_M 1.6F
View monitor_view(Pose head, int width, int height);
