/* The thread that makes every call to OpenXR. Any such call can block for ever, so the thread that
 * draws the console hands over one job at a time, and waits for it only as long as it likes. While
 * a job is unfinished, whatever it uses belongs to this thread. */
#pragma once

#include "base/worker.h"

typedef void (*RuntimeJob)(void *context);

typedef struct {
    Worker worker;
    void *context;
    RuntimeJob job; /* guarded by the worker's lock; NULL once it has finished */
} RuntimeThread;

/* The thread must stay at this address. Each job is given `context`. */
void runtime_thread_start(RuntimeThread *thread, void *context);

/* For these two, the previous job must have finished. */
void runtime_thread_give(RuntimeThread *thread, RuntimeJob job);
void runtime_thread_stop(RuntimeThread *thread);

/* Returns true as soon as no job is unfinished, or false after `timeout_ns`. */
bool runtime_thread_wait(RuntimeThread *thread, int64_t timeout_ns);
