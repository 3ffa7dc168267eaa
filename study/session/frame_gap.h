/* How long a display may go without a frame before that interrupts the participant. */
#pragma once

/* `gpu` is OpenGL's name for the renderer, or NULL. Drawing in software is allowed longer. */
double frame_gap_limit_s(const char *gpu);
