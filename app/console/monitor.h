/* What the console knows of a sitting, gathered from its records as they pass. It never allocates
 * once it is made, and needs no GL. */
#pragma once

#include "study/design/schedule.h"
#include "study/session/record.h"
#include "study/store/database.h"

typedef struct {
    bool done;
    double answer, truth, error, time_s; /* NAN for what there is none of */
    bool binary;                         /* right or wrong, and not on a scale */
} Result;

typedef struct {
    double t_s; /* since the sitting began */
    bool warning;
    char text[160];
} LogEntry;

enum { LOG_LENGTH = 16 };

typedef struct {
    const Schedule *schedule;
    Result *results; /* for each trial, from 1 */
    size_t latest;   /* the trial that was answered last; 0 for none */
    size_t dropped_frames;
    LogEntry log[LOG_LENGTH]; /* a ring */
    size_t log_count;
    int64_t start_ns, onset_ns;
    double truth;
    bool binary, exposure_is_fixed;
} Monitor;

/* With the results that the participant already has in the database. */
Monitor monitor_make(const Schedule *schedule, Database *database, int64_t participant_row,
                     Arena *arena);

void monitor_take(Monitor *monitor, const Record *record);

/* Over the scored trials that are done. The means are NAN if there are none. */
typedef struct {
    size_t count;
    double error, time_s;
} Tally;

Tally monitor_tally(const Monitor *monitor);
