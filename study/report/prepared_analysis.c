#include "study/report/prepared_analysis.h"

#include "analysis/tests/test_list.h"
#include "study/protocol/stacked_measures.h"
#include "study/report/analysed_rows.h"
#include "study/report/default_analyses.h"
#include "study/report/question_columns.h"

const char *analysis_response_column(const Analysis *analysis, Arena *arena) {
    Names columns = {0};
    expr_columns(expr_parse(analysis->formula, arena, &(Error){0}), &columns, arena);
    return columns.count > 0 ? columns.items[0] : "";
}

Names analysis_questions(const StudyData *data, const Analysis *analysis, Arena *arena) {
    Formula formula;
    if (analysis->names_no_question ||
        !formula_parse(analysis->formula, arena, &formula, &(Error){0}))
        return (Names){0};
    Names named = study_data_questions_in(data, &formula, arena);
    Names questions = {0};
    for (size_t i = 0; i < named.count; i++)
        if (!analysis_stacks_into(analysis, named.items[i]))
            names_add(&questions, arena, named.items[i]);
    return questions;
}

bool analysis_is_of_answers(const StudyData *data, const Analysis *analysis, Arena *arena) {
    return names_find(analysis_questions(data, analysis, arena),
                      analysis_response_column(analysis, arena)) != NOT_FOUND;
}

RowChoices analysis_row_choices(const StudyData *data, const Analysis *analysis,
                                const DataFrame *trials, Arena *arena) {
    DataFrame rows = *trials;
    Formula formula;
    if (analysis->per && analysis_is_of_answers(data, analysis, arena) &&
        formula_parse(analysis->formula, arena, &formula, &(Error){0}))
        rows = study_data_for(data, trials, &formula, arena);
    rows = frame_with_levels(&rows, analysis->only, arena);
    Names levels = analysis->per ? frame_levels(&rows, analysis->per, arena) : (Names){0};
    RowChoices choices = {0};
    for (size_t i = 0; i < levels.count && levels.count > 1; i++)
        ARENA_PUSH(arena, choices.items, choices.count,
                   only_with(analysis->only, analysis->per, levels.items[i], arena));
    if (choices.count == 0)
        ARENA_PUSH(arena, choices.items, choices.count, analysis->only);
    return choices;
}

static void drop_terms_with(Terms *terms, Term variable) {
    size_t kept = 0;
    for (size_t i = 0; i < terms->count; i++)
        if (!(terms->items[i] & variable))
            terms->items[kept++] = terms->items[i];
    terms->count = kept;
}

/* With one level of a, the groups of `participant:a` are those of `participant`. */
static void drop_from_random_terms(Formula *formula, Term variable) {
    const Formula before = *formula;
    formula->random_count = 0;
    for (size_t i = 0; i < before.random_count; i++) {
        RandomTerm term = before.random[i];
        bool repeats = false;
        for (size_t k = 0; k < before.random_count && (term.group & variable); k++)
            repeats = repeats || before.random[k].group == (term.group & ~variable);
        term.group &= ~variable;
        drop_terms_with(&term.effects, variable);
        if (!repeats && term.group && (term.effects.intercept || term.effects.count > 0))
            formula->random[formula->random_count++] = term;
    }
    if (formula->random_count == 0)
        *formula = before;
}

/* A factor that has one level in these rows cannot be in a model, so its terms are dropped. */
static void drop_constant_factors(PreparedAnalysis *prepared, Arena *arena) {
    Formula *formula = &prepared->formula;
    for (size_t v = 0; v < formula->variable_count; v++) {
        const Expr *variable = formula->variables[v];
        if (variable->kind == EXPR_CALL && text_ends_with(variable->name, "factor"))
            variable = variable->left;
        if (!(formula_predictors(formula) >> v & 1) || variable->kind != EXPR_NAME ||
            frame_levels(&prepared->frame, variable->name, arena).count != 1)
            continue;
        drop_terms_with(&formula->fixed, (Term)1 << v);
        drop_from_random_terms(formula, (Term)1 << v);
        names_add(&prepared->constant_factors, arena, variable->name);
    }
}

static bool needs_answered_trials(const PreparedAnalysis *prepared, Arena *arena) {
    Names columns = {0};
    expr_columns(prepared->formula.whole, &columns, arena);
    Names stacked = analysis_stacked_measures(prepared->analysis, arena);
    for (size_t i = 0; i < stacked.count; i++)
        if (analysis_leaves_out_time_outs((Names){stacked.items + i, 1}))
            return names_find(prepared->only, "timed_out") == NOT_FOUND;
    return analysis_leaves_out_time_outs(columns) &&
           names_find(prepared->questions, columns.items[0]) == NOT_FOUND &&
           names_find(prepared->only, "timed_out") == NOT_FOUND;
}

bool analysis_prepare(AnalysisRequest request, Arena *arena, PreparedAnalysis *out_prepared,
                      Error *error) {
    const Analysis *analysis = request.analysis;
    PreparedAnalysis *prepared = out_prepared;
    *prepared = (PreparedAnalysis){.analysis = analysis,
                                   .test = test_named(analysis->test),
                                   .only = request.only,
                                   .questions = analysis_questions(request.data, analysis, arena)};
    if (!prepared->test)
        return error_set(error, "this vistrial has no test called `%s`", analysis->test);
    if (!test_parse(prepared->test, analysis->formula, arena, &prepared->formula, error) ||
        !analysis_test_options(analysis, &prepared->options, error))
        return false;
    DataFrame rows = frame_with_levels(request.trials, request.only, arena);
    prepared->needs_answers = needs_answered_trials(prepared, arena);
    if (!request.time_outs_as_wrong && prepared->needs_answers &&
        frame_where_level(&rows, "timed_out", "1", arena).rows > 0) {
        prepared->without_time_outs = true;
        prepared->only = only_with(request.only, "timed_out", "0", arena);
        rows = frame_where_level(&rows, "timed_out", "0", arena);
    }
    if (prepared->questions.count > 0) {
        const char *twice = study_data_ambiguous_question(request.data, &prepared->formula, arena);
        if (twice)
            return error_set(error,
                             "a participant has several answers to `%s` that fit the same row, so "
                             "it cannot be a predictor",
                             twice);
        rows = study_data_for(request.data, &rows, &prepared->formula, arena);
    }
    if (analysis_is_of_answers(request.data, analysis, arena))
        rows = frame_with_levels(&rows, request.only, arena);
    Names stacked = analysis_stacked_measures(analysis, arena);
    if (stacked.count > 0 && !stack_measures(stacked, arena, &rows, error))
        return false;
    prepared->frame = rows;
    if (prepared->test->is_mixed_model)
        drop_constant_factors(prepared, arena);
    return true;
}

DataFrame analysis_usable_rows(const PreparedAnalysis *prepared, Arena *arena) {
    const DataFrame *frame = &prepared->frame;
    Names columns = {0};
    expr_columns(prepared->formula.whole->right, &columns, arena);
    if (prepared->options.by)
        names_add(&columns, arena, prepared->options.by);
    bool *keep = ARENA_NEW(arena, bool, frame->rows);
    for (size_t row = 0; row < frame->rows; row++)
        keep[row] = true;
    for (size_t i = 0; i < columns.count; i++) {
        const DataFrameColumn *column = frame_column(frame, columns.items[i]);
        for (size_t row = 0; column && row < frame->rows; row++)
            keep[row] = keep[row] && series_has(column, row);
    }
    return frame_subset(frame, keep, arena);
}
