#include "study/report/test_outcome.h"

#include "study/report/used_rows.h"
#include "study/report/wording.h"

/* NULL without the option `by`. */
static const char *by_column(const TestOutcome *outcome) {
    const PreparedAnalysis *prepared = outcome->prepared;
    size_t by = test_by_variable(&prepared->formula, prepared->options);
    return by == NOT_FOUND ? prepared->options.by
                           : variable_in_words(&prepared->formula, by, outcome->report->arena);
}

static bool keep_used_rows(TestOutcome *outcome, Error *error) {
    Arena *arena = outcome->report->arena;
    const PreparedAnalysis *prepared = outcome->prepared;
    DataFrame all = outcome->rows;
    const DataFrameColumn *by = prepared->test->compares_groups && by_column(outcome)
                                    ? frame_column(&all, by_column(outcome))
                                    : NULL;
    const bool *used = used_rows_of(
        &outcome->sample, cells_needed_by(prepared->test->name),
        by ? outcome_term_of_row(outcome, NULL) : outcome_factors(outcome),
        by ? series_grouping(by, all.rows, arena) : grouping_single(all.rows, arena), arena);
    DataFrame kept = frame_subset(&all, used, arena);
    if (kept.rows == all.rows)
        return true;
    outcome->rows = kept;
    outcome->rows_left_out = all.rows - kept.rows;
    outcome->participants_left_out = frame_levels(&all, "participant", arena).count -
                                     frame_levels(&kept, "participant", arena).count;
    return sample_make(&prepared->formula, &outcome->rows, prepared->test->predictors_are_factors,
                       arena, &outcome->sample, error);
}

bool test_outcome_complete(TestOutcome *outcome, Error *error) {
    Arena *arena = outcome->report->arena;
    const PreparedAnalysis *prepared = outcome->prepared;
    outcome->scale = response_scale_of(outcome->report->data, prepared, arena);
    if (outcome_is_of(outcome, "glmm") && prepared->options.family == FAMILY_BINOMIAL) {
        outcome->scale.is_share = true;
        outcome->scale.unit = "%";
    }
    Names columns = {0};
    expr_columns(prepared->formula.whole, &columns, arena);
    const char *others[] = {"participant", by_column(outcome)};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] && frame_column(&prepared->frame, others[i]) &&
            names_find(columns, others[i]) == NOT_FOUND)
            names_add(&columns, arena, others[i]);
    return sample_complete_rows(&prepared->frame, columns, arena, &outcome->rows, error) &&
           sample_make(&prepared->formula, &outcome->rows, prepared->test->predictors_are_factors,
                       arena, &outcome->sample, error) &&
           keep_used_rows(outcome, error);
}

bool outcome_is_of(const TestOutcome *outcome, const char *test) {
    return text_equal(outcome->prepared->test->name, test);
}

Term outcome_factors(const TestOutcome *outcome) {
    const Formula *formula = &outcome->prepared->formula;
    Term factors = 0;
    for (size_t v = 0; v < formula->variable_count; v++)
        factors |= (Term)outcome->sample.variables[v].is_factor << v;
    return factors & formula_predictors(formula);
}

Term outcome_term_of_row(const TestOutcome *outcome, const cJSON *row) {
    const PreparedAnalysis *prepared = outcome->prepared;
    if (*result_text(row, "factor"))
        return term_named(&prepared->formula, result_text(row, "factor"), outcome->report->arena);
    size_t by = test_by_variable(&prepared->formula, prepared->options);
    return outcome_factors(outcome) & ~(by == NOT_FOUND ? 0 : (Term)1 << by);
}

static void name_cell(TestOutcome *outcome, size_t row) {
    Report *report = outcome->report;
    const Formula *formula = &outcome->prepared->formula;
    ObservedCells *cells = &outcome->cells;
    Text label = text_start(report->arena);
    Text words = text_start(report->arena);
    const char *condition = "";
    for (size_t v = 0; v < formula->variable_count; v++) {
        if (!(cells->term >> v & 1))
            continue;
        const Grouping *levels = &outcome->sample.variables[v].levels;
        const char *factor = variable_in_words(formula, v, report->arena);
        const char *level = levels->names.items[levels->of[row]];
        text_add(&label, "%s%s", label.length ? ", " : "",
                 level_in_sentence(report, factor, level));
        text_add(&words, "%s%s", words.length ? " with " : "",
                 level_in_sentence(report, factor, level));
        if (text_equal(factor, "condition"))
            condition = level_label(report, factor, level);
    }
    names_add(&cells->labels, report->arena, cells->term ? label.chars : "All");
    names_add(&cells->words, report->arena, words.chars);
    names_add(&cells->conditions, report->arena, condition);
}

const ObservedCells *outcome_cells(TestOutcome *outcome, Term term, const char *by_level) {
    ObservedCells *cells = &outcome->cells;
    if (cells->by_level && cells->term == term && text_equal(cells->by_level, by_level))
        return cells;
    Arena *arena = outcome->report->arena;
    const ModelSample *sample = &outcome->sample;
    Grouping levels = sample_grouping(sample, term, arena);
    const DataFrameColumn *by = *by_level ? frame_column(&outcome->rows, by_column(outcome)) : NULL;
    DataFrameColumn names = {.texts = ARENA_NEW(arena, const char *, sample->count),
                             .order = levels.names};
    for (size_t row = 0; row < sample->count; row++)
        if (!by || series_is_among(by, row, (Names){&by_level, 1}))
            names.texts[row] = levels.names.items[levels.of[row]];
    *cells = (ObservedCells){
        .term = term,
        .by_level = by_level,
        .groups = groups_of_columns(sample->y, sample->count, &names,
                                    frame_column(&outcome->rows, "participant"), arena)};
    for (size_t i = 0; i < cells->groups.names.count; i++) {
        size_t row = 0;
        while (!names.texts[row] || !text_equal(names.texts[row], cells->groups.names.items[i]))
            row++;
        name_cell(outcome, row);
    }
    return cells;
}

const char *outcome_level_label(TestOutcome *outcome, const cJSON *row, const char *key) {
    const ObservedCells *cells = outcome_cells(outcome, outcome_term_of_row(outcome, row), "");
    size_t at = names_find(cells->groups.names, result_text(row, key));
    return at < cells->labels.count ? cells->labels.items[at] : result_text(row, key);
}

const char *outcome_by_label(const TestOutcome *outcome, const cJSON *row) {
    const char *level = result_text(row, "by");
    return *level && by_column(outcome) ? level_label(outcome->report, by_column(outcome), level)
                                        : "";
}

const char *outcome_by_in_words(const TestOutcome *outcome, const cJSON *row) {
    const char *label = outcome_by_label(outcome, row);
    return *label ? text_format(outcome->report->arena, " for %s %s", by_column(outcome), label)
                  : "";
}
