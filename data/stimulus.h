/* What one trial shows. A task makes it, a vis draws it, and the store keeps it. */
#pragma once

#include "data/dataset.h"

typedef enum {
    MARK_OUTLINES, /* targets get a highlighted border */
    MARK_LEADERS,  /* and each a lettered leader line too */
} Marking;

/* A number that describes a stimulus, such as its Moran's I. */
typedef struct {
    const char *name;
    double value;
} Measure;

enum { MOST_MEASURES = 4 };

typedef struct {
    const Dataset *dataset;
    double *values; /* one for each area, from 0 to 100 */
    bool *targets;  /* one for each area */
    Marking marking;
    double truth; /* NAN if nothing is asked */
    Measure measures[MOST_MEASURES];
    size_t measure_count;
} Stimulus;
