#include "study/report/findings.h"

#include "analysis/tests/test_list.h"
#include "study/report/question_columns.h"
#include "study/report/test_result.h"

/* A factor that has one level in these rows cannot be in a model, so its terms are dropped. */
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

/* The first column that its formula names; empty if there is none. */
static const char *response_column(const Analysis *analysis, Arena *arena) {
    Names columns = {0};
    expr_columns(expr_parse(analysis->formula, arena, &(Error){0}), &columns, arena);
    return columns.count > 0 ? columns.items[0] : "";
}

/* The scales of the trials that have the response, if the response is in the units of answers. */
static Names scales_of(const DataFrame *trials, const char *response, Arena *arena) {
    static const char *in_answer_units[] = {"error", "signed_error", "log_error", "answer"};
    Names scales = {0};
    if (names_find(NAMES_OF(in_answer_units), response) == NOT_FOUND)
        return scales;
    const DataFrameColumn *values = frame_column(trials, response);
    const DataFrameColumn *scale = frame_column(trials, "answer_scale");
    for (size_t row = 0; row < trials->rows; row++)
        if (series_has(values, row) && names_find(scales, scale->texts[row]) == NOT_FOUND)
            names_add(&scales, arena, scale->texts[row]);
    return scales;
}

static void run_test(Report *report, const Analysis *analysis, const DataFrame *trials,
                     Names only) {
    const StatisticalTest *test = test_named(analysis->test);
    const char *title = test && test->title ? test->title : analysis->test;
    Text heading = text_start(report->arena);
    for (size_t i = 0; i + 1 < only.count; i += 2)
        text_add(&heading, "%s %s %s", i ? "," : ", for", only.items[i], only.items[i + 1]);
    document_heading(&report->document, 3, "%s%s: %s", title, heading.chars, analysis->formula);
    Formula formula;
    Error error = {.cause = "this vistrial has no such test"};
    cJSON *result = NULL;
    if (test && test_parse(test, analysis->formula, report->arena, &formula, &error)) {
        DataFrame frame = study_data_for(report->data, trials, &formula, report->arena);
        frame = frame_with_levels(&frame, only, report->arena);
        if (test->is_mixed_model)
            drop_constant_factors(report, &frame, &formula);
        result = test_run(test, &formula, &frame, (TestOptions){.residuals = true}, &error);
    }
    if (result)
        report_test_result(report, test, &formula, only, result);
    else
        document_paragraph(&report->document, true, "This could not be run: %s.", error.cause);
    report->failures += !result;
    cJSON_Delete(result);
}

/* The default plan keeps scales apart. A researcher's plan is followed as it is, with a warning. */
static void run_by_scale(Report *report, const Analysis *analysis, const DataFrame *trials,
                         Names only) {
    Arena *arena = report->arena;
    DataFrame chosen = frame_with_levels(trials, only, arena);
    Names scales = scales_of(&chosen, response_column(analysis, arena), arena);
    bool apart = scales.count > 1 && report->plan.is_default;
    for (size_t i = 0; apart && i < scales.count; i++)
        run_test(report, analysis, trials, only_with(only, "answer_scale", scales.items[i], arena));
    if (!apart)
        run_test(report, analysis, trials, only);
    if (!apart && scales.count > 1)
        document_paragraph(&report->document, true,
                           "This pools answers on different scales (%s). `per` or `only` in the "
                           "plan keeps trials apart.",
                           names_join(scales, arena));
}

static void run_per_level(Report *report, const Analysis *analysis, const DataFrame *trials,
                          const char *block) {
    Arena *arena = report->arena;
    DataFrame chosen = frame_with_levels(trials, analysis->only, arena);
    if (block && chosen.rows == 0)
        return;
    Names only = block ? only_with(analysis->only, "block", block, arena) : analysis->only;
    Names levels = analysis->per ? frame_levels(&chosen, analysis->per, arena) : (Names){0};
    if (levels.count <= 1) {
        run_by_scale(report, analysis, trials, only);
        return;
    }
    for (size_t i = 0; i < levels.count; i++)
        run_by_scale(report, analysis, trials,
                     only_with(only, analysis->per, levels.items[i], arena));
}

static bool is_about_a_question(Report *report, const Analysis *analysis) {
    return study_data_is_question(report->data, response_column(analysis, report->arena));
}

void report_trial_findings(Report *report, const DataFrame *trials, const char *block) {
    for (size_t i = 0; i < report->plan.count; i++)
        if (!is_about_a_question(report, &report->plan.items[i]))
            run_per_level(report, &report->plan.items[i], trials, block);
}

void report_question_findings(Report *report) {
    for (size_t i = 0; i < report->plan.count; i++)
        if (is_about_a_question(report, &report->plan.items[i]))
            run_per_level(report, &report->plan.items[i], &report->data->scored, NULL);
}
