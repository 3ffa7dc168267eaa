#include "study/report/result_figures.h"

#include "analysis/group_means.h"
#include "base/unicode.h"
#include "study/report/condition_means.h"
#include "study/report/cut_intervals.h"
#include "study/report/wording.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* With more cells than this, only the first factor's levels are drawn. */
enum { MAX_CELLS_DRAWN = 24 };

static const char *axis_title(const ResponseScale *scale, Arena *arena) {
    const char *noun = strncmp(scale->noun, "the ", 4) == 0 ? scale->noun + 4 : scale->noun;
    const char *unit = scale->is_rank ? "1 is first" : scale->unit;
    return unicode_capitalised(*unit ? text_format(arena, "%s (%s)", noun, unit) : noun, arena);
}

/* Remembers the figure, and says whether it is the first of its kind. */
static bool is_new(TestOutcome *outcome, const char *caption) {
    Report *report = outcome->report;
    const char *key = text_format(report->arena, "%zu %s", outcome->sample.count, caption);
    if (names_find(report->data_figures, key) != NOT_FOUND)
        return false;
    names_add(&report->data_figures, report->arena, key);
    return true;
}

static void add_scatter_plot(TestOutcome *outcome) {
    Arena *arena = outcome->report->arena;
    const ModelSample *sample = &outcome->sample;
    const Formula *formula = sample->formula;
    Grouping all = grouping_single(sample->count, arena);
    Grouping ids = sample_grouping(sample, formula->by, arena);
    const double *columns[] = {sample->variables[0].series.numbers, sample->y};
    Numbers values[2];
    for (size_t i = 0; i < 2; i++)
        values[i] =
            groups_make(columns[i], sample->count, all, formula->by ? &ids : NULL, false, arena)
                .of[0];
    cJSON *table = cJSON_CreateArray();
    for (size_t i = 0; i < values[0].count; i++)
        result_add_row(table, FIELDS(NUM("x", values[0].values[i]), NUM("y", values[1].values[i])));
    const char *response = expr_text(formula->response, arena);
    document_figure(&outcome->report->document, text_format(arena, "%s points", outcome->name),
                    text_format(arena, "The %zu points of the correlation of %s with %s%s.",
                                values[0].count, response, formula->names[0], outcome->where),
                    (FigureDesc){.kind = FIGURE_POINTS,
                                 .x = "x",
                                 .y = "y",
                                 .x_title = formula->names[0],
                                 .y_title = response},
                    table);
    cJSON_Delete(table);
}

static const char *cells_caption(const TestOutcome *outcome, Term term, const GroupMeans *means) {
    Arena *arena = outcome->report->arena;
    const Formula *formula = &outcome->prepared->formula;
    return text_format(arena, "%s%s%s%s. %s%s", unicode_capitalised(outcome->scale.noun, arena),
                       outcome->where, term ? ", by " : "",
                       variables_in_words(formula, term, arena),
                       means_figure_key(means->interval_kind, arena),
                       outcome->scale.transform == TRANSFORM_NONE
                           ? ""
                           : text_format(arena, " All were computed from %s and transformed back.",
                                         expr_text(formula->response, arena)));
}

void report_data_figure(TestOutcome *outcome) {
    Arena *arena = outcome->report->arena;
    if (outcome_is_of(outcome, "cor")) {
        add_scatter_plot(outcome);
        return;
    }
    Term term = outcome_factors(outcome);
    if (outcome_cells(outcome, term, "")->groups.names.count > MAX_CELLS_DRAWN)
        term &= ~(term - 1);
    const ObservedCells *cells = outcome_cells(outcome, term, "");
    GroupMeans means = group_means(&cells->groups, false, arena);
    const char *caption = cells_caption(outcome, term, &means);
    if (outcome_is_of(outcome, "error") || !is_new(outcome, caption))
        return;
    const ResponseScale *scale = &outcome->scale;
    cJSON *table = cJSON_CreateArray();
    cJSON *individuals = cJSON_CreateArray();
    for (size_t i = 0; i < means.count; i++) {
        const GroupMean *mean = &means.items[i];
        ResultField label = STR("label", cells->labels.items[i]);
        result_add_row(table, FIELDS(label, STR("condition", cells->conditions.items[i]),
                                     NUM("participants", mean->count),
                                     NUM("mean", scale_undo(scale, mean->mean)),
                                     NUM("ci_low", scale_undo(scale, mean->interval.low)),
                                     NUM("ci_high", scale_undo(scale, mean->interval.high))));
        for (size_t k = 0; k < mean->count; k++)
            result_add_row(
                individuals,
                FIELDS(label, NUM("value", scale_undo(scale, cells->groups.of[i].values[k]))));
    }
    FigureDesc desc = condition_intervals_figure(outcome->report, axis_title(scale, arena));
    desc.individuals = individuals;
    desc.series = means.count > 0 && *cells->conditions.items[0] ? desc.series : NULL;
    desc.limits = scale->is_share ? (Range){.low = 0, .high = 100} : (Range){0};
    desc.from_zero = outcome->prepared->questions.count == 0;
    document_figure(
        &outcome->report->document, text_format(arena, "%s means", outcome->name),
        text_format(arena, "%s%s", caption, intervals_cut_in_words(table, desc.limits, arena)),
        desc, table);
    cJSON_Delete(table);
    cJSON_Delete(individuals);
}

void report_comparisons_figure(TestOutcome *outcome, const Comparisons *comparisons) {
    Arena *arena = outcome->report->arena;
    cJSON *table = cJSON_CreateArray();
    for (const Comparison *one = comparisons->items; one < comparisons->items + comparisons->count;
         one++)
        if (isfinite(one->effect.value))
            result_add_row(
                table,
                FIELDS(STR("pair", text_format(arena, "%s%s",
                                               comparison_label(one, comparisons->kind, arena),
                                               outcome_by_in_words(outcome, one->pair))),
                       NUM("estimate", result_number(one->pair, "estimate")),
                       NUM("ci_low", result_number(one->pair, "ci_low")),
                       NUM("ci_high", result_number(one->pair, "ci_high")),
                       NUM("effect", one->effect.value), NUM("effect_low", one->effect.low),
                       NUM("effect_high", one->effect.high)));
    bool ratios = comparisons->kind != EFFECT_DIFFERENCE;
    document_figure(
        &outcome->report->document, text_format(arena, "%s pairs", outcome->name),
        text_format(arena, "Comparisons of %s%s, with 95%% intervals.%s", outcome->scale.noun,
                    outcome->where, comparisons->any_cut ? " They are cut at −100 and 100." : ""),
        (FigureDesc){.kind = FIGURE_INTERVALS,
                     .label = "pair",
                     .x = "effect",
                     .low = "effect_low",
                     .high = "effect_high",
                     .x_title = text_format(arena, "%s %s %s%s", ratios ? "Ratio" : "Difference",
                                            ratios ? "of" : "in", outcome->scale.noun,
                                            !ratios && *comparisons->unit
                                                ? text_format(arena, " (%s)", comparisons->unit)
                                                : ""),
                     .from_zero = !ratios,
                     .limits = comparisons->limits,
                     .ratios = ratios},
        table);
    cJSON_Delete(table);
}

void report_residual_figures(TestOutcome *outcome) {
    Report *report = outcome->report;
    const char *name = outcome->name;
    const cJSON *residuals = cJSON_GetObjectItemCaseSensitive(outcome->result, "residuals");
    if (!residuals || !residuals->child)
        return;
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
