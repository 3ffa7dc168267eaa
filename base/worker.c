#include "base/worker.h"

#include "base/os/clock.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static void *enter(void *argument) {
    Worker *worker = argument;
    worker->run(worker->context);
    return NULL;
}

void worker_start(Worker *worker, void (*run)(void *context), void *context) {
    *worker = (Worker){.run = run, .context = context};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&worker->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&worker->lock, NULL);
    if (pthread_create(&worker->thread, NULL, enter, worker) != 0) {
        fputs("vistrial: the system has no room for another thread\n", stderr);
        _Exit(1);
    }
}

void worker_stop(Worker *worker) {
    worker_lock(worker);
    worker->stopping = true;
    worker_signal(worker);
    worker_unlock(worker);
    pthread_join(worker->thread, NULL);
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
}

void worker_lock(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
}

void worker_unlock(Worker *worker) {
    pthread_mutex_unlock(&worker->lock);
}

void worker_signal(Worker *worker) {
    pthread_cond_broadcast(&worker->changed);
}

void worker_wait(Worker *worker) {
    pthread_cond_wait(&worker->changed, &worker->lock);
}

void worker_wait_until(Worker *worker, int64_t deadline_ns) {
    struct timespec deadline = {deadline_ns / NS_PER_S, deadline_ns % NS_PER_S};
    pthread_cond_timedwait(&worker->changed, &worker->lock, &deadline);
}

size_t worker_shares(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores > MAX_SHARES ? MAX_SHARES : (size_t)cores;
}

void worker_run_all(void (*run)(void *item), void *items, size_t count, size_t item_size) {
    Worker workers[MAX_SHARES];
    assert(count <= MAX_SHARES);
    for (size_t i = 1; i < count; i++)
        worker_start(&workers[i], run, (char *)items + i * item_size);
    run(items);
    for (size_t i = 1; i < count; i++)
        worker_stop(&workers[i]);
}
