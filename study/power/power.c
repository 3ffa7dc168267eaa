#include "study/power/power.h"

#include "analysis/models/own_effects.h"
#include "data/tables/csv_writer.h"
#include "study/power/power_pilot.h"
#include "study/power/repeated_test.h"
#include "study/report/prepared_analysis.h"

#include <math.h>

typedef struct {
    const PowerDesc *desc;
    SimulatedStudy *study;
    PreparedAnalysis prepared;
    bool of_question;
    /* The rows that the analysis can use, and the position of each among those of the trials, or
     * among the prepared rows of a question. */
    DataFrame rows;
    size_t *sources;
    PilotModel pilot;
    gsl_rng *random;
} PowerSimulation;

static bool has_only(const DataFrame *frame, size_t row, Names only) {
    for (size_t i = 0; i + 1 < only.count; i += 2) {
        const DataFrameColumn *series = frame_column(frame, only.items[i]);
        if (series && !series_is_among(series, row, (Names){&only.items[i + 1], 1}))
            return false;
    }
    return true;
}

/* The study has not been drawn yet, so a row lacks a value only if it can never have one. */
static void choose_rows(PowerSimulation *simulation, Arena *arena) {
    const DataFrame *all =
        simulation->of_question ? &simulation->prepared.frame : &simulation->study->data.scored;
    Names used = {0};
    expr_columns(simulation->prepared.formula.whole, &used, arena);
    bool *keep = ARENA_NEW(arena, bool, all->rows);
    size_t count = 0;
    for (size_t row = 0; row < all->rows; row++) {
        keep[row] = has_only(all, row, simulation->desc->analysis.only);
        for (size_t i = 0; i < used.count; i++) {
            const DataFrameColumn *series = frame_column(all, used.items[i]);
            keep[row] = keep[row] && (!series || series_has(series, row));
        }
        if (keep[row])
            ARENA_PUSH(arena, simulation->sources, count, row);
    }
    simulation->rows = frame_subset(all, keep, arena);
}

static bool prepare(const PowerDesc *desc, const StudyData *data, Arena *arena,
                    PreparedAnalysis *out_prepared, Error *error) {
    return analysis_prepare((AnalysisRequest){.data = data,
                                              .analysis = &desc->analysis,
                                              .trials = &data->scored,
                                              .only = desc->analysis.only},
                            arena, out_prepared, error);
}

static double *draw_from_protocol(PowerSimulation *simulation, Arena *scratch, Error *error) {
    const Analysis *analysis = &simulation->desc->analysis;
    const StudyData *data = &simulation->study->data;
    const Formula *formula = &simulation->prepared.formula;
    simulated_study_draw(simulation->study, simulation->random);
    DataFrame all = data->scored;
    if (simulation->of_question) {
        PreparedAnalysis drawn;
        if (!prepare(simulation->desc, data, scratch, &drawn, error))
            return NULL;
        all = drawn.frame;
    }
    const double *values = frame_evaluate(&all, formula->response, scratch, error);
    if (!values)
        return NULL;
    const double *timed_out =
        simulation->prepared.needs_answers ? frame_column(&all, "timed_out")->numbers : NULL;
    bool is_binary = text_equal(analysis->test, "glmm") &&
                     simulation->prepared.options.family == FAMILY_BINOMIAL;
    double *y = ARENA_NEW(scratch, double, simulation->rows.rows);
    for (size_t i = 0; i < simulation->rows.rows; i++) {
        size_t row = simulation->sources[i];
        y[i] = timed_out && timed_out[row] == 1 ? NAN : values[row];
        if (is_binary && y[i] != 0 && y[i] != 1 && !isnan(y[i])) {
            error_set(error, "`glmm` needs a response of 0 or 1, which `%s` is not in these trials",
                      expr_text(formula->response, scratch));
            error_hint(error, "use `lmm` for errors on a scale, and for times");
            return NULL;
        }
        if (isinf(y[i])) {
            error_set(error, "`%s` is infinite for a simulated trial",
                      expr_text(formula->response, scratch));
            error_hint(error, "a logarithm needs more than 0; try `sqrt(y)` or `log(y + 1)`");
            return NULL;
        }
    }
    return y;
}

static void save_replicate(const PowerSimulation *simulation, size_t replicate, const double *y,
                           Arena *scratch) {
    static const char *const others[] = {"block", "task", "participant", "trial"};
    Names names = protocol_factor_names(simulation->desc->protocol, scratch);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        names_add(&names, scratch, others[i]);
    CsvWriter csv = {.stream = simulation->desc->data, .line_end = "\n"};
    if (ftell(csv.stream) == 0) {
        csv_put_text(&csv, "participants");
        csv_put_text(&csv, "replicate");
        for (size_t i = 0; i < names.count; i++)
            csv_put_text(&csv, names.items[i]);
        csv_put_text(&csv, "simulated_response");
        csv_end_row(&csv);
    }
    for (size_t row = 0; row < simulation->rows.rows; row++) {
        csv_put_integer(&csv, (int64_t)simulation->study->participants);
        csv_put_integer(&csv, (int64_t)replicate);
        for (size_t i = 0; i < names.count; i++)
            csv_put_text(
                &csv, series_text(frame_column(&simulation->rows, names.items[i]), row, scratch));
        csv_put_real(&csv, y[row], 0);
        csv_end_row(&csv);
    }
}

static bool run_replicates(PowerSimulation *simulation, RepeatedTest *test, TermCounts *counts,
                           Error *error) {
    const PowerDesc *desc = simulation->desc;
    for (size_t replicate = 1; replicate <= desc->replicates; replicate++) {
        Arena scratch = {0};
        double p[MAX_TERMS];
        const double *y = desc->pilot ? pilot_draw(&simulation->pilot, simulation->random, &scratch)
                                      : draw_from_protocol(simulation, &scratch, error);
        if (y && desc->data)
            save_replicate(simulation, replicate, y, &scratch);
        if (y)
            repeated_test_run(test, y, p);
        arena_clear(&scratch);
        if (!y)
            return false;
        for (size_t i = 0; i < counts->count; i++) {
            counts->items[i].rejected += p[i] < desc->alpha;
            counts->items[i].failed += isnan(p[i]) != 0;
        }
    }
    return true;
}

static void note_risks(const PowerSimulation *simulation, const char *response, Arena *arena) {
    const PowerDesc *desc = simulation->desc;
    Names scales = frame_levels(&simulation->rows, "answer_scale", arena);
    if (scales.count > 1 && simulation->prepared.needs_answers)
        power_note(desc, text_format(arena,
                                     "Errors on different scales are pooled (%s). --block, or "
                                     "`per` or `only` in the plan, keeps trials apart.",
                                     names_join(scales, arena)));
    ModelSample sample;
    if (!simulation->prepared.test->is_mixed_model ||
        !sample_of_design(&simulation->prepared.formula, &simulation->rows, arena, &sample,
                          &(Error){0}))
        return;
    sample.formula = &simulation->prepared.formula;
    const char *warning = own_effects_warning(&sample, arena);
    if (warning)
        power_note(desc,
                   text_format(arena, "The power for %s is overstated. %s", response, warning));
}

static bool learn_from_pilot(PowerSimulation *simulation, Arena *arena, Error *error) {
    const PowerDesc *desc = simulation->desc;
    PreparedAnalysis of_pilot;
    return prepare(desc, desc->pilot, arena, &of_pilot, error) &&
           pilot_learn(desc, &of_pilot, &simulation->rows, arena, &simulation->pilot, error);
}

bool power_count(const PowerDesc *desc, SimulatedStudy *study, Arena *arena, TermCounts *out_counts,
                 Error *error) {
    PowerSimulation simulation = {
        .desc = desc,
        .study = study,
        .of_question = analysis_is_of_answers(&study->data, &desc->analysis, arena),
        .random = random_stream(arena, desc->seed, STREAM_POWER, study->participants, 0)};
    const PreparedAnalysis *prepared = &simulation.prepared;
    if (!prepare(desc, &study->data, arena, &simulation.prepared, error))
        return false;
    const Formula *formula = &prepared->formula;
    *out_counts = (TermCounts){.response = expr_text(formula->response, arena)};
    choose_rows(&simulation, arena);
    if (simulation.rows.rows == 0) {
        power_note(desc, text_format(arena, "No trial gives %s (trials: %s).", out_counts->response,
                                     power_trials_text(desc->analysis.only, arena)));
        return true;
    }
    note_risks(&simulation, out_counts->response, arena);
    for (; out_counts->count < formula->fixed.count; out_counts->count++)
        out_counts->items[out_counts->count].term =
            formula_term_name(formula, formula->fixed.items[out_counts->count], arena);
    RepeatedTest *test = repeated_test_create(prepared->test, formula, prepared->options,
                                              &simulation.rows, arena, error);
    bool ok = test && (!desc->pilot || learn_from_pilot(&simulation, arena, error)) &&
              run_replicates(&simulation, test, out_counts, error);
    repeated_test_destroy(test);
    return ok;
}

/* With Wilson's (1927) interval, which holds near 0 and 1. */
static void add_rate(cJSON *table, const PowerDesc *desc, size_t participants, const char *response,
                     TermCount count, Arena *arena) {
    double n = count.failed < desc->replicates ? (double)desc->replicates : NAN;
    double rejected = (double)count.rejected;
    double z2 = 1.959964 * 1.959964;
    double middle = (rejected + z2 / 2) / (n + z2);
    double half = sqrt(z2 * (rejected * (n - rejected) / n + z2 / 4)) / (n + z2);
    result_add_row(table, FIELDS(STR("response", response),
                                 STR("trials", power_trials_text(desc->analysis.only, arena)),
                                 STR("term", count.term), NUM("participants", participants),
                                 NUM("power", rejected / n),
                                 NUM("ci_low", rejected == 0 && n > 0 ? 0 : middle - half),
                                 NUM("ci_high", rejected == n ? 1 : middle + half),
                                 NUM("failed_fits", count.failed)));
    if (count.failed > desc->replicates / 20)
        power_note(desc, text_format(arena,
                                     "Many fits of %s failed, and count as not rejecting. There "
                                     "may be too few participants, too few answers within a time "
                                     "limit, no wrong answers, or one exposure for all times.",
                                     response));
}

static const Protocol *without_effects(const Protocol *protocol, Arena *arena) {
    Protocol *copy = ARENA_NEW(arena, Protocol, 1);
    *copy = *protocol;
    for (size_t i = 0; i < copy->factor_count; i++) {
        copy->effects[i] = ARENA_NEW(arena, SimulatedBehaviour, copy->factors[i].levels.count);
        for (size_t level = 0; level < copy->factors[i].levels.count; level++)
            copy->effects[i][level] = (SimulatedBehaviour){.error = 1, .time_s = 1, .movement = 1};
    }
    return copy;
}

/* Trials of other blocks and tasks need not be drawn. choose_rows applies the rest of `only`. */
static bool is_in_block_and_task(const void *choice, size_t slot, const Step *step) {
    (void)slot;
    const Names *only = choice;
    bool kept = step->kind == STEP_TRIAL;
    for (size_t i = 0; kept && i + 1 < only->count; i += 2) {
        if (text_equal(only->items[i], "block"))
            kept = text_equal(only->items[i + 1], step->entry->block->name);
        else if (text_equal(only->items[i], "task"))
            kept = text_equal(only->items[i + 1], step->entry->block->task->schema.name);
    }
    return kept;
}

bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error) {
    Arena arena = {0};
    SimulatedStudy study = simulated_study_make(
        &(SimulatedStudyDesc){.protocol = desc->no_effects ? without_effects(desc->protocol, &arena)
                                                           : desc->protocol,
                              .participants = participants,
                              .keeps = is_in_block_and_task,
                              .choice = &desc->analysis.only},
        &arena);
    TermCounts counts;
    bool ok = power_count(desc, &study, &arena, &counts, error);
    for (size_t i = 0; ok && i < counts.count; i++)
        add_rate(table, desc, participants, counts.response, counts.items[i], &arena);
    arena_clear(&arena);
    return ok;
}
