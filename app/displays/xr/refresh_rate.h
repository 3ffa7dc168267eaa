/* Works out the headset's refresh rate from the periods that the runtime predicts. No single
 * prediction can be trusted: the first few may be a placeholder, and a runtime predicts two or
 * three periods for a slow program, which would hide its dropped frames. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { REFRESH_RATE_WINDOW = 5 };

/* Start from `{0}`. */
typedef struct {
    double reported_hz; /* set it if the runtime has XR_FB_display_refresh_rate */
    int64_t period_ns;  /* the result; 0 until it is known */
    int64_t predicted_ns[REFRESH_RATE_WINDOW];  /* the latest first */
    size_t frames;                              /* since the session began, without placeholders */
    int64_t first_predicted_ns, first_frame_ns; /* 0 before a session's first frame */
} RefreshRate;

/* Call when a session begins. The period is kept. */
void refresh_rate_restart(RefreshRate *rate);

/* Call once a frame. Without a reported rate, a change to exactly a half or a third of the rate
 * cannot be told from dropped frames, and counts as those. */
void refresh_rate_update(RefreshRate *rate, int64_t predicted_period_ns, int64_t now_ns);
