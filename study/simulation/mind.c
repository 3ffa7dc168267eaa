#include "study/simulation/mind.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>
#include <math.h>

/* Standard deviations of logarithms. */
static const double spread_between_people = 0.25;
static const double spread_between_trials = 0.35;

static double around_one(gsl_rng *random, double spread) {
    return gsl_ran_lognormal(random, -spread * spread / 2, spread);
}

Mind mind_make(const Protocol *protocol, gsl_rng *random) {
    Mind mind = {.protocol = protocol, .random = random};
    mind.traits.error = around_one(random, spread_between_people);
    mind.traits.time_s = around_one(random, spread_between_people);
    mind.traits.movement = around_one(random, spread_between_people);
    return mind;
}

static Behaviour with_effect(Behaviour base, Behaviour effect) {
    return (Behaviour){base.error * effect.error, base.time_s * effect.time_s,
                       base.movement * effect.movement, base.preference + effect.preference};
}

Behaviour mind_behaviour(const Mind *mind, Levels levels) {
    const Protocol *protocol = mind->protocol;
    Behaviour behaviour = with_effect(protocol->simulated, mind->traits);
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (levels.of[i] != NO_LEVEL)
            behaviour = with_effect(behaviour, protocol->effects[i][levels.of[i]]);
    return behaviour;
}

double mind_duration_s(const Mind *mind, double mean_s) {
    return mean_s * around_one(mind->random, spread_between_trials);
}

/* A normal error's mean size is its SD times sqrt(2 / pi). */
static double estimate(const Mind *mind, Behaviour behaviour, Range range, double truth) {
    double sd = behaviour.error * sqrt(M_PI / 2) * ((range.high - range.low) / VALUE_MAX);
    return fmin(fmax(truth + gsl_ran_gaussian_ziggurat(mind->random, sd), range.low), range.high);
}

double mind_answer(const Mind *mind, Behaviour behaviour, const Response *response, double truth) {
    if (response->kind == RESPONSE_SLIDER) {
        Range range = response_range(response);
        double step = response->step > 0 ? response->step : 1;
        truth = isnan(truth) ? random_between(mind->random, range.low, range.high) : truth;
        return range.low +
               step * round((estimate(mind, behaviour, range, truth) - range.low) / step);
    }
    bool points = response->kind == RESPONSE_POINT;
    size_t count = points ? response->candidate_count : response->options.count;
    bool errs = count > 1 && gsl_rng_uniform(mind->random) < behaviour.error / VALUE_MAX;
    double answer = truth;
    while (isnan(answer) || (errs && answer == truth)) {
        size_t index = random_index(mind->random, count);
        answer = points ? response->candidates[index] : (double)index + 1;
    }
    return answer;
}

static void press(InputFrame *input, PressKind kind, double value) {
    input_press(input, (Press){kind, HAND_RIGHT, input->display_ns, value, ""});
}

static void rank(const Mind *mind, const Step *step, const Form *form, InputFrame *input) {
    double dislikes[MOST_OPTIONS];
    size_t order[MOST_OPTIONS];
    for (size_t i = 0; i < form->option_count; i++) {
        dislikes[i] = gsl_ran_gaussian(mind->random, 1);
        if (step->ranked)
            dislikes[i] -=
                mind->protocol->effects[step->question->factor][step->ranked[i]].preference;
    }
    gsl_sort_index(order, dislikes, 1, form->option_count);
    for (size_t i = 0; i < form->option_count; i++)
        press(input, PRESS_PICK, (double)order[i]);
}

static void answer_trial(const Mind *mind, Behaviour behaviour, const Stimulus *stimulus,
                         InputFrame *input) {
    const Response *response = &stimulus->response;
    double answer = mind_answer(mind, behaviour, response, stimulus->truth);
    Range range = response_range(response);
    if (response->kind == RESPONSE_SLIDER)
        press(input, PRESS_SLIDE, (answer - range.low) / (range.high - range.low));
    else
        press(input, PRESS_PICK, response->kind == RESPONSE_POINT ? answer : answer - 1);
}

void mind_fill_in(const Mind *mind, const Step *step, const Form *form, const Stimulus *stimulus,
                  InputFrame *input) {
    Behaviour behaviour = mind_behaviour(mind, step->levels);
    double noise = gsl_ran_gaussian(mind->random, 1);
    /* A liking of 0 is the middle of a scale, and one standard deviation a fifth of it. */
    double share = fmin(fmax(0.5 + (behaviour.preference + noise) / 5, 0), 1);
    if (step->kind == STEP_TRIAL)
        answer_trial(mind, behaviour, stimulus, input);
    else if (form->kind == QUESTION_NUMBER)
        press(input, PRESS_SLIDE, share);
    else if (form->kind == QUESTION_LIKERT)
        press(input, PRESS_PICK, round(share * (double)(form->option_count - 1)));
    else if (form->kind == QUESTION_CHOICE)
        press(input, PRESS_PICK, (double)random_index(mind->random, form->option_count));
    else if (form->kind == QUESTION_RANK)
        rank(mind, step, form, input);
    else
        input_press(input,
                    (Press){PRESS_TYPE, HAND_RIGHT, input->display_ns, 0, "(simulated answer)"});
}
