#include "app/displays/xr/refresh_rate.h"

#include "base/os/clock.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static const double tolerance = 0.02; /* the closest rates in use, 72 and 75 Hz, differ by 4% */
enum { FRAMES_TO_CHANGE = 3, PLACEHOLDER_MS = 2000 };

/* How many periods the duration is; 0 if that is not a whole number. */
static long whole_periods(int64_t duration_ns, int64_t period_ns) {
    double ratio = period_ns > 0 ? (double)duration_ns / (double)period_ns : 0;
    return fabs(ratio - round(ratio)) <= tolerance * round(ratio) ? lround(ratio) : 0;
}

static int compare_durations(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static int64_t median_ns(const RefreshRate *rate) {
    int64_t sorted[REFRESH_RATE_WINDOW];
    memcpy(sorted, rate->predicted_ns, sizeof sorted);
    qsort(sorted, REFRESH_RATE_WINDOW, sizeof *sorted, compare_durations);
    return sorted[REFRESH_RATE_WINDOW / 2];
}

static bool is_steady(const RefreshRate *rate) {
    for (size_t i = 1; i < FRAMES_TO_CHANGE; i++)
        if (whole_periods(rate->predicted_ns[i], rate->predicted_ns[0]) != 1)
            return false;
    return true;
}

/* Monado repeats its placeholder until its compositor has shown a frame. So the first prediction is
 * doubted until another one comes, or until it has lasted a while. */
static bool may_be_placeholder(RefreshRate *rate, int64_t predicted_period_ns, int64_t now_ns) {
    if (rate->first_predicted_ns == 0) {
        rate->first_predicted_ns = predicted_period_ns;
        rate->first_frame_ns = now_ns;
    }
    return rate->frames == 0 && predicted_period_ns == rate->first_predicted_ns &&
           now_ns - rate->first_frame_ns < PLACEHOLDER_MS * NS_PER_MS;
}

void refresh_rate_restart(RefreshRate *rate) {
    *rate = (RefreshRate){.period_ns = rate->period_ns};
}

void refresh_rate_update(RefreshRate *rate, int64_t predicted_period_ns, int64_t now_ns) {
    int64_t reported_ns = rate->reported_hz >= 1 ? ns_from_s(1 / rate->reported_hz) : 0;
    if (predicted_period_ns <= 0)
        predicted_period_ns = reported_ns;
    if (predicted_period_ns <= 0)
        return;
    if (may_be_placeholder(rate, predicted_period_ns, now_ns)) {
        if (rate->period_ns == 0)
            rate->period_ns = reported_ns;
        return;
    }
    memmove(rate->predicted_ns + 1, rate->predicted_ns,
            sizeof rate->predicted_ns - sizeof *rate->predicted_ns);
    rate->predicted_ns[0] = predicted_period_ns;
    rate->frames++;

    /* A reported rate is believed only if the frames agree with it. */
    int64_t period_ns = rate->period_ns;
    if (whole_periods(predicted_period_ns, reported_ns) > 0)
        period_ns = reported_ns;
    else if (period_ns == 0 && rate->frames >= REFRESH_RATE_WINDOW)
        period_ns = median_ns(rate);
    else if (period_ns > 0 && is_steady(rate) && whole_periods(predicted_period_ns, period_ns) == 0)
        period_ns = predicted_period_ns;
    if (whole_periods(period_ns, rate->period_ns) != 1)
        rate->period_ns = period_ns;
}
