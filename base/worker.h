/* A background thread, and the lock that guards what it shares with the thread that started it.
 *
 *     static void run(void *context) {
 *         worker_lock(worker);
 *         while (!worker->stopping)
 *             if (!do_some_work(context))
 *                 worker_wait(worker);
 *         worker_unlock(worker);
 *     }
 */
#pragma once

#include "base/os/threads.h"

#include <stdbool.h>

typedef struct {
    OsThread *thread;
    OsLock *lock;
    bool stopping; /* guarded by the lock; once it is set, `run` should finish and return */
} Worker;

/* The worker must stay at this address until worker_stop. */
void worker_start(Worker *worker, void (*run)(void *context), void *context);

/* Sets `stopping`, and waits for `run` to return. The lock must not be held. */
void worker_stop(Worker *worker);

void worker_lock(Worker *worker);
void worker_unlock(Worker *worker);

/* Wakes whichever of the two threads is waiting. */
void worker_signal(Worker *worker);

/* Call these with the lock held. They wait for worker_signal, or at most until a time on the clock
 * of clock_now_ns. They can return early, so test the condition again afterwards. */
void worker_wait(Worker *worker);
void worker_wait_until(Worker *worker, int64_t deadline_ns);

enum { MAX_PARALLEL_WORKERS = 8 };

/* Into how many parts to divide a computation: the number of cores, up to MAX_PARALLEL_WORKERS. */
size_t worker_parallel_count(void);

/* Calls `run` on each of `count` items in parallel, and waits for all of them. The count is from 1
 * to MAX_PARALLEL_WORKERS. */
void worker_run_all(void (*run)(void *item), void *items, size_t count, size_t item_size);
