/* Time in nanoseconds. Every interval is measured with clock_now_ns, which never runs backwards and
 * starts at an arbitrary moment. clock_utc_ns gives the date, and jumps if the system's is set. */
#pragma once

#include <stdint.h>

#define NS_PER_S INT64_C(1000000000)
#define NS_PER_MS INT64_C(1000000)

int64_t clock_now_ns(void);
int64_t clock_utc_ns(void); /* since 1970 */

/* Returns at once if the duration is not positive, and early if a signal arrives. */
void clock_sleep_ns(int64_t duration_ns);

static inline int64_t ns_from_s(double seconds) {
    return (int64_t)(seconds * 1e9 + (seconds < 0 ? -0.5 : 0.5));
}

static inline double s_from_ns(int64_t ns) {
    return (double)ns / 1e9;
}
