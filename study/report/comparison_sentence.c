#include "study/report/comparison_sentence.h"

#include "analysis/figures/printed_numbers.h"
#include "base/unicode.h"
#include "study/report/wording.h"

#include <math.h>

/* Enough to tell the ends of a narrow interval apart. */
static int decimals_of(Effect effect) {
    int for_width = effect.high > effect.low ? decimals_for(effect.high - effect.low) - 1 : 0;
    double size = effect.value != 0 ? fmax(fabs(effect.value), (effect.high - effect.low) / 2) : 1;
    return (int)fmax(decimals_for(size), for_width);
}

static const char *with_unit(const char *number, const char *unit, Arena *arena) {
    return text_format(arena, "%s%s%s", number, *unit && *unit != '%' ? "\u00A0" : "", unit);
}

const char *amount_in_words(Effect effect, const char *unit, Arena *arena) {
    return with_unit(number_printed(effect.value, decimals_of(effect), arena), unit, arena);
}

const char *interval_in_words(Effect effect, Arena *arena) {
    if (isnan(effect.low) || isnan(effect.high))
        return "too few data for an interval";
    return text_format(arena, "95%%\u00A0CI\u00A0[%s,\u00A0%s]",
                       number_printed(effect.low, decimals_of(effect), arena),
                       number_printed(effect.high, decimals_of(effect), arena));
}

bool comparison_interval_disagrees(const Comparison *comparison, EffectKind kind) {
    Effect effect = comparison->effect;
    double none = kind == EFFECT_RATIO ? 1 : 0;
    if (isnan(effect.low + effect.high + comparison->p))
        return false;
    return (effect.low > none || effect.high < none) != (comparison->p < REPORT_ALPHA);
}

/* Its interval often spans powers of ten, so each number has its own decimals. */
static void add_odds_ratio(Effect odds, Text *text) {
    Arena *arena = text->arena;
    if (!isnan(odds.value))
        text_add(text, "; odds ratio %s, 95%%\u00A0CI\u00A0[%s,\u00A0%s]",
                 number_printed(odds.value, decimals_for(odds.value), arena),
                 number_printed(odds.low, decimals_for(odds.low), arena),
                 number_printed(odds.high, decimals_for(odds.high), arena));
}

static void add_means(const TestOutcome *outcome, const Comparison *comparison,
                      const char *separator, Text *text) {
    Arena *arena = text->arena;
    ResponseScale scale = outcome_tested_scale(outcome);
    if (isnan(comparison->means[0] + comparison->means[1]))
        return;
    const char *unit = scale.is_time || scale.is_share ? scale.unit : "";
    int decimals = scale.is_share
                       ? 1
                       : decimals_for(fmax(fabs(comparison->means[0]), fabs(comparison->means[1])));
    bool geometric = scale_gives_ratios(&scale) && !outcome_is_of(outcome, "glmm");
    bool estimated = (scale.transform != TRANSFORM_NONE || outcome_is_of(outcome, "clmm")) &&
                     !isnan(comparison->effect.value);
    text_add(text, "%s%s %s and %s", separator,
             geometric   ? "geometric means"
             : estimated ? "estimates"
                         : "means",
             with_unit(number_printed(comparison->means[0], decimals, arena), unit, arena),
             with_unit(number_printed(comparison->means[1], decimals, arena), unit, arena));
}

static void add_interval(const Comparison *comparison, Text *text) {
    Effect effect = comparison->effect;
    bool is_cut = comparison_interval_is_cut(comparison);
    if (is_cut) {
        effect.low = fmax(effect.low, -100);
        effect.high = fmin(effect.high, 100);
    }
    text_add(text, "%s%s", interval_in_words(effect, text->arena),
             is_cut ? ", cut at the largest possible difference" : "");
}

/* The statistic's sign follows the order in which the sentence has the levels. `basis` says what
 * was tested, if it was not the effect itself. */
static void add_statistics(const Comparisons *comparisons, const Comparison *comparison,
                           double sign, const char *basis, Text *text) {
    Arena *arena = text->arena;
    const cJSON *pair = comparison->pair;
    add_odds_ratio(comparison->odds_ratio, text);
    const char *separator = "; ";
    if (isfinite(comparison->standardised)) {
        text_add(text, "; %s\u00A0=\u00A0%s", comparisons->standardised_name,
                 number_printed(comparison->standardised, 2, arena));
        separator = ", ";
    }
    if (isnan(comparison->p))
        return;
    text_add(text, "%s%s", *basis ? "; " : separator, basis);
    if (!isnan(result_number(pair, "t")))
        text_add(text, "t(%s)\u00A0=\u00A0%s, ", df_printed(result_number(pair, "df"), arena),
                 number_printed(sign * result_number(pair, "t"), 2, arena));
    else if (!isnan(result_number(pair, "z")))
        text_add(text, "z\u00A0=\u00A0%s, ",
                 number_printed(sign * result_number(pair, "z"), 2, arena));
    text_add(text, "%s", p_in_words(comparison->p, arena));
}

/* The sentence up to its interval, for a significant pair whose first level is the higher. */
static const char *claim(const TestOutcome *outcome, const Comparisons *comparisons,
                         const Comparison *shown, const char *subject) {
    Arena *arena = outcome->report->arena;
    const ResponseScale *scale = &outcome->scale;
    const char *amount = amount_in_words(
        shown->effect, comparisons->kind == EFFECT_DIFFERENCE ? comparisons->unit : "", arena);
    const char *const *names = shown->words;
    if (comparisons->kind == EFFECT_RATIO)
        return text_format(arena, "%s was %s times as %s for %s as for %s (",
                           unicode_capitalised(subject, arena), amount,
                           scale->is_time ? "long" : "high", names[0], names[1]);
    if (scale->is_rank)
        return text_format(arena, "In %s, %s was %s behind %s (", subject, names[0], amount,
                           names[1]);
    const char *more = scale->is_time ? "longer" : "higher";
    if (!(shown->effect.value > 0))
        return text_format(arena, "%s tended to be %s for %s than for %s (difference %s, ",
                           unicode_capitalised(subject, arena), more, names[0], names[1], amount);
    return text_format(arena, "%s was %s %s for %s than for %s (",
                       unicode_capitalised(subject, arena), amount, more, names[0], names[1]);
}

static void add_equivalence(const TestOutcome *outcome, const Comparison *comparison, Text *text) {
    double p = result_number(comparison->pair, "p_tost");
    if (isnan(p))
        return;
    text_add(
        text, " Two one-sided tests %s that they are equivalent to within ±%g in %s (%s).",
        p < REPORT_ALPHA ? "showed" : "did not show", outcome->prepared->options.equivalence_bound,
        expr_text(outcome->prepared->formula.response, text->arena), p_in_words(p, text->arena));
}

const char *comparison_in_words(const TestOutcome *outcome, const Comparisons *comparisons,
                                const Comparison *comparison, const char *where, bool brief) {
    Arena *arena = outcome->report->arena;
    bool in_order = comparison_favours_a(comparison, comparisons->kind);
    Comparison shown = in_order ? *comparison : comparison_reversed(*comparison, comparisons->kind);
    const char *subject = text_format(arena, "%s%s%s", outcome->scale.noun, where,
                                      outcome_by_in_words(outcome, comparison->pair));
    bool has_test = cJSON_HasObjectItem(comparison->pair, "p");
    Text text = text_start(arena);
    if (has_test && isnan(shown.p)) {
        text_add(&text, "The difference in %s between %s and %s could not be tested", subject,
                 shown.words[0], shown.words[1]);
        add_means(outcome, &shown, ", with ", &text);
        return text_format(arena, "%s.", text.chars);
    }
    if (shown.p < REPORT_ALPHA || !has_test)
        text_add(&text, "%s", claim(outcome, comparisons, &shown, subject));
    else
        text_add(&text, "The difference in %s between %s and %s was not significant (%s %s, ",
                 subject, shown.words[0], shown.words[1],
                 comparisons->kind == EFFECT_RATIO ? "ratio" : "difference",
                 amount_in_words(shown.effect,
                                 comparisons->kind == EFFECT_DIFFERENCE ? comparisons->unit : "",
                                 arena));
    add_interval(&shown, &text);
    const char *basis = outcome_is_of(outcome, "art") ? "on the aligned ranks, " : "";
    if (!brief) {
        add_means(outcome, &shown, "; ", &text);
        add_statistics(comparisons, &shown, in_order ? 1 : -1, basis, &text);
    } else if (comparison_interval_disagrees(comparison, comparisons->kind)) {
        add_odds_ratio(shown.odds_ratio, &text);
        text_add(&text, "; %s%s", basis, p_in_words(shown.p, arena));
    } else if (comparisons->count == 1) {
        text_add(&text, "%s%s%s", *basis ? "; " : ", ", basis, p_in_words(shown.p, arena));
    }
    text_add(&text, ").");
    add_equivalence(outcome, comparison, &text);
    return text.chars;
}
