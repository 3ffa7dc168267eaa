/* Shows the self-test's instructions and questions in the headset, one frame at a time.
 *
 *     guide_say(guide, "Floor", "Put a controller on the floor.");
 *     while (guide_next_frame(guide) && guide->shown_s < 10)
 *         look_at(&guide->frame.input);
 */
#pragma once

#include "app/frame/frame_loop.h"
#include "app/self_test/findings.h"

typedef struct {
    FrameLoop loop;
    Findings findings;
    FILE *transcript; /* gets each instruction too, for the person at the desk; or NULL */
    Arena *arena;
    gsl_rng *random;

    DisplayFrame frame; /* the latest */
    double frame_s;     /* since the frame before; 0 if the wearer was away */
    double shown_s;     /* for which the present screen has been seen */
    FrameStatus status; /* once it is not FRAME_READY, the functions here do nothing */
    Error error;
} Guide;

void guide_say(Guide *guide, const char *title, const char *text);

/* Returns false once the display has closed or failed. */
bool guide_next_frame(Guide *guide);

/* Shows a message for as long as it takes to read it. */
void guide_tell(Guide *guide, const char *title, const char *text, double duration_s);

/* The latest frame's press of this kind by a controller, or NULL. */
const Press *guide_press(const Guide *guide, PressKind kind, Hand hand);

/* Draws what a question is about. The sketch's plane is level with the panel and just above it, and
 * `distance_m` from the eyes. */
typedef struct {
    void (*draw)(Sketch *sketch, float distance_m, const void *context);
    const void *context;
} TestPattern;

/* Returns the chosen option, or NOT_FOUND if none was chosen in time. `pattern.draw` may be NULL.
 */
size_t guide_ask(Guide *guide, const char *title, const char *text, Names options,
                 TestPattern pattern);
