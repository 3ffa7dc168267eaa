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

/* On a slider, the error is a percentage of its length. Otherwise it is the chance of being wrong.
 */
double mind_answer(const Mind *mind, Behaviour behaviour, const Response *response, double truth);

/* Adds the presses that fill in the form, short of confirming it. `stimulus` is a trial's. */
void mind_fill_in(const Mind *mind, const Step *step, const Form *form, const Stimulus *stimulus,
                  InputFrame *input);
