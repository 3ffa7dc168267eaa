#include "base/worker.h"

#include <assert.h>

void worker_start(Worker *worker, void (*run)(void *context), void *context) {
    *worker = (Worker){.lock = os_lock_create()};
    worker->thread = os_thread_start(run, context);
}

void worker_stop(Worker *worker) {
    assert(worker->thread);
    worker_lock(worker);
    worker->stopping = true;
    worker_signal(worker);
    worker_unlock(worker);
    os_thread_join(worker->thread);
    os_lock_destroy(worker->lock);
    worker->thread = NULL;
    worker->lock = NULL;
}

void worker_lock(Worker *worker) {
    os_lock_acquire(worker->lock);
}

void worker_unlock(Worker *worker) {
    os_lock_release(worker->lock);
}

void worker_signal(Worker *worker) {
    os_lock_wake_all(worker->lock);
}

void worker_wait(Worker *worker) {
    os_lock_wait(worker->lock);
}

void worker_wait_until(Worker *worker, int64_t deadline_ns) {
    os_lock_wait_until(worker->lock, deadline_ns);
}

size_t worker_parallel_count(void) {
    size_t cores = os_core_count();
    return cores < MAX_PARALLEL_WORKERS ? cores : MAX_PARALLEL_WORKERS;
}

void worker_run_all(void (*run)(void *item), void *items, size_t count, size_t item_size) {
    assert(count >= 1 && count <= MAX_PARALLEL_WORKERS);
    OsThread *threads[MAX_PARALLEL_WORKERS];
    for (size_t i = 1; i < count; i++)
        threads[i] = os_thread_start(run, (char *)items + i * item_size);
    run(items);
    for (size_t i = 1; i < count; i++)
        os_thread_join(threads[i]);
}
