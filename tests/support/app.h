/* For tests that draw: take a `photograph` of a vis off screen, and read the colours of the pixels
 * where things should be with `colour_at`. */
#pragma once

#include "app/displays/display.h"
#include "support/study.h"
#include "support/vis.h"

typedef struct {
    View view;
    const uint8_t *pixels;
    size_t draw_calls;
} Photo;

/* Of an off-screen display that all the tests of one program share. */
Graphics *graphics_for_tests(void);

/* On a black background, with a field of view of 90 degrees. */
Photo photograph(Shown vis, Pose camera);

/* As 0xRRGGBB. */
uint32_t colour_at(const Photo *photo, Vec3 point);

/* ColorBrewer's YlOrBr, interpolated, for a value from 0 to 100. */
uint32_t brewer_colour(double value);

/* The largest difference in any channel. */
int colour_distance(uint32_t a, uint32_t b);

/* A study of one long trial of this vis, which a simulated participant handles all the time. */
const Protocol *protocol_showing(const Vis *kind);
