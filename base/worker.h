/* One background thread, with the lock and the signal that it shares with its owner. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    void (*run)(void *context);
    void *context;
    bool stopping; /* under the lock: `run` should finish up and return */
} Worker;

/* The worker must stay at this address until worker_stop. */
void worker_start(Worker *worker, void (*run)(void *context), void *context);

/* Sets `stopping`, and waits for `run` to return. */
void worker_stop(Worker *worker);

void worker_lock(Worker *worker);
void worker_unlock(Worker *worker);
void worker_signal(Worker *worker);

/* With the lock held: waits for a signal, or a signal or a time on the clock. */
void worker_wait(Worker *worker);
void worker_wait_until(Worker *worker, int64_t deadline_ns);

enum { MAX_SHARES = 8 };

/* The number of cores, up to MAX_SHARES. */
size_t worker_shares(void);

/* Runs `run` on each of `count` items at once, and waits for all. */
void worker_run_all(void (*run)(void *item), void *items, size_t count, size_t item_size);
