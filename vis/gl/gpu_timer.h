/* Measures how long the GPU spends on the commands between two calls, without waiting for it. Start
 * from `GpuTimer timer = {0}`. Its GL objects live as long as the context does. */
#pragma once

#include <glad/gl.h>
#include <stdbool.h>
#include <stddef.h>

enum { GPU_TIMER_QUERIES = 8 };

typedef struct {
    GLuint queries[GPU_TIMER_QUERIES];
    size_t started, taken; /* since the start */
    bool running;
} GpuTimer;

/* If too many measurements have not been taken yet, this one is skipped. */
void gpu_timer_begin(GpuTimer *timer);
void gpu_timer_end(GpuTimer *timer);

/* Takes the oldest measurement. False if there is none, or the GPU has not finished it. */
bool gpu_timer_take(GpuTimer *timer, double *out_ms);
