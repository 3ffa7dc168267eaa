/* What a simulated participant decides: how long to take, and what to answer. The model is in
 * docs/protocol.md, under `simulation`. */
#pragma once

#include "study/form.h"

typedef struct {
    const Protocol *protocol;
    gsl_rng *random;
    Behaviour traits; /* how this one differs from the average, as factors */
} Mind;

Mind mind_make(const Protocol *protocol, gsl_rng *random);

/* The means for this participant at these levels. */
Behaviour mind_behaviour(const Mind *mind, Levels levels);

/* A skewed duration with this mean. */
double mind_duration_s(const Mind *mind, double mean_s);

/* A place on the slider. */
double mind_estimate(const Mind *mind, Behaviour behaviour, double truth);

/* Adds the presses that fill in the form, short of confirming it. `truth` is a trial's. */
void mind_fill_in(const Mind *mind, const Step *step, const Form *form, double truth,
                  InputFrame *input);
