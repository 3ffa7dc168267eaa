#include "base/os/clock.h"

#include <time.h>

static int64_t read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * NS_PER_S + now.tv_nsec;
}

int64_t clock_now_ns(void) {
    return read_clock(CLOCK_MONOTONIC);
}

int64_t clock_utc_ns(void) {
    return read_clock(CLOCK_REALTIME);
}

void clock_sleep_ns(int64_t duration_ns) {
    struct timespec duration = {.tv_sec = duration_ns / NS_PER_S,
                                .tv_nsec = duration_ns % NS_PER_S};
    if (duration_ns > 0)
        nanosleep(&duration, NULL);
}
