#include "study/supply.h"

#include "base/worker.h"
#include "study/trial.h"

enum { ATTEMPTS = 500 };

typedef enum { TRAY_EMPTY, TRAY_ORDERED, TRAY_READY, TRAY_FAILED } TrayState;

/* While it is ordered, only the worker touches a tray's contents. */
typedef struct {
    TrayState state;
    size_t step;
    Arena arena;
    Stimulus stimulus;
    Error error;
} Tray;

struct Supply {
    Arena arena;
    const Schedule *schedule;
    Worker worker;
    Tray trays[2];
    size_t current; /* the other tray is for the step after */
};

bool stimulus_of_task(const Protocol *protocol, size_t slot, const Step *step, Arena *arena,
                      Stimulus *out_stimulus, Error *error) {
    TaskRequest request = {NULL, step_dataset(protocol, step),
                           random_stream(arena, protocol->seed, STREAM_STIMULUS, slot, step->trial),
                           ATTEMPTS};
    return trial_make(step->item->block, step->levels, request, arena, out_stimulus, error);
}

bool stimulus_for_step(const Schedule *schedule, const Step *step, Arena *arena,
                       Stimulus *out_stimulus, Error *error) {
    const Protocol *protocol = schedule->protocol;
    Settings vis = step_vis_settings(protocol, step);
    if (step->kind != STEP_TRIAL) {
        *out_stimulus = stimulus_of_dataset(step_dataset(protocol, step), arena);
        return !vis.schema->attach || vis.schema->attach(&vis, arena, out_stimulus, error);
    }
    Error cause;
    if (stimulus_of_task(protocol, schedule->slot, step, arena, out_stimulus, &cause))
        return !vis.schema->attach || vis.schema->attach(&vis, arena, out_stimulus, error);
    error_at(error, step->item->block->task_settings.place, "for trial %zu of slot %zu, %s",
             step->trial, schedule->slot, cause.cause);
    return error_hint(error, "%s", cause.hint);
}

static void fill_trays(void *context) {
    Supply *supply = context;
    worker_lock(&supply->worker);
    while (!supply->worker.stopping) {
        Tray *tray = &supply->trays[supply->current];
        if (tray->state != TRAY_ORDERED)
            tray = &supply->trays[1 - supply->current];
        if (tray->state != TRAY_ORDERED) {
            worker_wait(&supply->worker);
            continue;
        }
        const Step *step = &supply->schedule->steps[tray->step];
        worker_unlock(&supply->worker);
        arena_clear(&tray->arena);
        bool ok =
            stimulus_for_step(supply->schedule, step, &tray->arena, &tray->stimulus, &tray->error);
        worker_lock(&supply->worker);
        tray->state = ok ? TRAY_READY : TRAY_FAILED;
        worker_signal(&supply->worker);
    }
    worker_unlock(&supply->worker);
}

Supply *supply_create(const Schedule *schedule) {
    Arena arena = {0};
    Supply *supply = ARENA_NEW(&arena, Supply, 1);
    *supply = (Supply){.arena = arena, .schedule = schedule};
    worker_start(&supply->worker, fill_trays, supply);
    return supply;
}

void supply_destroy(Supply *supply) {
    if (!supply)
        return;
    worker_stop(&supply->worker);
    for (size_t i = 0; i < COUNT_OF(supply->trays); i++)
        arena_clear(&supply->trays[i].arena);
    Arena arena = supply->arena;
    arena_clear(&arena);
}

static bool holds(const Tray *tray, size_t step) {
    return tray->state != TRAY_EMPTY && tray->step == step;
}

/* A tray that is being filled for another step is left to finish first. */
static void order(Supply *supply, Tray *tray, size_t step) {
    if (holds(tray, step) || tray->state == TRAY_ORDERED)
        return;
    tray->state = TRAY_ORDERED;
    tray->step = step;
    worker_signal(&supply->worker);
}

static const Tray *ask(Supply *supply, size_t step) {
    const Schedule *schedule = supply->schedule;
    if (holds(&supply->trays[1 - supply->current], step))
        supply->current = 1 - supply->current;
    Tray *tray = &supply->trays[supply->current];
    order(supply, tray, step);
    size_t next = step + 1;
    while (next < schedule->count && !step_shows_vis(&schedule->steps[next]))
        next++;
    if (next < schedule->count)
        order(supply, &supply->trays[1 - supply->current], next);
    return holds(tray, step) && tray->state != TRAY_ORDERED ? tray : NULL;
}

const Stimulus *supply_take(Supply *supply, size_t step, bool wait) {
    worker_lock(&supply->worker);
    const Tray *tray = ask(supply, step);
    while (wait && !tray) {
        worker_wait(&supply->worker);
        tray = ask(supply, step);
    }
    const Stimulus *stimulus = tray && tray->state == TRAY_READY ? &tray->stimulus : NULL;
    worker_unlock(&supply->worker);
    return stimulus;
}

bool supply_failed(Supply *supply, Error *error) {
    worker_lock(&supply->worker);
    const Tray *tray = &supply->trays[supply->current];
    bool failed = tray->state == TRAY_FAILED;
    if (failed)
        *error = tray->error;
    worker_unlock(&supply->worker);
    return failed;
}
