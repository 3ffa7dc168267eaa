/* Small mathematical types and constants. */
#pragma once

#include <stdbool.h>

#define PI 3.14159265358979323846 /* M_PI is not standard C */

typedef struct {
    double low, high; /* inclusive; equal for a single number */
} Range;

static inline bool range_holds(Range range, double value) {
    return value >= range.low && value <= range.high;
}
