#include "study/report/result_sentences.h"

#include "analysis/figures/printed_numbers.h"
#include "base/unicode.h"
#include "study/report/caveats.h"
#include "study/report/comparison_sentence.h"
#include "study/report/wording.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* With more pairs than this, only the significant ones get a sentence, and only this many. */
enum { MAX_PAIRS_IN_WORDS = 6 };

/* The change for one unit of a covariate; empty if the term is anything else. */
static const char *slope_in_words(const TestOutcome *outcome, Term term) {
    Arena *arena = outcome->report->arena;
    const char *name = formula_term_name(&outcome->prepared->formula, term, arena);
    const cJSON *row = result_rows(outcome->result, "fixed");
    while (row && !text_equal(result_text(row, "term"), name))
        row = row->next;
    if (!row || (term & (term - 1)) || (term & outcome_factors(outcome)))
        return "";
    double df = result_number(row, "df");
    double half = result_number(row, "se") *
                  (df > 0 ? gsl_cdf_tdist_Pinv(0.975, df) : gsl_cdf_ugaussian_Pinv(0.975));
    ResponseScale scale = outcome_tested_scale(outcome);
    bool of_odds = outcome_is_of(outcome, "clmm") || scale.transform == TRANSFORM_LOGIT;
    bool multiplies = of_odds || scale_gives_ratios(&scale);
    double factor = of_odds                             ? 1
                    : multiplies                        ? scale.log_of_base
                    : scale.transform == TRANSFORM_NONE ? scale_undo_slope(&scale, 0)
                                                        : 1;
    double ends[] = {0, -half, half};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        ends[i] = factor * (result_number(row, "estimate") + ends[i]);
        ends[i] = multiplies ? exp(ends[i]) : ends[i];
    }
    Effect effect = {.value = ends[0], .low = ends[1], .high = ends[2]};
    bool in_units = multiplies || scale.transform == TRANSFORM_NONE;
    return text_format(arena, "For each unit of %s, the model %s %s by %s (%s). ", name,
                       multiplies ? "multiplies" : "changes",
                       of_odds    ? "the odds"
                       : in_units ? scale.noun
                                  : expr_text(outcome->prepared->formula.response, arena),
                       amount_in_words(effect,
                                       in_units && !multiplies ? scale_difference_unit(&scale) : "",
                                       arena),
                       interval_in_words(effect, arena));
}

static void describe_term(const TestOutcome *outcome, const TermTest *test, Text *text) {
    Arena *arena = text->arena;
    const char *effect = term_in_words(&outcome->prepared->formula, test->term, arena);
    const char *subject =
        text_format(arena, "%s%s%s", outcome->scale.noun, text->length ? "" : outcome->where,
                    outcome_by_in_words(outcome, test->row));
    if (isnan(test->p)) {
        text_add(text, "The %s on %s could not be tested. ", effect, subject);
        return;
    }
    if (test->p < REPORT_ALPHA)
        text_add(text, "There was a significant %s on %s", effect, subject);
    else
        text_add(text, "The %s on %s was not significant", effect, subject);
    text_add(text, ", %s, %s%s. %s", test->statistic, p_in_words(test->p, arena), test->size,
             slope_in_words(outcome, test->term));
}

static const char *correlation_in_words(const TestOutcome *outcome, bool brief) {
    Arena *arena = outcome->report->arena;
    const cJSON *pearson = cJSON_GetObjectItemCaseSensitive(outcome->result, "pearson");
    const cJSON *spearman = cJSON_GetObjectItemCaseSensitive(outcome->result, "spearman");
    Text text = text_start(arena);
    text_add(&text, "The correlation of %s with %s%s was %ssignificant", outcome->scale.noun,
             variable_in_words(&outcome->prepared->formula, 0, arena), outcome->where,
             result_number(pearson, "p") < REPORT_ALPHA ? "" : "not ");
    for (const cJSON *row = pearson; row; row = row == pearson && !brief ? spearman : NULL)
        text_add(&text, "%s\u00A0=\u00A0%s, 95%% CI [%s, %s], %s",
                 row == pearson ? ", Pearson's r" : "; Spearman's ρ",
                 number_printed(result_number(row, "r"), 2, arena),
                 number_printed(result_number(row, "ci_low"), 2, arena),
                 number_printed(result_number(row, "ci_high"), 2, arena),
                 p_in_words(result_number(row, "p"), arena));
    text_add(&text, ".");
    return text.chars;
}

static void describe_normality(TestOutcome *outcome, Text *text) {
    const cJSON *groups = result_rows(outcome->result, "groups");
    for (const cJSON *row = groups; row; row = row->next)
        if (!isnan(result_number(row, "p")))
            text_add(text,
                     "The departure of %s%s from a normal distribution was %ssignificant%s%s, "
                     "D\u00A0=\u00A0%.2f, %s. ",
                     outcome->scale.noun, outcome->where,
                     result_number(row, "p") < REPORT_ALPHA ? "" : "not ",
                     groups->next ? " for " : "",
                     groups->next ? outcome_level_label(outcome, row, "group") : "",
                     result_number(row, "d"), p_in_words(result_number(row, "p"), text->arena));
}

/* The factors in a significant interaction, apart from the one that pairs are given within. */
static Term interacting_factors(const TestOutcome *outcome, TermTests tests) {
    size_t by = test_by_variable(&outcome->prepared->formula, outcome->prepared->options);
    Term factors = 0;
    for (size_t i = 0; i < tests.count && !outcome->prepared->test->compares_groups; i++) {
        Term term = tests.items[i].term & ~(by == NOT_FOUND ? 0 : (Term)1 << by);
        if (tests.items[i].p < REPORT_ALPHA && (term & (term - 1)))
            factors |= term;
    }
    return factors;
}

/* Whether the test of a factor with several pairs was itself not significant. */
static bool follows_no_effect(TermTests tests, const Comparisons *comparisons,
                              const Comparison *comparison) {
    size_t pairs = 0;
    for (size_t i = 0; i < comparisons->count; i++)
        pairs += comparisons->items[i].term == comparison->term;
    for (size_t i = 0; i < tests.count; i++)
        if (tests.items[i].term == comparison->term && tests.items[i].p < REPORT_ALPHA)
            return false;
    return tests.count > 0 && pairs > 1;
}

static void describe_pairs(TestOutcome *outcome, TermTests tests, const Comparisons *comparisons,
                           Text *text) {
    size_t told = 0;
    size_t significant = 0;
    bool averaged = false;
    for (size_t i = 0; i < comparisons->count; i++) {
        const Comparison *comparison = &comparisons->items[i];
        significant += comparison->p < REPORT_ALPHA;
        bool only_if_significant = comparisons->count > MAX_PAIRS_IN_WORDS ||
                                   follows_no_effect(tests, comparisons, comparison);
        if (told == MAX_PAIRS_IN_WORDS || (only_if_significant && !(comparison->p < REPORT_ALPHA)))
            continue;
        averaged = averaged || (comparison->term & interacting_factors(outcome, tests));
        text_add(text, "%s ",
                 comparison_in_words(outcome, comparisons, comparison,
                                     told == 0 && tests.count == 0 ? outcome->where : "", false));
        told++;
    }
    if (told < comparisons->count && cJSON_HasObjectItem(comparisons->items[0].pair, "p"))
        text_add(text,
                 "The table of comparisons gives the size of each of the %zu differences, of "
                 "which %s significant. ",
                 comparisons->count,
                 significant == 0   ? "none was"
                 : significant == 1 ? "one was"
                                    : text_format(text->arena, "%zu were", significant));
    if (averaged)
        text_add(text, "The comparisons average over the other factors. Given the interaction, "
                       "they need not hold at each level of those.");
}

static void explain_disagreement(const TestOutcome *outcome, const Comparisons *comparisons) {
    bool disagrees = false;
    for (size_t i = 0; i < comparisons->count; i++)
        disagrees =
            disagrees || comparison_interval_disagrees(&comparisons->items[i], comparisons->kind);
    if (disagrees)
        document_small_print(&outcome->report->document,
                             "For some pair, the interval and the p-value disagree about "
                             "significance. They come from different methods, which the table of "
                             "comparisons names. The p-value is the test.");
}

void report_sentences(TestOutcome *outcome, TermTests tests, const Comparisons *comparisons) {
    Text texts[] = {text_start(outcome->report->arena), text_start(outcome->report->arena)};
    for (size_t i = 0; i < tests.count; i++)
        describe_term(outcome, &tests.items[i], &texts[0]);
    if (outcome_is_of(outcome, "cor"))
        text_add(&texts[0], "%s", correlation_in_words(outcome, false));
    if (outcome_is_of(outcome, "ks"))
        describe_normality(outcome, &texts[0]);
    describe_pairs(outcome, tests, comparisons, &texts[1]);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (texts[i].length > 0)
            document_paragraph(&outcome->report->document, false, "%s", text_trim(texts[i].chars));
    explain_disagreement(outcome, comparisons);
}

/* The largest significant pair of the first factor that has one, among these; or NULL. */
static const Comparison *clearest_pair(const Comparisons *comparisons, Term factors) {
    const Comparison *best = NULL;
    for (const Comparison *pair = comparisons->items;
         pair < comparisons->items + comparisons->count; pair++)
        if (pair->p < REPORT_ALPHA && (pair->term & factors) &&
            (!best ||
             (pair->term == best->term && fabs(pair->standardised) > fabs(best->standardised))))
            best = pair;
    return best;
}

Finding finding_of(TestOutcome *outcome, TermTests tests, const Comparisons *comparisons) {
    Arena *arena = outcome->report->arena;
    const Formula *formula = &outcome->prepared->formula;
    Finding finding = {.subject = text_format(arena, "%s%s", outcome->scale.noun, outcome->where),
                       .caveats = caveats_of(outcome)};
    if (outcome_is_of(outcome, "cor")) {
        double p = result_number(result_rows(outcome->result, "tests"), "p");
        if (p < REPORT_ALPHA) {
            finding.sentences = correlation_in_words(outcome, true);
            finding.effects =
                text_format(arena, "a significant correlation (%s)", p_in_words(p, arena));
        }
        finding.subject = text_format(arena, "the correlation of %s with %s", finding.subject,
                                      variable_in_words(formula, 0, arena));
        return finding;
    }
    Names effects = {0};
    Term factors = tests.count == 0 ? ~(Term)0 : 0;
    bool tested = false;
    for (const TermTest *test = tests.items; test < tests.items + tests.count; test++) {
        tested = tested || !isnan(test->p);
        if (!(test->p < REPORT_ALPHA))
            continue;
        factors |= test->term;
        names_add(&effects, arena,
                  text_format(arena, "a significant %s%s (%s)",
                              term_in_words(formula, test->term, arena),
                              outcome_by_in_words(outcome, test->row), p_in_words(test->p, arena)));
    }
    for (size_t i = 0; i < comparisons->count; i++)
        tested = tested || !isnan(comparisons->items[i].p);
    const Comparison *pair = clearest_pair(comparisons, factors);
    Text text = text_start(arena);
    bool pair_says_all = pair && effects.count <= 1 && comparisons->count == 1;
    if (effects.count > 0 && !pair_says_all)
        text_add(&text, "%s showed %s. ", unicode_capitalised(finding.subject, arena),
                 list_in_words(effects, "and", arena));
    if (pair)
        text_add(&text, "%s",
                 comparison_in_words(outcome, comparisons, pair, text.length ? "" : outcome->where,
                                     true));
    else if (effects.count > 0 && comparisons->count > 1 && !clearest_pair(comparisons, ~(Term)0))
        text_add(&text, "No pair of levels was significant on its own.");
    finding.factors = variables_in_words(formula, formula_predictors(formula), arena);
    if (effects.count > 0)
        finding.effects = list_in_words(effects, "and", arena);
    else if (pair)
        finding.effects = text_format(arena, "a significant difference between %s and %s (%s)",
                                      pair->words[0], pair->words[1], p_in_words(pair->p, arena));
    finding.sentences = text.length > 0 ? text_trim(text.chars) : NULL;
    return tested ? finding : (Finding){0};
}
