/* How evenly a run of slots orders the levels of one factor, counted from their schedules. */
#pragma once

#include "study/design/schedule.h"

/* Square tables of counts, with a row for each design level. */
typedef struct {
    size_t level_count;
    size_t *positions; /* how often the row's level was met first, second, ... */
    size_t *follows;   /* how often the column's level came straight after the row's */
} Balance;

/* One for each factor, over slots 1 to `slots`. It goes by the first block that uses the factor. */
Balance *balance_of_slots(const Protocol *protocol, size_t slots, Arena *arena);
