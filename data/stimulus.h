/* What one trial shows. A task makes it, a vis draws it, and the store keeps it. */
#pragma once

#include "data/dataset.h"
#include "data/picture.h"
#include "data/settings.h"
#include <assert.h>

typedef enum {
    MARK_OUTLINES, /* targets get a highlighted border */
    MARK_LEADERS,  /* and each a lettered leader line too */
} Marking;

/* A number that describes a stimulus, such as its Moran's I. */
typedef struct {
    const char *name;
    double value;
} Measure;

enum { MOST_MEASURES = 8, MOST_OPTIONS = 12 /* that fit on a panel */ };

typedef enum {
    RESPONSE_SLIDER,
    RESPONSE_CHOICE, /* the answer is an option's number, from 1 */
    RESPONSE_LIKERT, /* likewise */
    RESPONSE_POINT,  /* at the vis, whose scalar `picked` is the answer */
} ResponseKind;

/* How a trial is answered. Zeroed, it is a slider from 0 to 100 in steps of 1. */
typedef struct {
    ResponseKind kind;
    Range range;
    double step;
    Names options;
    const char *of;     /* what is pointed at, if the task works with several kinds of vis */
    double *candidates; /* all that can be picked by pointing, the truth among them */
    size_t candidate_count;
} Response;

typedef struct Stimulus {
    const Dataset *dataset;
    double *values; /* one for each area, from 0 to 100 */
    bool *targets;  /* one for each area */
    Marking marking;
    double truth; /* NAN if nothing is asked */
    Measure measures[MOST_MEASURES];
    size_t measure_count;
    Parts parts;
    const char *prompt; /* NULL for the task's setting as it stands */
    Response response;
    const char *truth_word; /* in place of `truth`, until the options are known */
    Picture picture;

    bool revealed; /* in feedback: the vis may mark the truth, and this answer */
    double answer;
} Stimulus;

/* The stimulus's own part, or else its dataset's; or NULL. */
static inline const Part *stimulus_part(const Stimulus *stimulus, const char *name) {
    const Part *own = parts_find(&stimulus->parts, name);
    return own ? own : parts_find(&stimulus->dataset->parts, name);
}

static inline void stimulus_measure(Stimulus *stimulus, const char *name, double value) {
    assert(stimulus->measure_count < MOST_MEASURES);
    stimulus->measures[stimulus->measure_count++] = (Measure){name, value};
}

static inline bool response_is_scale(const Response *response) {
    return response->kind == RESPONSE_SLIDER || response->kind == RESPONSE_LIKERT;
}

static inline Range response_range(const Response *response) {
    return response->step > 0 ? response->range : (Range){0, VALUE_MAX};
}

static inline bool response_allows(const Response *response, double picked) {
    for (size_t i = 0; i < response->candidate_count; i++)
        if (response->candidates[i] == picked)
            return true;
    return false;
}
