#include "study/report/comparisons.h"

#include <gsl/gsl_math.h>
#include <math.h>

typedef struct {
    double value, se;
} LevelMean;

static bool is_rank_test(const TestOutcome *outcome) {
    return outcome_is_of(outcome, "friedman") || outcome_is_of(outcome, "kruskal") ||
           outcome_is_of(outcome, "wilcoxon");
}

ResponseScale outcome_tested_scale(const TestOutcome *outcome) {
    ResponseScale scale = outcome->scale;
    if (!outcome_is_of(outcome, "glmm"))
        return scale;
    bool binomial = outcome->prepared->options.family == FAMILY_BINOMIAL;
    return (ResponseScale){.noun = scale.noun,
                           .unit = binomial ? "%" : scale.unit,
                           .transform = binomial ? TRANSFORM_LOGIT : TRANSFORM_LOG,
                           .log_of_base = 1,
                           .is_share = binomial};
}

static Effect effect_in(const cJSON *pair, const char *value, const char *low, const char *high) {
    return (Effect){.value = result_number(pair, value),
                    .low = result_number(pair, low),
                    .high = result_number(pair, high)};
}

static bool is_of_odds(const TestOutcome *outcome) {
    return outcome_is_of(outcome, "clmm") ||
           outcome_tested_scale(outcome).transform == TRANSFORM_LOGIT;
}

/* A difference on the scale of the response. Tests whose own estimates are ranks or log odds give
 * it in further columns. */
static Effect difference_of(const TestOutcome *outcome, const cJSON *pair) {
    if (outcome_is_of(outcome, "art") || is_of_odds(outcome))
        return effect_in(pair, "difference", "difference_low", "difference_high");
    return effect_in(pair, outcome_is_of(outcome, "effect") ? "difference" : "estimate", "ci_low",
                     "ci_high");
}

static Effect scaled(Effect effect, double factor) {
    return (Effect){
        .value = factor * effect.value, .low = factor * effect.low, .high = factor * effect.high};
}

static Effect exponentiated(Effect effect) {
    return (Effect){.value = exp(effect.value), .low = exp(effect.low), .high = exp(effect.high)};
}

static LevelMean observed_mean(const ObservedCells *cells, const char *level) {
    size_t at = names_find(cells->groups.names, level);
    if (at == NOT_FOUND)
        return (LevelMean){.value = NAN, .se = NAN};
    Numbers values = cells->groups.of[at];
    return (LevelMean){.value = numbers_mean(values),
                       .se = numbers_sd(values) / sqrt((double)values.count)};
}

/* The test's own mean if it has one, and otherwise the mean of the participants' means. */
static LevelMean mean_of(const TestOutcome *outcome, const ObservedCells *cells, const cJSON *pair,
                         const char *level) {
    for (const cJSON *row = result_rows(outcome->result, "means"); row; row = row->next) {
        double value =
            result_number(row, cJSON_HasObjectItem(row, "response") ? "response" : "estimate");
        if (!isnan(value) && !isnan(result_number(pair, "estimate")) &&
            text_equal(result_text(row, "level"), level) &&
            text_equal(result_text(row, "factor"), result_text(pair, "factor")) &&
            text_equal(result_text(row, "by"), result_text(pair, "by")))
            return (LevelMean){.value = value, .se = result_number(row, "se")};
    }
    return observed_mean(cells, level);
}

/* The difference of two back-transformed means, by the delta method. Their covariance follows from
 * their standard errors and that of their difference, and the interval keeps its critical value. */
static Effect difference_of_undone(const ResponseScale *scale, const LevelMean means[2],
                                   Effect tested, double se) {
    double a = scale_undo_slope(scale, means[0].value);
    double b = scale_undo_slope(scale, means[1].value);
    double variances[] = {gsl_pow_2(means[0].se), gsl_pow_2(means[1].se)};
    double covariance = (variances[0] + variances[1] - se * se) / 2;
    double half = (tested.high - tested.value) / se *
                  sqrt(a * a * variances[0] + b * b * variances[1] - 2 * a * b * covariance);
    double value = scale_undo(scale, means[0].value) - scale_undo(scale, means[1].value);
    return (Effect){.value = value, .low = value - half, .high = value + half};
}

/* Whether the estimates are of differences between means, with standard errors. */
static bool can_undo_differences(const TestOutcome *outcome) {
    return cJSON_HasObjectItem(result_rows(outcome->result, "pairs"), "se") &&
           !outcome_is_of(outcome, "art") && !is_of_odds(outcome);
}

/* Of single rows, pooled over the cells of the factors. */
static double sd_within_cells(const TestOutcome *outcome) {
    Arena scratch = {0};
    const ModelSample *sample = &outcome->sample;
    Groups groups = groups_make(sample->y, sample->count,
                                sample_grouping(sample, outcome_factors(outcome), &scratch), NULL,
                                false, &scratch);
    double squares = 0;
    for (size_t i = 0; i < groups.names.count; i++)
        if (groups.of[i].count > 1)
            squares += gsl_pow_2(numbers_sd(groups.of[i])) * (double)(groups.of[i].count - 1);
    double sd = sqrt(squares / (double)(sample->count - groups.names.count));
    arena_clear(&scratch);
    return sd;
}

static double standardised_size(const TestOutcome *outcome, const Comparison *comparison) {
    if (is_of_odds(outcome))
        return result_number(comparison->pair, "estimate") * M_SQRT3 / M_PI;
    if (outcome_is_of(outcome, "glmm"))
        return (comparison->means[0] - comparison->means[1]) / sd_within_cells(outcome);
    return result_number(comparison->pair, is_rank_test(outcome)              ? "rank_biserial"
                                           : outcome_is_of(outcome, "effect") ? "cohen_d"
                                                                              : "d");
}

static const char *p_key(const cJSON *pair) {
    return cJSON_HasObjectItem(pair, "p_adjusted") ? "p_adjusted"
           : cJSON_HasObjectItem(pair, "p_holm")   ? "p_holm"
                                                   : "p";
}

static Comparison compare(TestOutcome *outcome, EffectKind kind, cJSON *pair) {
    ResponseScale scale = outcome->scale;
    Comparison comparison = {.pair = pair,
                             .term = outcome_term_of_row(outcome, pair),
                             .odds_ratio =
                                 effect_in(pair, "odds_ratio", "odds_ratio_low", "odds_ratio_high"),
                             .p = result_number(pair, p_key(pair))};
    const ObservedCells *cells = outcome_cells(outcome, comparison.term, result_text(pair, "by"));
    LevelMean means[2];
    for (size_t i = 0; i < 2; i++) {
        const char *level = result_text(pair, i ? "b" : "a");
        size_t at = names_find(cells->groups.names, level);
        comparison.labels[i] = at == NOT_FOUND ? level : cells->labels.items[at];
        comparison.words[i] = at == NOT_FOUND ? level : cells->words.items[at];
        means[i] = mean_of(outcome, cells, pair, level);
        comparison.means[i] = scale_undo(&scale, means[i].value);
    }
    Effect tested = difference_of(outcome, pair);
    if (kind == EFFECT_RATIO)
        comparison.effect =
            exponentiated(scaled(tested, outcome_tested_scale(outcome).log_of_base));
    else if (scale.transform == TRANSFORM_NONE)
        comparison.effect = scaled(tested, scale_undo_slope(&scale, 0));
    else if (can_undo_differences(outcome))
        comparison.effect = difference_of_undone(&scale, means, tested, result_number(pair, "se"));
    else
        comparison.effect = tested;
    comparison.is_of_shares = kind == EFFECT_DIFFERENCE && scale.is_share;
    comparison.standardised = standardised_size(outcome, &comparison);
    return comparison;
}

static const char *describe_effects(const TestOutcome *outcome, const ResponseScale *scale) {
    if (is_of_odds(outcome))
        return "Differences are for a typical participant, with approximate intervals (delta "
               "method). The p-values are those of the odds ratios, and d is the log odds ratio "
               "times √3/π.";
    if (is_rank_test(outcome))
        return "Effects are Hodges-Lehmann estimates, and r is the rank-biserial correlation.";
    if (outcome_is_of(outcome, "art"))
        return "Differences, their intervals and Cohen's d are of the participants' means, but t "
               "and p are of the aligned ranks.";
    const char *d = outcome->prepared->test->is_mixed_model
                        ? "d is in standard deviations of single observations."
                    : outcome_is_of(outcome, "effect")
                        ? "d is Cohen's, with the pooled standard deviation of the two groups."
                        : "d is Cohen's, in standard deviations of the differences where levels "
                          "are paired.";
    bool by_delta = scale->transform != TRANSFORM_NONE && !scale_gives_ratios(scale) &&
                    can_undo_differences(outcome);
    return text_format(outcome->report->arena, "%s%s%s",
                       by_delta ? "Differences are between back-transformed means, with "
                                  "approximate intervals (delta method). "
                                : "",
                       "The size ", d);
}

static const char *describe_adjustment(const TestOutcome *outcome, const Comparisons *comparisons) {
    static const char *const methods[] = {
        [ADJUST_TUKEY] = "Tukey's", [ADJUST_HOLM] = "Holm's", [ADJUST_BONFERRONI] = "Bonferroni's"};
    const cJSON *pair = comparisons->items[0].pair;
    if (comparisons->count == 1 || !cJSON_HasObjectItem(pair, "p"))
        return "";
    Adjustment adjust = outcome->prepared->options.adjust;
    if (adjust == ADJUST_NOT_GIVEN)
        adjust = cJSON_HasObjectItem(pair, "p_holm") ? ADJUST_HOLM : ADJUST_TUKEY;
    bool is_nemenyi = adjust == ADJUST_TUKEY && outcome_is_of(outcome, "friedman");
    return text_format(outcome->report->arena, " The p-values are %s%s%s. The intervals are %s.",
                       adjust == ADJUST_NONE ? "not adjusted" : "adjusted by ",
                       adjust == ADJUST_NONE ? ""
                       : is_nemenyi          ? "Nemenyi's"
                                             : methods[adjust],
                       adjust == ADJUST_NONE ? "" : " method",
                       *result_text(pair, "factor") ? "Tukey's, for all pairs of a factor together"
                                                    : "for each pair on its own");
}

Comparisons comparisons_of(TestOutcome *outcome) {
    Arena *arena = outcome->report->arena;
    ResponseScale scale = outcome_tested_scale(outcome);
    Comparisons all = {.kind = scale_gives_ratios(&scale) ? EFFECT_RATIO : EFFECT_DIFFERENCE,
                       .unit = scale_difference_unit(&scale),
                       .standardised_name = is_rank_test(outcome) ? "r" : "d"};
    cJSON *pairs = cJSON_GetObjectItemCaseSensitive(outcome->result, "pairs");
    for (cJSON *pair = pairs ? pairs->child : NULL; pair; pair = pair->next)
        ARENA_PUSH(arena, all.items, all.count, compare(outcome, all.kind, pair));
    if (all.count == 0)
        return all;
    if (all.kind == EFFECT_DIFFERENCE && outcome->scale.transform != TRANSFORM_NONE &&
        !can_undo_differences(outcome))
        all.unit = text_format(arena, "units of %s",
                               expr_text(outcome->prepared->formula.response, arena));
    if (all.items[0].is_of_shares)
        all.limits = (Range){.low = -100, .high = 100};
    for (size_t i = 0; i < all.count; i++)
        all.any_cut = all.any_cut || comparison_interval_is_cut(&all.items[i]);
    all.method = text_format(arena, "%s%s", describe_effects(outcome, &scale),
                             describe_adjustment(outcome, &all));
    return all;
}

bool comparison_interval_is_cut(const Comparison *comparison) {
    return comparison->is_of_shares &&
           (comparison->effect.low < -100 || comparison->effect.high > 100);
}

bool comparison_favours_a(const Comparison *comparison, EffectKind kind) {
    double direction = comparison->effect.value - (kind == EFFECT_DIFFERENCE ? 0 : 1);
    return (isnan(direction) || direction == 0 ? comparison->standardised : direction) >= 0;
}

static Effect reversed(Effect effect, EffectKind kind) {
    if (kind == EFFECT_DIFFERENCE)
        return (Effect){.value = -effect.value, .low = -effect.high, .high = -effect.low};
    return (Effect){.value = 1 / effect.value, .low = 1 / effect.high, .high = 1 / effect.low};
}

Comparison comparison_reversed(Comparison comparison, EffectKind kind) {
    Comparison other = comparison;
    for (size_t i = 0; i < 2; i++) {
        other.labels[i] = comparison.labels[1 - i];
        other.words[i] = comparison.words[1 - i];
        other.means[i] = comparison.means[1 - i];
    }
    other.effect = reversed(comparison.effect, kind);
    other.odds_ratio = reversed(comparison.odds_ratio, EFFECT_RATIO);
    other.standardised = -comparison.standardised;
    return other;
}

const char *comparisons_heading(const Comparisons *comparisons, Arena *arena) {
    if (comparisons->kind != EFFECT_DIFFERENCE)
        return "Ratio";
    return *comparisons->unit ? text_format(arena, "Difference (%s)", comparisons->unit)
                              : "Difference";
}

const char *comparison_label(const Comparison *comparison, EffectKind kind, Arena *arena) {
    return text_format(arena, "%s %s %s", comparison->labels[0],
                       kind == EFFECT_DIFFERENCE ? "−" : "/", comparison->labels[1]);
}
