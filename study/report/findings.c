/* The analyses of a plan, worded as a paper would print them. */
#include "study/report/report.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

static const double alpha = 0.05;

/* A factor that has one level in these rows cannot be in a model, so its terms go. */
static void drop_constant_factors(Report *report, const DataFrame *frame, Formula *formula) {
    for (size_t v = 0; v < formula->variable_count; v++) {
        const Expr *variable = formula->variables[v];
        if (!(formula_predictors(formula) >> v & 1) || variable->kind != EXPR_NAME ||
            frame_levels(frame, variable->name, report->arena).count != 1)
            continue;
        size_t kept = 0;
        for (size_t i = 0; i < formula->fixed.count; i++)
            if (!(formula->fixed.items[i] >> v & 1))
                formula->fixed.items[kept++] = formula->fixed.items[i];
        formula->fixed.count = kept;
        document_paragraph(&report->document, false,
                           "These trials have only one level of %s, so it is left out.",
                           variable->name);
    }
}

static void word_test(const cJSON *test, const char *term, const char *response, Text *text) {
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

/* Words the pairs that differ, and lists all that have an interval in `plotted`. */
static void word_pairs(Report *report, const cJSON *result, const char *response,
                       const char *only_factor, Text *text, cJSON *plotted) {
    Arena *arena = report->arena;
    for (const cJSON *pair = result_rows(result, "pairs"); pair; pair = pair->next) {
        const char *factor =
            *result_text(pair, "factor") ? result_text(pair, "factor") : only_factor;
        const char *names[] = {
            study_data_label(report->data, factor, result_text(pair, "a"), arena),
            study_data_label(report->data, factor, result_text(pair, "b"), arena)};
        double gap = result_number(pair, "estimate");
        double direction = fmax(fmax(gap, result_number(pair, "rank_difference")),
                                result_number(pair, "rank_biserial"));
        double p = fmax(result_number(pair, "p"), result_number(pair, "p_holm"));
        if (p < alpha && study_data_is_ranking(report->data, response))
            text_add(text, "Participants ranked %s ahead of %s (%s). ", names[direction >= 0],
                     names[direction < 0], p_in_words(p, arena));
        else if (p < alpha)
            text_add(text, "The value of %s was higher for %s than for %s (%s%s). ", response,
                     names[direction < 0], names[direction >= 0],
                     isnan(gap)
                         ? ""
                         : text_format(arena, "by %.2f, SE = %.2f, t(%.1f) = %.2f, ", fabs(gap),
                                       result_number(pair, "se"), result_number(pair, "df"),
                                       fabs(gap) / result_number(pair, "se")),
                     p_in_words(p, arena));
        if (!isnan(gap))
            result_add_row(
                plotted, FIELDS(STR("pair", text_format(arena, "%s − %s", names[0], names[1])),
                                NUM("estimate", gap), NUM("ci_low", result_number(pair, "ci_low")),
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
                    (FigureDesc){FIGURE_POINTS, .x = "fitted", .y = "residual",
                                 .x_title = "Fitted value", .y_title = "Residual"},
                    residuals);
    document_figure(&report->document, text_format(report->arena, "%s qq", name),
                    "Q-Q plot of the residuals. They should follow the line.",
                    (FigureDesc){FIGURE_POINTS, .x = "normal", .y = "residual",
                                 .x_title = "Normal quantile", .y_title = "Residual",
                                 .slope = gsl_stats_sd(sorted.values, 1, sorted.count)},
                    quantiles);
    cJSON_Delete(quantiles);
}

static void add_result(Report *report, const Test *test, const Formula *formula, Names only,
                       cJSON *result) {
    static const char *const captions[][2] = {{"tests", "Tests."},
                                              {"pairs", "Each level a against each level b."},
                                              {"groups", "Groups."},
                                              {"fixed", "Fixed effects."},
                                              {"random", "Random effects."}};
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
        word_test(row, result_text(row, "term"), response, &text);
    cJSON *plotted = cJSON_CreateArray();
    word_pairs(report, result, response, factor, &text, plotted);
    document_paragraph(&report->document, false, "%sThis rests on %.0f rows.", text.chars,
                       result_number(result, "n"));
    for (const cJSON *note = result_rows(result, "notes"); note; note = note->next)
        document_paragraph(&report->document, true, "%s", note->valuestring);
    document_figure(&report->document, text_format(arena, "%s pairs", name),
                    text_format(arena, "Differences in %s, with Tukey's 95%% intervals.", response),
                    (FigureDesc){FIGURE_INTERVALS, "pair", .x = "estimate",
                                 .x_title = text_format(arena, "Difference in %s", response),
                                 .from_zero = true},
                    plotted);
    cJSON_Delete(plotted);
    const char *files[COUNT_OF(captions)];
    for (size_t i = 0; i < COUNT_OF(captions); i++)
        files[i] =
            document_table(&report->document, text_format(arena, "%s %s", name, captions[i][0]),
                           captions[i][1], cJSON_GetObjectItem(result, captions[i][0]));
    if (result_rows(result, "residuals"))
        add_diagnostics(report, cJSON_GetObjectItem(result, "residuals"), name);
    script_add(report, test, formula, only, files[0] ? files[0] : files[2], files[1]);
}

/* Those of the rows that have the response, if it is in the answers' own units. */
static Names scales_of(const DataFrame *trials, const char *formula, Arena *arena) {
    static const char *in_units[] = {"error", "signed_error", "log_error", "answer"};
    Names columns = {0};
    Names scales = {0};
    expr_columns(expr_parse(formula, arena, &(Error){0}), &columns, arena);
    if (columns.count == 0 || names_find(NAMES_OF(in_units), columns.items[0]) == NOT_FOUND)
        return scales;
    const double *values = frame_column(trials, columns.items[0])->numbers;
    const char *const *own = frame_column(trials, "answer_scale")->texts;
    for (size_t row = 0; row < trials->rows; row++)
        if (!isnan(values[row]) && names_find(scales, own[row]) == NOT_FOUND)
            names_add(&scales, arena, own[row]);
    return scales;
}

static void run(Report *report, const Analysis *analysis, const DataFrame *trials, Names only) {
    static const char *const titles[][2] = {{"lmm", "Mixed model"},
                                            {"friedman", "Friedman's test, with Nemenyi's pairs"},
                                            {"kruskal", "Kruskal-Wallis test, with Holm's pairs"},
                                            {"wilcoxon", "Signed-rank tests"}};
    const char *title = analysis->test;
    for (size_t i = 0; i < COUNT_OF(titles); i++)
        title = text_equal(title, titles[i][0]) ? titles[i][1] : title;
    Text heading = text_start(report->arena);
    for (size_t i = 0; i + 1 < only.count; i += 2)
        text_add(&heading, "%s %s %s", i ? "," : ", for", only.items[i], only.items[i + 1]);
    document_heading(&report->document, 3, "%s%s: %s", title, heading.chars, analysis->formula);
    const Test *test = test_named(analysis->test);
    Formula formula;
    Error error = {.cause = "this vistrial has no such test"};
    cJSON *result = NULL;
    if (test && test_parse(test, analysis->formula, report->arena, &formula, &error)) {
        DataFrame frame = study_data_for(report->data, trials, &formula, report->arena);
        frame = frame_with_levels(&frame, only, report->arena);
        if (test->is_a_model)
            drop_constant_factors(report, &frame, &formula);
        result = test_run(test, &formula, &frame, (TestOptions){.residuals = true}, &error);
    }
    if (result)
        add_result(report, test, &formula, only, result);
    else
        document_paragraph(&report->document, true, "This could not be run: %s.", error.cause);
    report->failures += !result;
    cJSON_Delete(result);
}

/* A plan of our own making keeps scales apart. A researcher's is followed, with a warning. */
static void run_by_scale(Report *report, const Analysis *analysis, const DataFrame *trials,
                         Names only) {
    Arena *arena = report->arena;
    DataFrame chosen = frame_with_levels(trials, only, arena);
    Names scales = scales_of(&chosen, analysis->formula, arena);
    bool apart = scales.count > 1 && report->plan.derived;
    for (size_t i = 0; apart && i < scales.count; i++)
        run(report, analysis, trials, only_with(only, "answer_scale", scales.items[i], arena));
    if (!apart)
        run(report, analysis, trials, only);
    if (!apart && scales.count > 1)
        document_paragraph(&report->document, true,
                           "This pools answers on different scales (%s). `per` or `only` in the "
                           "plan keeps trials apart.",
                           names_join(scales, arena));
}

void report_findings(Report *report, const DataFrame *trials, const char *block, bool questions) {
    Arena *arena = report->arena;
    for (const Analysis *analysis = report->plan.items;
         analysis < report->plan.items + report->plan.count; analysis++) {
        Names columns = {0};
        expr_columns(expr_parse(analysis->formula, arena, &(Error){0}), &columns, arena);
        if ((columns.count > 0 && study_data_is_question(report->data, columns.items[0])) !=
            questions)
            continue;
        DataFrame chosen = frame_with_levels(trials, analysis->only, arena);
        if (block && chosen.rows == 0)
            continue;
        Names only = block ? only_with(analysis->only, "block", block, arena) : analysis->only;
        Names levels = analysis->per ? frame_levels(&chosen, analysis->per, arena) : (Names){0};
        for (size_t i = 0; levels.count > 1 && i < levels.count; i++)
            run_by_scale(report, analysis, trials,
                         only_with(only, analysis->per, levels.items[i], arena));
        if (levels.count <= 1)
            run_by_scale(report, analysis, trials, only);
    }
}
