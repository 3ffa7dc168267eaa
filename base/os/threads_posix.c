#include "base/os/threads.h"

#include "base/os/clock.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

struct OsThread {
    pthread_t handle;
    void (*run)(void *context);
    void *context;
};

struct OsLock {
    pthread_mutex_t mutex;
    pthread_cond_t condition;
};

static _Noreturn void out_of_resources(void) {
    fputs("vistrial: the system has no room for another thread\n", stderr);
    _Exit(1);
}

static void *thread_main(void *argument) {
    OsThread *thread = argument;
    thread->run(thread->context);
    return NULL;
}

OsThread *os_thread_start(void (*run)(void *context), void *context) {
    OsThread *thread = malloc(sizeof *thread);
    if (!thread)
        out_of_resources();
    *thread = (OsThread){.run = run, .context = context};
    if (pthread_create(&thread->handle, NULL, thread_main, thread) != 0)
        out_of_resources();
    return thread;
}

void os_thread_join(OsThread *thread) {
    pthread_join(thread->handle, NULL);
    free(thread);
}

size_t os_core_count(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : (size_t)cores;
}

OsLock *os_lock_create(void) {
    OsLock *lock = malloc(sizeof *lock);
    pthread_condattr_t attributes;
    if (!lock || pthread_mutex_init(&lock->mutex, NULL) != 0 ||
        pthread_condattr_init(&attributes) != 0 ||
        pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) != 0 ||
        pthread_cond_init(&lock->condition, &attributes) != 0)
        out_of_resources();
    pthread_condattr_destroy(&attributes);
    return lock;
}

void os_lock_destroy(OsLock *lock) {
    pthread_cond_destroy(&lock->condition);
    pthread_mutex_destroy(&lock->mutex);
    free(lock);
}

void os_lock_acquire(OsLock *lock) {
    pthread_mutex_lock(&lock->mutex);
}

void os_lock_release(OsLock *lock) {
    pthread_mutex_unlock(&lock->mutex);
}

void os_lock_wait(OsLock *lock) {
    pthread_cond_wait(&lock->condition, &lock->mutex);
}

void os_lock_wait_until(OsLock *lock, int64_t deadline_ns) {
    assert(deadline_ns >= 0);
    struct timespec deadline = {.tv_sec = deadline_ns / NS_PER_S,
                                .tv_nsec = deadline_ns % NS_PER_S};
    pthread_cond_timedwait(&lock->condition, &lock->mutex, &deadline);
}

void os_lock_wake_all(OsLock *lock) {
    pthread_cond_broadcast(&lock->condition);
}
