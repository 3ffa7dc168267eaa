#include "app/audit/blind_scores.h"

#include "app/audit/fingerprint.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics.h>
#include <stdlib.h>

/* The variance is that of a ratio estimate over clusters, since participants may have different
 * numbers of trials. A lone participant's trials each count as a cluster. */
static double margin_of_error(SampledSteps trials, ConstantScore score, double alpha,
                              Arena *arena) {
    StepGroups slots = steps_grouped(trials, steps_share_slot, arena);
    size_t clusters = slots.count > 1 ? slots.count : trials.count;
    double squares = 0;
    for (size_t i = 0; i < clusters; i++) {
        SampledSteps own = slots.count > 1 ? slots.items[i] : (SampledSteps){&trials.items[i], 1};
        double sum = 0;
        for (size_t n = 0; n < own.count; n++)
            sum += fabs(own.items[n]->truth - score.answer) - score.mean_error;
        squares += sum * sum;
    }
    if (clusters < 2)
        return INFINITY;
    double df = (double)clusters - 1;
    return gsl_cdf_tdist_Qinv(alpha, df) * sqrt(squares * (df + 1) / df) / (double)trials.count;
}

ConstantScore best_constant(SampledSteps trials, double alpha, Arena *arena) {
    assert(trials.count > 0);
    double *truths = ARENA_NEW(arena, double, trials.count);
    for (size_t i = 0; i < trials.count; i++)
        truths[i] = trials.items[i]->truth;
    ConstantScore score = {.answer = gsl_stats_median(truths, 1, trials.count),
                           .example = trials.items[0]};
    for (size_t i = 0; i < trials.count; i++) {
        double error = fabs(trials.items[i]->truth - score.answer);
        score.mean_error += error / (double)trials.count;
        if (error < fabs(score.example->truth - score.answer))
            score.example = trials.items[i];
    }
    score.mean_error_at_most = score.mean_error + margin_of_error(trials, score, alpha, arena);
    return score;
}

/* One guess in one trial, or just one trial. They are sorted by their keys, and then as they came.
 */
typedef struct {
    uint64_t key;
    uint64_t repeat_key; /* of those that share both keys, only the first counts */
    size_t order;
    const Guess *guess;
    const SampledStep *trial;
} KeyedTrial;

static int compare_keys(const void *first, const void *second) {
    const KeyedTrial *a = first;
    const KeyedTrial *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    if (a->repeat_key != b->repeat_key)
        return a->repeat_key < b->repeat_key ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

/* The chances differ between trials. The binomial's tail at their mean is then never smaller than
 * the true one (Hoeffding 1956), from one past the expected count on. */
static GuessScore score_of(const KeyedTrial *tries, size_t count) {
    GuessScore score = {.by_place = tries->guess->by_place, .p = 1};
    size_t first_right = SIZE_MAX;
    for (const KeyedTrial *at = tries; at < tries + count; at++) {
        if (at > tries && at->repeat_key == at[-1].repeat_key)
            continue;
        score.trials++;
        score.chance += at->guess->chance;
        score.right += at->guess->right;
        if (at->guess->right && at->order < first_right) {
            first_right = at->order;
            score.name = at->guess->name;
            score.example = at->trial;
        }
    }
    if (score.right >= score.chance + 1)
        score.p = gsl_cdf_binomial_Q((unsigned)score.right - 1, score.chance / (double)score.trials,
                                     (unsigned)score.trials);
    score.p = fmax(score.p, 1e-300); /* so that the lead decides among certainties */
    return score;
}

static uint64_t repeat_key_of(const SampledStep *trial, const Guess *guess) {
    uint64_t key = trial->stimulus ^ (guess->by_order ? trial->guesses.order : 0);
    return fingerprint_number(key, guess->right);
}

typedef struct {
    GuessScore *items;
    size_t count;
} GuessScores;

static GuessScores score_guesses(SampledSteps trials, bool count_repeats, Arena *arena) {
    KeyedTrial *tries = NULL;
    size_t count = 0;
    for (size_t i = 0; i < trials.count; i++) {
        const SampledStep *trial = trials.items[i];
        const Guesses *guesses = &trial->guesses;
        for (const Guess *guess = guesses->items; guess < guesses->items + guesses->count; guess++)
            ARENA_PUSH(arena, tries, count,
                       (KeyedTrial){.key = guess->key,
                                    .repeat_key = count_repeats ? i : repeat_key_of(trial, guess),
                                    .order = i,
                                    .guess = guess,
                                    .trial = trial});
    }
    if (count > 0)
        qsort(tries, count, sizeof *tries, compare_keys);
    GuessScores scores = {0};
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && tries[end].key == tries[first].key)
            end++;
        ARENA_PUSH(arena, scores.items, scores.count, score_of(tries + first, end - first));
    }
    return scores;
}

static bool is_better(GuessScore score, GuessScore best) {
    if (!score.name || !best.name)
        return score.name != NULL;
    if (score.unbalanced != best.unbalanced)
        return score.unbalanced;
    if (score.p < best.p || score.p > best.p)
        return score.p < best.p;
    double gain = (score.right - score.chance) - (best.right - best.chance);
    /* Of two names for one guess, an option's own text is the plainer. */
    return gain > 1e-3 || (gain > -1e-3 && score.name[0] == '`');
}

GuessScore best_guess(SampledSteps trials, Arena *arena) {
    GuessScores scores = score_guesses(trials, false, arena);
    GuessScore best = {.p = 1};
    for (size_t i = 0; i < scores.count; i++)
        best = is_better(scores.items[i], best) ? scores.items[i] : best;
    size_t tried = scores.count;
    for (size_t i = 0; i < trials.count; i++) /* guesses_of leaves some out among many items */
        tried = trials.items[i]->guesses.choices > tried ? trials.items[i]->guesses.choices : tried;
    best.p = fmin(1, best.p * (double)tried);
    return best;
}

/* It is right in two trials of each participant more than its even share, and halfway from that
 * share to always. A place must go three quarters of the way: there are so many of them that hardly
 * any short table could keep them all under half. */
static bool is_unbalanced(GuessScore score, size_t participants) {
    double lead = score.right - score.chance + 1e-3;
    return lead >= 2 * (double)participants &&
           lead >= (score.by_place ? 0.75 : 0.5) * ((double)score.trials - score.chance);
}

GuessScore best_fixed_guess(SampledSteps trials, size_t participants, Arena *arena) {
    GuessScores scores = score_guesses(trials, true, arena);
    GuessScore best = {.p = NAN};
    for (GuessScore *score = scores.items; score < scores.items + scores.count; score++) {
        score->p = NAN;
        score->unbalanced = is_unbalanced(*score, participants);
        best = is_better(*score, best) ? *score : best;
    }
    return best;
}

bool can_be_unbalanced(SampledSteps trials, size_t participants) {
    GuessScore perfect = {.trials = trials.count, .right = (double)trials.count};
    for (size_t i = 0; i < trials.count; i++)
        perfect.chance += 1 / (double)trials.items[i]->guesses.choices;
    return is_unbalanced(perfect, participants);
}

SampledSteps distinct_stimuli(SampledSteps trials, Arena *arena) {
    KeyedTrial *keyed = ARENA_NEW(arena, KeyedTrial, trials.count);
    for (size_t i = 0; i < trials.count; i++)
        keyed[i] = (KeyedTrial){.key = trials.items[i]->stimulus, .order = i};
    qsort(keyed, trials.count, sizeof *keyed, compare_keys);
    bool *first = ARENA_NEW(arena, bool, trials.count);
    for (size_t i = 0; i < trials.count; i++)
        first[keyed[i].order] = i == 0 || keyed[i].key != keyed[i - 1].key;
    SampledSteps distinct = {0};
    for (size_t i = 0; i < trials.count; i++)
        if (first[i])
            ARENA_PUSH(arena, distinct.items, distinct.count, trials.items[i]);
    return distinct;
}
