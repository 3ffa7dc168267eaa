#include "vis/gl/gpu_timer.h"

#include <assert.h>

void gpu_timer_begin(GpuTimer *timer) {
    assert(!timer->running);
    if (timer->queries[0] == 0)
        glGenQueries(GPU_TIMER_QUERIES, timer->queries);
    timer->running = timer->started - timer->taken < GPU_TIMER_QUERIES;
    if (timer->running)
        glBeginQuery(GL_TIME_ELAPSED, timer->queries[timer->started++ % GPU_TIMER_QUERIES]);
}

void gpu_timer_end(GpuTimer *timer) {
    if (timer->running)
        glEndQuery(GL_TIME_ELAPSED);
    timer->running = false;
}

bool gpu_timer_take(GpuTimer *timer, double *out_ms) {
    assert(!timer->running);
    if (timer->taken == timer->started)
        return false;
    GLuint query = timer->queries[timer->taken % GPU_TIMER_QUERIES];
    GLuint available = 0;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
    if (!available)
        return false;
    GLuint64 elapsed_ns = 0;
    glGetQueryObjectui64v(query, GL_QUERY_RESULT, &elapsed_ns);
    timer->taken++;
    *out_ms = (double)elapsed_ns / 1e6;
    return true;
}
