/* One frame of an OpenXR session: headset_frame_begin, headset_frame_locate_views, and after the
 * swapchains have been filled, headset_frame_submit. */
#pragma once

#include "app/displays/xr/session.h"
#include "app/displays/xr/swapchains.h"

typedef struct {
    const HeadsetRuntime *runtime;
    const HeadsetSession *session;
    const Swapchains *swapchains;
    XrFrameState timing;
    XrView views[MAX_VIEWS];
} HeadsetFrame;

/* Waits until the runtime wants the next frame, and sets `timing`. The three pointers must be set.
 */
bool headset_frame_begin(HeadsetFrame *frame, Error *error);

/* Gives no views if the frame will not be shown, or if the eyes cannot be located. */
bool headset_frame_locate_views(HeadsetFrame *frame, View out_views[MAX_VIEWS], size_t *out_count,
                                Error *error);

/* Ends the frame. It shows the swapchains' images if it was `drawn`, and otherwise nothing. */
bool headset_frame_submit(const HeadsetFrame *frame, bool drawn, Error *error);
