/* Summaries over time of a logged state, which is one name of states.csv. Each sample holds until
 * the next, so the last one has no duration. */
#pragma once

#include "base/text.h"

typedef struct {
    double t_s;
    double value;      /* NAN for none */
    const char *label; /* empty for none */
} StateSample;

typedef struct {
    const char *name;
    StateSample *samples; /* in order */
    size_t count;
} StateSeries;

/* How long one sample held, and all of them together. */
double state_held_s(StateSeries state, size_t sample);
double state_duration_s(StateSeries state);

/* The mean over the time in which it had a value; NAN if there was no such time. */
double state_mean(StateSeries state);

/* The labels that occur, in the order of their first samples. */
Names state_labels(StateSeries state, Arena *arena);

/* The next three give NAN or NULL if there are no samples. */
double state_seconds_with_label(StateSeries state, const char *label);
double state_label_changes(StateSeries state);
const char *state_label_sequence(StateSeries state, Arena *arena); /* such as "a > b > a" */
