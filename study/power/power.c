#include "study/power/power.h"

#include "data/tables/csv_writer.h"
#include "study/power/power_design.h"
#include "study/power/power_pilot.h"
#include "study/simulation/pace.h"
#include "study/simulation/response_model.h"

#include <math.h>

typedef struct {
    const PowerDesc *desc;
    Arena arena;
    PowerDesign design;
    ModelSample sample;
    MixedModel model;
    PilotModel pilot;
    gsl_rng *random;
} PowerSimulation;

/* The time spent looking, within what the trial allows. Returns whether an answer came in time. */
static bool draw_time(const ResponseModel *participant, SimulatedBehaviour behaviour,
                      const PowerRow *row, double *out_time_s) {
    TrialRules rules = row->rules;
    *out_time_s = rules.exposure_s > 0 ? rules.exposure_s
                                       : response_model_duration_s(participant, behaviour.time_s);
    if (rules.time_limit_s == 0)
        return true;
    double answering_s =
        row->example->response.kind == RESPONSE_POINT
            ? 0
            : response_model_duration_s(participant, pace_of_screen_s(SCREEN_ANSWER, row->step, 0));
    bool in_time = *out_time_s + answering_s + PACE_CONFIRMING_S <= rules.time_limit_s;
    *out_time_s = fmin(*out_time_s, rules.time_limit_s);
    return in_time;
}

/* Answers and times come from the response models that `simulate` uses. No movement is simulated.
 */
static double *draw_from_protocol(PowerSimulation *simulation, Arena *scratch, Error *error) {
    const PowerDesc *desc = simulation->desc;
    const DataFrame *frame = &simulation->design.frame;
    double *errors = frame_column(frame, "error")->numbers;
    double *times = frame_column(frame, "time_s")->numbers;
    bool needs_error = simulation->design.needs_error;
    bool needs_time = simulation->design.needs_time;
    Levels none = levels_none();
    ResponseModel participant = {0};
    for (size_t i = 0; i < frame->rows; i++) {
        const PowerRow *row = &simulation->design.rows[i];
        if (i == 0 || row->slot != row[-1].slot)
            participant = response_model_make(desc->protocol, simulation->random, scratch);
        SimulatedBehaviour behaviour =
            response_model_behaviour(&participant, desc->no_effects ? none : row->step->levels);
        const Response *response = &row->example->response;
        double drawn = random_between(participant.random, row->truths.low, row->truths.high);
        Answer truth = response_is_scale(response) ? answer_number(drawn) : row->example->truth;
        Answer answer = needs_error
                            ? response_model_answer(&participant, behaviour, response, truth)
                            : (Answer){0};
        if ((needs_time || row->rules.time_limit_s > 0) &&
            !draw_time(&participant, behaviour, row, &times[i]))
            answer = (Answer){0};
        if (needs_error)
            errors[i] = trial_error(response, truth, answer);
    }
    return frame_evaluate(frame, desc->formula->response, scratch, error);
}

static void save_replicate(const PowerSimulation *simulation, size_t participants, size_t replicate,
                           const double *y) {
    CsvWriter csv = {.stream = simulation->desc->data, .line_end = "\n"};
    const PowerDesign *design = &simulation->design;
    const DataFrameColumn *columns = design->frame.columns;
    if (ftell(csv.stream) == 0) {
        csv_put_text(&csv, "participants");
        csv_put_text(&csv, "replicate");
        for (size_t i = 0; i < design->design_columns; i++)
            csv_put_text(&csv, columns[i].name);
        csv_put_text(&csv, "simulated_response");
        csv_end_row(&csv);
    }
    for (size_t row = 0; row < design->frame.rows; row++) {
        csv_put_integer(&csv, (int64_t)participants);
        csv_put_integer(&csv, (int64_t)replicate);
        for (size_t i = 0; i < design->design_columns; i++) {
            if (columns[i].numbers)
                csv_put_real(&csv, columns[i].numbers[row], 0);
            else
                csv_put_text(&csv, columns[i].texts[row]);
        }
        csv_put_real(&csv, y[row], 0);
        csv_end_row(&csv);
    }
}

/* With Wilson's (1927) interval, which holds near 0 and 1. */
static void add_rate(cJSON *table, const PowerSimulation *simulation, size_t participants,
                     Term term, double rejected, double failed, Arena *arena) {
    const Formula *formula = simulation->desc->formula;
    double n =
        failed < (double)simulation->desc->replicates ? (double)simulation->desc->replicates : NAN;
    double z2 = 1.959964 * 1.959964;
    double middle = (rejected + z2 / 2) / (n + z2);
    double half = sqrt(z2 * (rejected * (n - rejected) / n + z2 / 4)) / (n + z2);
    result_add_row(table, FIELDS(STR("response", expr_text(formula->response, arena)),
                                 STR("trials", power_trials_text(simulation->desc, arena)),
                                 STR("term", formula_term_name(formula, term, arena)),
                                 NUM("participants", participants), NUM("power", rejected / n),
                                 NUM("ci_low", rejected == 0 && n > 0 ? 0 : middle - half),
                                 NUM("ci_high", rejected == n ? 1 : middle + half),
                                 NUM("failed_fits", failed)));
}

static void note_once(const PowerDesc *desc, const char *note) {
    for (const cJSON *old = result_rows(desc->result, "notes"); old; old = old->next)
        if (text_equal(old->valuestring, note))
            return;
    result_note(desc->result, "%s", note);
}

/* Trials that ran out of time have no error, and the design without them needs another model
 * matrix. */
static void test_terms(const PowerSimulation *simulation, Solver *solver, const double *y,
                       Arena *scratch, RatioTest *out_ratios) {
    const Formula *formula = simulation->desc->formula;
    bool complete = true;
    for (size_t i = 0; i < simulation->design.frame.rows; i++)
        complete = complete && !isnan(y[i]);
    ModelSample sample;
    MixedModel model;
    if (!complete) {
        Error cause;
        if (!sample_make(formula, &simulation->design.frame, false, scratch, &sample, &cause) ||
            !model_make(&sample, scratch, &model, &cause)) {
            for (size_t i = 0; i < formula->fixed.count; i++)
                out_ratios[i] = (RatioTest){.chi2 = NAN, .df = NAN, .p = NAN};
            return;
        }
        solver = solver_create(&model, scratch);
        y = sample.y;
    }
    solver_load(solver, y);
    fit_test_terms(solver, NULL, out_ratios);
}

static bool run_replicates(PowerSimulation *simulation, size_t participants, cJSON *table,
                           Error *error) {
    const PowerDesc *desc = simulation->desc;
    const Terms *terms = &desc->formula->fixed;
    Solver *solver = solver_create(&simulation->model, &simulation->arena);
    double rejected[MAX_TERMS] = {0};
    double failed[MAX_TERMS] = {0};
    for (size_t count = 1; count <= desc->replicates; count++) {
        Arena scratch = {0};
        RatioTest ratios[MAX_TERMS];
        const double *y = desc->pilot ? pilot_draw(&simulation->pilot, simulation->random, &scratch)
                                      : draw_from_protocol(simulation, &scratch, error);
        if (y && desc->data)
            save_replicate(simulation, participants, count, y);
        if (y)
            test_terms(simulation, solver, y, &scratch, ratios);
        arena_clear(&scratch);
        if (!y)
            return false;
        for (size_t i = 0; i < terms->count; i++) {
            rejected[i] += ratios[i].converged && ratios[i].p < desc->alpha;
            failed[i] += !ratios[i].converged || isnan(ratios[i].p);
        }
    }
    for (size_t i = 0; i < terms->count; i++) {
        add_rate(table, simulation, participants, terms->items[i], rejected[i], failed[i],
                 &simulation->arena);
        if (failed[i] > (double)desc->replicates / 20)
            note_once(desc,
                      text_format(&simulation->arena,
                                  "Many fits of %s failed, and count as not rejecting. Time limits "
                                  "may leave too few answers, or an exposure no spread of times.",
                                  expr_text(desc->formula->response, &simulation->arena)));
    }
    return true;
}

bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error) {
    PowerSimulation simulation = {.desc = desc};
    Arena *arena = &simulation.arena;
    simulation.random = random_stream(arena, desc->seed, STREAM_POWER, participants, 0);
    simulation.design = power_design_make(desc, participants, arena);
    if (simulation.design.frame.rows == 0) {
        note_once(desc, text_format(arena, "No trial gives %s (trials: %s).",
                                    expr_text(desc->formula->response, arena),
                                    power_trials_text(desc, arena)));
        arena_clear(arena);
        return true;
    }
    if (simulation.design.scales.count > 1)
        note_once(desc, text_format(arena,
                                    "Errors on different scales are pooled (%s). --block, or `per` "
                                    "or `only` in the plan, keeps trials apart.",
                                    names_join(simulation.design.scales, arena)));
    /* The model's matrices do not depend on the response, so a pilot's can be any column. */
    Formula formula = *desc->formula;
    Expr whole = *formula.whole;
    Expr stand_in = {.kind = EXPR_NAME, .name = "error"};
    formula.whole = &whole;
    if (desc->pilot)
        formula.response = whole.left = &stand_in;
    bool ok =
        sample_make(&formula, &simulation.design.frame, false, arena, &simulation.sample, error) &&
        model_make(&simulation.sample, arena, &simulation.model, error) &&
        (!desc->pilot || pilot_learn(desc, &simulation.model, arena, &simulation.pilot, error)) &&
        run_replicates(&simulation, participants, table, error);
    arena_clear(arena);
    return ok;
}
