#include "study/report/test_result.h"

#include "analysis/figures/printed_numbers.h"
#include "analysis/groups.h"
#include "study/report/question_columns.h"
#include "study/report/r_script.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

static const double alpha = 0.05;

static void describe_test_of_term(const cJSON *test, const char *term, const char *response,
                                  Text *text) {
    double p = result_number(test, "p");
    const char *colon = strrchr(term, ':');
    const char *effect = colon ? text_format(text->arena, "interaction of %.*s and %s",
                                             (int)(colon - term), term, colon + 1)
                               : text_format(text->arena, "effect of %s", term);
    if (isnan(p))
        text_add(text, "The %s could not be tested. ", effect);
    else
        text_add(text, "There was %s significant %s on %s, χ²(%.0f)\u00A0=\u00A0%.2f, %s. ",
                 p < alpha ? "a" : "no", effect, response, result_number(test, "df"),
                 result_number(test, "chi2"), p_in_words(p, text->arena));
}

/* Describes the pairs that differ, and lists all that have an interval in `plotted`. */
static void describe_pairs(Report *report, const cJSON *result, const char *response,
                           const char *only_factor, Text *text, cJSON *plotted) {
    Arena *arena = report->arena;
    for (const cJSON *pair = result_rows(result, "pairs"); pair; pair = pair->next) {
        const char *factor =
            *result_text(pair, "factor") ? result_text(pair, "factor") : only_factor;
        const char *names[] = {
            study_data_label(report->data, factor, result_text(pair, "a"), arena),
            study_data_label(report->data, factor, result_text(pair, "b"), arena)};
        double difference = result_number(pair, "estimate");
        /* A pair has only one of these, and fmax passes over the missing ones. */
        double direction = fmax(fmax(difference, result_number(pair, "rank_difference")),
                                result_number(pair, "rank_biserial"));
        double p = fmax(result_number(pair, "p"), result_number(pair, "p_holm"));
        if (p < alpha && study_data_is_ranking(report->data, response))
            text_add(text, "Participants ranked %s ahead of %s (%s). ", names[direction >= 0],
                     names[direction < 0], p_in_words(p, arena));
        else if (p < alpha)
            text_add(text, "The value of %s was higher for %s than for %s (%s%s). ", response,
                     names[direction < 0], names[direction >= 0],
                     isnan(difference) ? ""
                                       : text_format(arena, "by %.2f, SE = %.2f, t(%.1f) = %.2f, ",
                                                     fabs(difference), result_number(pair, "se"),
                                                     result_number(pair, "df"),
                                                     fabs(difference) / result_number(pair, "se")),
                     p_in_words(p, arena));
        if (!isnan(difference))
            result_add_row(plotted,
                           FIELDS(STR("pair", text_format(arena, "%s − %s", names[0], names[1])),
                                  NUM("estimate", difference),
                                  NUM("ci_low", result_number(pair, "ci_low")),
                                  NUM("ci_high", result_number(pair, "ci_high"))));
    }
}

static void add_diagnostics(Report *report, const cJSON *residuals, const char *name) {
    Numbers sorted = {0};
    for (const cJSON *row = residuals->child; row; row = row->next)
        ARENA_PUSH(report->arena, sorted.values, sorted.count, result_number(row, "residual"));
    gsl_sort(sorted.values, 1, sorted.count);
    cJSON *quantiles = cJSON_CreateArray();
    for (size_t i = 0; i < sorted.count; i++)
        result_add_row(
            quantiles,
            FIELDS(NUM("normal", gsl_cdf_ugaussian_Pinv(((double)i + 0.5) / (double)sorted.count)),
                   NUM("residual", sorted.values[i])));
    document_figure(&report->document, text_format(report->arena, "%s residuals", name),
                    "Residuals against fitted values. Their spread should be even.",
                    (FigureDesc){.kind = FIGURE_POINTS,
                                 .x = "fitted",
                                 .y = "residual",
                                 .x_title = "Fitted value",
                                 .y_title = "Residual"},
                    residuals);
    document_figure(&report->document, text_format(report->arena, "%s qq", name),
                    "Q-Q plot of the residuals. They should follow the line.",
                    (FigureDesc){.kind = FIGURE_POINTS,
                                 .x = "normal",
                                 .y = "residual",
                                 .x_title = "Normal quantile",
                                 .y_title = "Residual",
                                 .slope = gsl_stats_sd(sorted.values, 1, sorted.count)},
                    quantiles);
    cJSON_Delete(quantiles);
}

void report_test_result(Report *report, const StatisticalTest *test, const Formula *formula,
                        Names only, cJSON *result) {
    enum { TESTS, PAIRS, GROUPS, FIXED, RANDOM };
    static const struct {
        const char *key, *caption;
    } tables[] = {[TESTS] = {"tests", "Tests."},
                  [PAIRS] = {"pairs", "Each level a against each level b."},
                  [GROUPS] = {"groups", "Groups."},
                  [FIXED] = {"fixed", "Fixed effects."},
                  [RANDOM] = {"random", "Random effects."}};
    Arena *arena = report->arena;
    const char *response = expr_text(formula->response, arena);
    const char *factor = formula_term_name(formula, formula_predictors(formula), arena);
    const char *name = text_format(arena, "%s %s", test->name, response);
    if (cJSON_HasObjectItem(result, "chi2"))
        result_add_row(cJSON_AddArrayToObject(result, "tests"),
                       FIELDS(STR("term", factor), NUM("chi2", result_number(result, "chi2")),
                              NUM("df", result_number(result, "df")),
                              NUM("p", result_number(result, "p"))));
    Text text = text_start(arena);
    for (const cJSON *row = result_rows(result, "tests"); row; row = row->next)
        describe_test_of_term(row, result_text(row, "term"), response, &text);
    cJSON *plotted = cJSON_CreateArray();
    describe_pairs(report, result, response, factor, &text, plotted);
    document_paragraph(&report->document, false, "%sThis rests on %.0f rows.", text.chars,
                       result_number(result, "n"));
    for (const cJSON *note = result_rows(result, "notes"); note; note = note->next)
        document_paragraph(&report->document, true, "%s", note->valuestring);
    document_figure(&report->document, text_format(arena, "%s pairs", name),
                    text_format(arena, "Differences in %s, with Tukey's 95%% intervals.", response),
                    (FigureDesc){.kind = FIGURE_INTERVALS,
                                 .label = "pair",
                                 .x = "estimate",
                                 .x_title = text_format(arena, "Difference in %s", response),
                                 .from_zero = true},
                    plotted);
    cJSON_Delete(plotted);
    RedoneTest redone = {.name = test->name, .formula = formula, .only = only};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        const char *file =
            document_table(&report->document, text_format(arena, "%s %s", name, tables[i].key),
                           tables[i].caption, cJSON_GetObjectItem(result, tables[i].key));
        if (file)
            redone.files = only_with(redone.files, tables[i].key, file, arena);
    }
    if (result_rows(result, "residuals"))
        add_diagnostics(report, cJSON_GetObjectItem(result, "residuals"), name);
    r_script_add_test(report, &redone);
}
