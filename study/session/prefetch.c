#include "study/session/prefetch.h"

#include "base/worker.h"
#include "study/design/step_stimulus.h"
#include "study/tasks/trial.h"

typedef enum { BUFFER_EMPTY, BUFFER_REQUESTED, BUFFER_READY, BUFFER_FAILED } BufferState;

/* While it is requested, only the worker touches a buffer's contents. */
typedef struct {
    BufferState state;
    size_t step;
    Arena arena;
    Trial trial;
    Error error;
} TrialBuffer;

struct Prefetch {
    Arena arena;
    const Schedule *schedule;
    const Settings *vis_settings;
    Worker worker;
    StimulusHistory history; /* only the worker touches it */
    TrialBuffer buffers[2];
    size_t current; /* the other buffer is for the step after */
};

static void fill_buffers(void *context) {
    Prefetch *prefetch = context;
    worker_lock(&prefetch->worker);
    while (!prefetch->worker.stopping) {
        TrialBuffer *buffer = &prefetch->buffers[prefetch->current];
        if (buffer->state != BUFFER_REQUESTED)
            buffer = &prefetch->buffers[1 - prefetch->current];
        if (buffer->state != BUFFER_REQUESTED) {
            worker_wait(&prefetch->worker);
            continue;
        }
        const Step *step = &prefetch->schedule->steps[buffer->step];
        worker_unlock(&prefetch->worker);
        arena_clear(&buffer->arena);
        buffer->trial = step_trial(prefetch->schedule->protocol, step, &buffer->arena);
        bool ok =
            step_generate_with_history(&prefetch->history, prefetch->schedule, step, &buffer->trial,
                                       &buffer->arena, &buffer->error) &&
            (!prefetch->vis_settings ||
             trial_change_vis_settings(&buffer->trial, prefetch->vis_settings, &buffer->error)) &&
            trial_attach(&buffer->trial, &buffer->arena, &buffer->error);
        worker_lock(&prefetch->worker);
        buffer->state = ok ? BUFFER_READY : BUFFER_FAILED;
        worker_signal(&prefetch->worker);
    }
    worker_unlock(&prefetch->worker);
}

Prefetch *prefetch_create(const Schedule *schedule, const Settings *vis_settings) {
    Arena arena = {0};
    Prefetch *prefetch = ARENA_NEW(&arena, Prefetch, 1);
    *prefetch = (Prefetch){.arena = arena, .schedule = schedule, .vis_settings = vis_settings};
    worker_start(&prefetch->worker, fill_buffers, prefetch);
    return prefetch;
}

void prefetch_destroy(Prefetch *prefetch) {
    if (!prefetch)
        return;
    worker_stop(&prefetch->worker);
    for (size_t i = 0; i < COUNT_OF(prefetch->buffers); i++)
        arena_clear(&prefetch->buffers[i].arena);
    arena_clear(&prefetch->history.arena);
    Arena arena = prefetch->arena;
    arena_clear(&arena);
}

static bool holds(const TrialBuffer *buffer, size_t step) {
    return buffer->state != BUFFER_EMPTY && buffer->step == step;
}

/* A buffer that is being filled for another step is left to finish first. */
static void request(Prefetch *prefetch, TrialBuffer *buffer, size_t step) {
    if (holds(buffer, step) || buffer->state == BUFFER_REQUESTED)
        return;
    buffer->state = BUFFER_REQUESTED;
    buffer->step = step;
    worker_signal(&prefetch->worker);
}

static const TrialBuffer *request_with_next(Prefetch *prefetch, size_t step) {
    const Schedule *schedule = prefetch->schedule;
    if (holds(&prefetch->buffers[1 - prefetch->current], step))
        prefetch->current = 1 - prefetch->current;
    TrialBuffer *buffer = &prefetch->buffers[prefetch->current];
    request(prefetch, buffer, step);
    size_t next = step + 1;
    while (next < schedule->count && !step_shows_vis(&schedule->steps[next]))
        next++;
    if (next < schedule->count)
        request(prefetch, &prefetch->buffers[1 - prefetch->current], next);
    return holds(buffer, step) && buffer->state != BUFFER_REQUESTED ? buffer : NULL;
}

const Trial *prefetch_take(Prefetch *prefetch, size_t step, bool wait) {
    worker_lock(&prefetch->worker);
    const TrialBuffer *buffer = request_with_next(prefetch, step);
    while (wait && !buffer) {
        worker_wait(&prefetch->worker);
        buffer = request_with_next(prefetch, step);
    }
    const Trial *trial = buffer && buffer->state == BUFFER_READY ? &buffer->trial : NULL;
    worker_unlock(&prefetch->worker);
    return trial;
}

bool prefetch_failed(Prefetch *prefetch, Error *error) {
    worker_lock(&prefetch->worker);
    const TrialBuffer *buffer = &prefetch->buffers[prefetch->current];
    bool failed = buffer->state == BUFFER_FAILED;
    if (failed)
        *error = buffer->error;
    worker_unlock(&prefetch->worker);
    return failed;
}
