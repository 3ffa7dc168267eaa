/* How long a display may go without a frame before that interrupts the participant. */
#pragma once

#include <stdbool.h>

/* `gpu` is OpenGL's name for the renderer, or NULL. */
bool gpu_is_software(const char *gpu);

/* Drawing in software is allowed longer. */
double frame_gap_limit_s(const char *gpu);
