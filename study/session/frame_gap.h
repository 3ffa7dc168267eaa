/* How long a display may go without a frame before that interrupts the participant. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* `gpu` is OpenGL's name for the renderer, or NULL. */
bool gpu_is_software(const char *gpu);

/* Drawing in software is allowed longer. */
double frame_gap_limit_s(const char *gpu);

/* How many frames were dropped between two that came this far apart. */
size_t frame_gap_dropped(int64_t interval_ns, int64_t period_ns);
