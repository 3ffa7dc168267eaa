#include "study/report/findings.h"

#include "base/unicode.h"
#include "study/report/caveats.h"
#include "study/report/plan_section.h"
#include "study/report/rated_trials.h"
#include "study/report/test_result.h"
#include "study/report/time_outs.h"
#include "study/report/wording.h"

#include <string.h>

/* The scales of the trials that have the response, if the response is in the units of answers. */
static Names scales_of(const DataFrame *trials, const char *response, Arena *arena) {
    static const char *in_answer_units[] = {"error", "signed_error", "log_error", "answer"};
    const DataFrameColumn *values = frame_column(trials, response);
    const DataFrameColumn *scale = frame_column(trials, "answer_scale");
    Names scales = {0};
    if (names_find(NAMES_OF(in_answer_units), response) == NOT_FOUND || !values || !scale ||
        !scale->texts)
        return scales;
    for (size_t row = 0; row < trials->rows; row++)
        if (series_has(values, row) && names_find(scales, scale->texts[row]) == NOT_FOUND)
            names_add(&scales, arena, scale->texts[row]);
    return scales;
}

static void warn_of_questions(Report *report, const PreparedAnalysis *prepared) {
    for (size_t i = 0; i < prepared->questions.count; i++) {
        const char *name = prepared->questions.items[i];
        if (frame_column(&report->data->attempts, name))
            document_paragraph(&report->document, true,
                               "trials.csv has a column called %s too. This analysis uses the "
                               "answers to the question.",
                               name);
        const double *rated = rated_trials_of(&prepared->frame, name, report->arena);
        size_t others = 0;
        for (size_t row = 0; rated && row < prepared->frame.rows; row++)
            others += rated[row] == 0;
        if (others > 0)
            document_paragraph(&report->document, true,
                               "Going by where the protocol asks it, the question %s is not about "
                               "%zu of these %zu trials, so they are left out.",
                               name, others, prepared->frame.rows);
    }
}

/* `chosen` is the analysis's rows with any time-outs among them. */
static void warn_of_rows(Report *report, const PreparedAnalysis *prepared,
                         const DataFrame *chosen) {
    Arena *arena = report->arena;
    HtmlDocument *document = &report->document;
    for (size_t i = 0; i < prepared->constant_factors.count; i++)
        document_paragraph(document, false,
                           "These trials have only one level of %s, so it is left out.",
                           prepared->constant_factors.items[i]);
    warn_of_questions(report, prepared);
    const char *response = analysis_response_column(prepared->analysis, arena);
    if (prepared->without_time_outs && time_outs_in(chosen) > 0)
        document_paragraph(
            document, true,
            "%s This analysis is of the answered trials, which may have been the easier ones.",
            time_outs_in_words(report, chosen));
    else if (text_equal(response, "time_s") && time_outs_in(chosen) > 0)
        document_paragraph(document, time_outs_while_looking(chosen) > 0, "%s %s",
                           time_outs_in_words(report, chosen), censoring_in_words(chosen, arena));
    else if (text_equal(response, "answer_time_s") && time_outs_in(chosen) > 0)
        document_paragraph(document, true,
                           "%s Their times to answer are censored: each counts with what it had "
                           "reached, which is 0 for the %zu that timed out while looking.",
                           time_outs_in_words(report, chosen), time_outs_while_looking(chosen));
    Names scales = scales_of(chosen, response, arena);
    if (scales.count > 1)
        document_paragraph(document, true,
                           "This pools answers on different scales (%s). `per` or `only` in the "
                           "plan keeps trials apart.",
                           names_join(scales, arena));
}

static const char *where_of(Report *report, AnalysisRequest request, const DataFrame *all_rows) {
    const char *versions = report->versions.title;
    return text_format(report->arena, "%s%s%s%s", choice_in_words(report, all_rows, request.only),
                       versions ? " under protocol " : "", versions ? versions : "",
                       request.time_outs_as_wrong ? " (time-outs as wrong)" : "");
}

static const char *short_title(const char *test) {
    static const char *const titles[][2] = {{"lmm", "mixed model"},
                                            {"glmm", "mixed model"},
                                            {"clmm", "ordinal mixed model"},
                                            {"anova", "analysis of variance"},
                                            {"art", "aligned ranks"},
                                            {"t", "t tests"},
                                            {"cor", "correlation"},
                                            {"friedman", "Friedman's test"},
                                            {"kruskal", "Kruskal-Wallis test"},
                                            {"wilcoxon", "signed-rank tests"},
                                            {"ks", "test of normality"},
                                            {"describe", "means"},
                                            {"effect", "effect sizes"},
                                            {"error", "distance from the truth"}};
    for (size_t i = 0; i < COUNT_OF(titles); i++)
        if (text_equal(test, titles[i][0]))
            return titles[i][1];
    return test;
}

static void add_heading(const TestOutcome *outcome, const char *noun) {
    Report *report = outcome->report;
    const Analysis *analysis = outcome->prepared->analysis;
    noun = strncmp(noun, "the ", 4) == 0 ? noun + 4 : noun;
    document_heading(&report->document, 3, "%s%s%s%s", unicode_capitalised(noun, report->arena),
                     outcome->where, analysis->paper ? ", as analysed by " : ": ",
                     analysis->paper ? analysis->paper : short_title(analysis->test));
    Text text = text_start(report->arena);
    text_add(&text, "%s. %s", analysis_in_words(analysis, false, report->arena),
             analysis_origin_in_words(analysis));
    if (outcome->result) {
        size_t people = frame_levels(&outcome->rows, "participant", report->arena).count;
        text_add(&text, " This rests on %zu rows, from %zu participant%s.", outcome->rows.rows,
                 people, text_plural(people));
        if (outcome->rows_left_out > 0)
            text_add(&text,
                     " The test left out %zu more row%s, of those who lack a level or a cell.",
                     outcome->rows_left_out, text_plural(outcome->rows_left_out));
        if (outcome_is_of(outcome, "t") && result_has_note(outcome->result, "lack a level"))
            text_add(&text, " Each paired comparison uses only those who have both of its levels.");
    }
    document_small_print(&report->document, text.chars);
}

/* `answered` is what the same test found without the time-outs, if this one has them; or NULL. */
static void add_finding(Report *report, const Analysis *analysis, Finding finding,
                        Finding *answered) {
    if (!finding.subject || analysis->paper)
        return;
    if (answered) {
        answered->with_time_outs =
            text_format(report->arena, "With time-outs counted as wrong, there was %s.",
                        finding.effects ? finding.effects : "no significant result");
        return;
    }
    finding.test = short_title(analysis->test);
    finding.formula = analysis_in_words(analysis, false, report->arena);
    finding.unplanned =
        analysis->origin == ANALYSIS_ADDED_LATER || analysis->origin == ANALYSIS_UNPLANNED;
    ARENA_PUSH(report->arena, report->findings, report->finding_count, finding);
}

static DataFrame rows_with_time_outs(AnalysisRequest request, Arena *arena) {
    request.time_outs_as_wrong = true;
    PreparedAnalysis prepared;
    if (!analysis_prepare(request, arena, &prepared, &(Error){0}))
        return (DataFrame){0};
    return analysis_usable_rows(&prepared, arena);
}

/* Returns whether it left out time-outs that have a value of the response, namely wrong. */
static bool run_test(Report *report, AnalysisRequest request, Finding *answered) {
    Arena *arena = report->arena;
    PreparedAnalysis prepared;
    Error error;
    bool ready = analysis_prepare(request, arena, &prepared, &error);
    const char *response = analysis_response_column(request.analysis, arena);
    TestOutcome outcome = {.report = report,
                           .prepared = &prepared,
                           .where = where_of(report, request, request.trials)};
    if (ready) {
        prepared.frame = version_rows(&prepared.frame, report->versions, arena);
        prepared.options.residuals = test_takes_option(prepared.test->name, "residuals");
        outcome.name = text_format(arena, "%s %s%s", prepared.test->name,
                                   expr_text(prepared.formula.response, arena),
                                   request.time_outs_as_wrong ? " with time-outs" : "");
        outcome.result =
            test_run(prepared.test, &prepared.formula, &prepared.frame, prepared.options, &error);
    }
    if (outcome.result && !test_outcome_complete(&outcome, &error)) {
        cJSON_Delete(outcome.result);
        outcome.result = NULL;
    }
    add_heading(&outcome,
                ready ? response_scale_of(report->data, &prepared, arena).noun : response);
    DataFrame chosen = rows_with_time_outs(request, arena);
    if (ready)
        warn_of_rows(report, &prepared, &chosen);
    if (outcome.result)
        add_finding(report, request.analysis, report_test_result(&outcome), answered);
    else
        document_paragraph(&report->document, true, "This could not be run: %s.", error.cause);
    report->failures += !outcome.result;
    cJSON_Delete(outcome.result);
    return ready && prepared.without_time_outs && time_outs_have(&chosen, response, arena);
}

static void run_analysis(Report *report, const Analysis *analysis, const DataFrame *trials,
                         const char *block) {
    Arena *arena = report->arena;
    DataFrame of_block = block ? frame_where_level(trials, "block", block, arena) : *trials;
    if (block && frame_with_levels(&of_block, analysis->only, arena).rows == 0)
        return;
    RowChoices choices = analysis_row_choices(report->data, analysis, &of_block, arena);
    for (size_t i = 0; i < choices.count; i++) {
        AnalysisRequest request = {
            .data = report->data,
            .analysis = analysis,
            .trials = trials,
            .only = block ? only_with(choices.items[i], "block", block, arena) : choices.items[i]};
        size_t next = report->finding_count;
        request.time_outs_as_wrong = run_test(report, request, NULL);
        if (request.time_outs_as_wrong)
            run_test(report, request,
                     report->finding_count > next ? &report->findings[next] : NULL);
    }
}

/* An analysis is run for each wording of its questions that somebody answered. */
static void run_for_each_wording(Report *report, const Analysis *analysis, const DataFrame *trials,
                                 const char *block) {
    Arena *arena = report->arena;
    VersionGroup all = report->versions;
    Names questions = analysis_questions(report->data, analysis, arena);
    VersionGroups groups = versions_by_questions(report->data, all, questions, arena);
    for (size_t i = 0; i < groups.count; i++) {
        report->versions = groups.items[i];
        DataFrame answers = version_rows(&report->data->answers, report->versions, arena);
        DataFrame rows = version_rows(trials, report->versions, arena);
        if (questions.count == 0 || frame_where(&answers, "question", questions, arena).rows > 0)
            run_analysis(report, analysis, &rows, block);
    }
    report->versions = all;
}

void report_trial_findings(Report *report, const DataFrame *trials, const char *block) {
    Arena *arena = report->arena;
    DataFrame rows = block ? frame_where_level(trials, "block", block, arena) : *trials;
    AnalysisPlan plan = block || report->versions.title
                            ? plan_for_trials(report->plan, report->data, &rows, arena)
                            : report->plan;
    for (size_t i = 0; i < plan.count; i++)
        if (!analysis_is_of_answers(report->data, &plan.items[i], arena))
            run_for_each_wording(report, &plan.items[i], trials, block);
}

void report_question_findings(Report *report) {
    for (size_t i = 0; i < report->plan.count; i++)
        if (analysis_is_of_answers(report->data, &report->plan.items[i], report->arena))
            run_for_each_wording(report, &report->plan.items[i], &report->data->scored, NULL);
}
