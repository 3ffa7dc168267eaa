/* Threads, and locks that a thread can wait on. base/worker.h combines the two for most uses.
 * If the system has no room for another thread or lock, the program ends with a message. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct OsThread OsThread;

OsThread *os_thread_start(void (*run)(void *context), void *context);

/* Waits for `run` to return, and frees the thread. */
void os_thread_join(OsThread *thread);

/* At least 1. */
size_t os_core_count(void);

/* A mutex with its condition variable. A thread must not acquire it twice. */
typedef struct OsLock OsLock;

OsLock *os_lock_create(void);
void os_lock_destroy(OsLock *lock);
void os_lock_acquire(OsLock *lock);
void os_lock_release(OsLock *lock);

/* Both release the lock, sleep until os_lock_wake_all, and acquire it again. They can also return
 * for no reason. The deadline is on the clock of clock_now_ns. */
void os_lock_wait(OsLock *lock);
void os_lock_wait_until(OsLock *lock, int64_t deadline_ns);

void os_lock_wake_all(OsLock *lock);
