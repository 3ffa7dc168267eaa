#include "app/displays/xr/runtime_thread.h"

#include "base/os/clock.h"

#include <assert.h>

static void run_jobs(void *self) {
    RuntimeThread *thread = self;
    Worker *worker = &thread->worker;
    worker_lock(worker);
    while (!worker->stopping) {
        RuntimeJob job = thread->job;
        if (!job) {
            worker_wait(worker);
            continue;
        }
        worker_unlock(worker);
        job(thread->context);
        worker_lock(worker);
        thread->job = NULL;
        worker_signal(worker);
    }
    worker_unlock(worker);
}

void runtime_thread_start(RuntimeThread *thread, void *context) {
    *thread = (RuntimeThread){.context = context};
    worker_start(&thread->worker, run_jobs, thread);
}

void runtime_thread_give(RuntimeThread *thread, RuntimeJob job) {
    worker_lock(&thread->worker);
    assert(job && !thread->job);
    thread->job = job;
    worker_signal(&thread->worker);
    worker_unlock(&thread->worker);
}

void runtime_thread_stop(RuntimeThread *thread) {
    bool finished = runtime_thread_wait(thread, 0);
    assert(finished);
    worker_stop(&thread->worker);
}

bool runtime_thread_wait(RuntimeThread *thread, int64_t timeout_ns) {
    int64_t deadline_ns = clock_now_ns() + timeout_ns;
    worker_lock(&thread->worker);
    while (thread->job && clock_now_ns() < deadline_ns)
        worker_wait_until(&thread->worker, deadline_ns);
    bool finished = !thread->job;
    worker_unlock(&thread->worker);
    return finished;
}
