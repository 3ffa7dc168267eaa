#include "study/power/plan_check.h"

#include "analysis/models/own_effects.h"
#include "study/power/repeated_test.h"
#include "study/power/simulated_study.h"
#include "study/report/prepared_analysis.h"
#include "study/report/question_columns.h"

#include <math.h>

/* `check` is run after every edit. Past these, a fit would keep its user waiting. */
enum { MAX_ROWS_FITTED = 20 * 1000, MAX_CELLS_FITTED = 40, MAX_LEVELS_TRIED = 24 };
/* A study of very long schedules is simulated with fewer participants, but at least two. */
enum { MAX_STEPS_SIMULATED = 200 * 1000 };

typedef struct {
    Schedule schedule; /* of slot 1 */
    SimulatedStudy study;
    gsl_rng *random;
    CheckedAnalysis *checked; /* the one being tried */
    Arena *arena;
} PlanChecker;

static void add_once(Names *sentences, const char *sentence, Arena *arena) {
    if (names_find(*sentences, sentence) == NOT_FOUND)
        names_add(sentences, arena, text_copy(arena, sentence));
}

/* Measures of movement and of stimuli need a session, so numbers at random stand in for them.
 * Returns a column that nothing can stand in for, or NULL. */
static const char *add_stand_ins(PlanChecker *checker, const Analysis *analysis) {
    Arena *arena = checker->arena;
    StudyData *data = &checker->study.data;
    MeasureList measures = measure_list_make(data->techniques, arena);
    Names used = {0};
    expr_columns(expr_parse(analysis->formula, arena, &(Error){0}), &used, arena);
    for (size_t i = 0; i < used.count; i++) {
        const char *name = used.items[i];
        if (frame_column(&data->scored, name) || study_data_is_question(data, name))
            continue;
        const TrialMeasure *measure = measure_list_find(&measures, name);
        if (!measure || measure->text)
            return name;
        double *values = frame_add(&data->scored, name, false, arena)->numbers;
        for (size_t row = 0; row < data->scored.rows; row++)
            values[row] = random_between(checker->random, 0.1, 0.9);
        data->attempts = data->scored;
    }
    for (size_t i = 0; i < used.count; i++)
        if (measure_list_find(&measures, used.items[i]))
            add_once(&checker->checked->notes,
                     text_format(arena, "Random numbers stood in for `%s`.", used.items[i]), arena);
    return NULL;
}

/* How many of its block's trials at the level that a question asks about are not in the unbroken
 * run that the question follows. The schedule is that of the question's step. */
static size_t trials_left_behind(const Schedule *schedule, const Step *asked) {
    const Step *last = asked;
    while (last > schedule->steps && last->kind != STEP_TRIAL)
        last--;
    const Block *block = last->entry->block;
    if (!block || asked->subject == NOT_FOUND || asked->subject != block->after.per)
        return 0;
    bool follows = false;
    for (size_t i = 0; i < block->after.count; i++)
        follows = follows || asked->entry == &block->after.items[i];
    size_t behind = 0;
    bool broken = false;
    for (const Step *step = last + 1; follows && step-- > schedule->steps;) {
        if (step->entry != last->entry || step->practice)
            continue;
        bool same = step->levels.of[asked->subject] == asked->levels.of[asked->subject];
        broken = broken || !same;
        behind += broken && same;
    }
    return behind;
}

static void warn_of_late_questions(PlanChecker *checker, const Analysis *analysis) {
    Arena *arena = checker->arena;
    const Schedule *schedule = &checker->schedule;
    Names used = {0};
    expr_columns(expr_parse(analysis->formula, arena, &(Error){0}), &used, arena);
    for (size_t i = 1; i < used.count; i++) {
        const Step *end = schedule->steps + schedule->count;
        const Step *step = schedule->steps;
        while (step < end && !(step->question && text_equal(step->question->name, used.items[i]) &&
                               trials_left_behind(schedule, step) > 0))
            step++;
        if (step == end)
            continue;
        const char *factor = schedule->protocol->factors[step->subject].name;
        names_add(&checker->checked->warnings, arena,
                  text_format(arena,
                              "`%s` is asked once for each level of %s, after only the last of "
                              "the trials with that level. Its answer is joined to those, and the "
                              "earlier ones are dropped. To rate them all, put %s first in "
                              "`cross`.",
                              used.items[i], factor, factor));
    }
}

/* Names a column that no row has, which is the usual reason that no row is left. */
static const char *reason_for_failure(const PreparedAnalysis *prepared, const Error *error,
                                      Arena *scratch) {
    Names used = {0};
    expr_columns(prepared->formula.whole, &used, scratch);
    for (size_t i = 1; i < used.count && prepared->rows.rows > 0; i++) {
        const DataFrameColumn *series = frame_column(&prepared->rows, used.items[i]);
        size_t row = 0;
        while (series && row < prepared->rows.rows && !series_has(series, row))
            row++;
        if (row == prepared->rows.rows)
            return text_format(scratch, "no value of `%s` goes with one value of `%s`",
                               used.items[0], used.items[i]);
    }
    return *error->hint ? text_format(scratch, "%s (%s)", error->cause, error->hint) : error->cause;
}

static void warn_of_untested_terms(PlanChecker *checker, const cJSON *result, const char *where,
                                   Arena *scratch) {
    for (const cJSON *row = result_rows(result, "tests"); row; row = row->next) {
        double df = result_number(row, cJSON_HasObjectItem(row, "df_num") ? "df_num" : "df");
        if (!(df > 0) && isnan(term_p_value(result, result_text(row, "term"))))
            add_once(&checker->checked->warnings,
                     text_format(scratch,
                                 "The design cannot tell `%s` apart from the other terms%s, so it "
                                 "cannot be tested.",
                                 result_text(row, "term"), where),
                     checker->arena);
    }
}

static void warn_of_own_effects(PlanChecker *checker, const ModelSample *sample, Arena *scratch) {
    CheckedAnalysis *checked = checker->checked;
    const char *warning = own_effects_warning(sample, scratch);
    if (warning && checked->analysis.paper)
        add_once(&checked->notes,
                 "It assumes that everyone has the same effects, so it gives false alarms.",
                 checker->arena);
    else if (warning)
        add_once(&checked->warnings, warning, checker->arena);
}

static bool try_test(PlanChecker *checker, const PreparedAnalysis *prepared, const char *where,
                     Arena *scratch, Error *error) {
    const Formula *formula = &prepared->formula;
    ModelSample sample;
    if (!sample_make(formula, &prepared->rows, prepared->test->predictors_are_factors, scratch,
                     &sample, error))
        return false;
    if (prepared->test->is_mixed_model)
        warn_of_own_effects(checker, &sample, scratch);
    Term factors = 0;
    for (size_t v = 0; v < formula->variable_count; v++)
        factors |= (Term)sample.variables[v].is_factor << v;
    if (sample.count > MAX_ROWS_FITTED ||
        sample_grouping(&sample, factors & formula_predictors(formula), scratch).names.count >
            MAX_CELLS_FITTED) {
        add_once(&checker->checked->notes,
                 "It is too large to try quickly. Try it with `simulate` and `analyze`.",
                 checker->arena);
        return true;
    }
    cJSON *result = test_run(prepared->test, formula, &prepared->rows, prepared->options, error);
    if (!result)
        return false;
    warn_of_untested_terms(checker, result, where, scratch);
    cJSON_Delete(result);
    return true;
}

/* `where` names the level of the analysis's `per`, if it has one. */
static void try_level(PlanChecker *checker, const Analysis *analysis, const char *where) {
    Arena scratch = {0};
    const StudyData *data = &checker->study.data;
    const char *response = analysis_response_column(analysis, &scratch);
    bool of_errors = column_needs_an_answer(response) &&
                     (analysis->names_no_question || !study_data_is_question(data, response));
    DataFrame trials =
        of_errors ? frame_where_level(&data->scored, "timed_out", "0", &scratch) : data->scored;
    PreparedAnalysis prepared;
    Error error = {0};
    bool ok = analysis_prepare(analysis, data, &trials, &scratch, &prepared, &error);
    if (!ok || !try_test(checker, &prepared, where, &scratch, &error))
        add_once(&checker->checked->warnings,
                 text_format(&scratch, "This cannot be computed%s: %s.", where,
                             reason_for_failure(&prepared, &error, &scratch)),
                 checker->arena);
    if (prepared.left_out.count > 0)
        add_once(&checker->checked->notes,
                 text_format(&scratch, "The trials%s have one level of %s, so it is left out.", where,
                             names_join(prepared.left_out, &scratch)),
                 checker->arena);
    Names scales = frame_levels(&prepared.rows, "answer_scale", &scratch);
    if (of_errors && text_equal(response, "error") && scales.count > 1)
        add_once(&checker->checked->warnings,
                 text_format(&scratch,
                             "This pools errors on different scales (%s). `per` or `only` keeps "
                             "trials apart.",
                             names_join(scales, &scratch)),
                 checker->arena);
    arena_clear(&scratch);
}

static void try_analysis(PlanChecker *checker) {
    Arena *arena = checker->arena;
    CheckedAnalysis *checked = checker->checked;
    const char *per = checked->analysis.per;
    warn_of_late_questions(checker, &checked->analysis);
    const char *lacking = add_stand_ins(checker, &checked->analysis);
    if (lacking) {
        names_add(&checked->notes, arena,
                  text_format(arena,
                              "It needs `%s`, which only a session gives. Try it with `simulate` "
                              "and `analyze`.",
                              lacking));
        return;
    }
    Analyses levels = analysis_per_level(&checked->analysis, &checker->study.data.scored, arena);
    for (size_t i = 0; i < levels.count && i < MAX_LEVELS_TRIED; i++) {
        Names only = levels.items[i].only;
        try_level(checker, &levels.items[i],
                  levels.count > 1
                      ? text_format(arena, " for %s %s", per, only.items[only.count - 1])
                      : "");
    }
    if (levels.count > MAX_LEVELS_TRIED)
        names_add(&checked->notes, arena,
                  text_format(arena, "Only the first %d levels of %s were tried.", MAX_LEVELS_TRIED,
                              per));
}

CheckedPlan plan_check(const Protocol *protocol, Arena *arena) {
    CheckedPlan plan = {.is_default = protocol->analysis_count == 0,
                        .participants = simulated_study_least_size(protocol)};
    Schedule schedule = schedule_make(protocol, 1, arena);
    while (plan.participants > 2 && plan.participants * schedule.count > MAX_STEPS_SIMULATED)
        plan.participants--;
    PlanChecker checker = {
        .schedule = schedule,
        .study = simulated_study_make(
            &(SimulatedStudyDesc){.protocol = protocol, .participants = plan.participants}, arena),
        .random = random_stream(arena, protocol->seed, STREAM_POWER, 0, 0),
        .arena = arena};
    simulated_study_draw(&checker.study, checker.random);
    Analyses list = plan.is_default
                        ? simulated_study_default_analyses(&checker.study, arena)
                        : (Analyses){.items = protocol->analyses, .count = protocol->analysis_count};
    plan.items = ARENA_NEW(arena, CheckedAnalysis, list.count);
    for (; plan.count < list.count; plan.count++) {
        checker.checked = &plan.items[plan.count];
        checker.checked->analysis = list.items[plan.count];
        try_analysis(&checker);
    }
    return plan;
}
