#include "study/results/power.h"

#include "analysis/mixed/contrast.h"
#include "data/csv_writer.h"
#include "study/simulation/mind.h"
#include "study/supply.h"
#include "study/trial.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

typedef struct {
    const PowerDesc *desc;
    Arena arena;
    const Step **steps; /* one for each row */
    size_t *slots;
    const Stimulus **examples; /* one for each row, for its kind of response */
    Range *truths;
    DataFrame frame;
    Sample sample;
    Model model;
    gsl_rng *random;

    /* From a pilot. */
    double *expected;
    double sd;
    double lambdas[MOST_RANDOM_TERMS][MOST_EFFECTS * MOST_EFFECTS];
} Simulation;

static bool has_factors(const Simulation *simulation, const Step *step, Names used) {
    const Protocol *protocol = simulation->desc->protocol;
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (step->levels.of[i] == NO_LEVEL &&
            names_find(used, protocol->factors[i].name) != NOT_FOUND)
            return false;
    return true;
}

const char *power_level_of(const Protocol *protocol, const Step *step, const char *column) {
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (text_equal(protocol->factors[i].name, column))
            return step_level_name(protocol, step, i);
    return text_equal(column, "block") ? step->item->block->name
                                       : step->item->block->task->schema.name;
}

bool power_keeps(const PowerDesc *desc, const Step *step) {
    bool kept = step->kind == STEP_TRIAL && !step->practice &&
                !trial_rules(step->item->block, step->levels).attention;
    for (size_t i = 0; kept && i + 1 < desc->only.count; i += 2) {
        const char *level = power_level_of(desc->protocol, step, desc->only.items[i]);
        kept = level && text_equal(level, desc->only.items[i + 1]);
    }
    return kept;
}

static void list_trials(Simulation *simulation, size_t participants) {
    const PowerDesc *desc = simulation->desc;
    Arena *arena = &simulation->arena;
    Names used = {0};
    expr_columns(desc->formula->whole, &used, arena);
    for (size_t slot = 1, rows = 0; slot <= participants; slot++, simulation->frame.rows = rows) {
        Schedule schedule = schedule_make(desc->protocol, slot, arena);
        for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
            if (!power_keeps(desc, step) || !has_factors(simulation, step, used))
                continue;
            simulation->slots = arena_reserve(arena, simulation->slots, rows + 1, sizeof(size_t));
            simulation->slots[rows] = slot;
            ARENA_PUSH(arena, simulation->steps, rows, step);
        }
    }
}

/* One stimulus stands for all of a block's. */
static const Stimulus *example_of(Simulation *simulation, size_t row) {
    const Step *step = simulation->steps[row];
    for (size_t earlier = 0; earlier < row; earlier++)
        if (simulation->steps[earlier]->item == step->item)
            return simulation->examples[earlier];
    const Protocol *protocol = simulation->desc->protocol;
    Stimulus *example = ARENA_NEW(&simulation->arena, Stimulus, 1);
    if (!stimulus_for_step(&(Schedule){protocol, 1}, step, &simulation->arena, example,
                           &(Error){0}))
        *example = stimulus_of_dataset(step_dataset(protocol, step), &simulation->arena);
    return example;
}

/* The design's columns, and then error and time_s, which each replicate fills in. */
static void make_frame(Simulation *simulation) {
    const Protocol *protocol = simulation->desc->protocol;
    Arena *arena = &simulation->arena;
    DataFrame *frame = &simulation->frame;
    simulation->truths = ARENA_NEW(arena, Range, frame->rows);
    simulation->examples = ARENA_NEW(arena, const Stimulus *, frame->rows);
    for (size_t i = 0; i < protocol->factor_count; i++)
        frame_add(frame, protocol->factors[i].name, true, arena)->order =
            protocol->factors[i].levels;
    static const char *const others[] = {"block", "task",  "participant",
                                         "trial", "error", "time_s"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        frame_add(frame, others[i], i < 2, arena);
    Series *more = frame->columns + protocol->factor_count;
    for (size_t row = 0; row < frame->rows; row++) {
        const Step *step = simulation->steps[row];
        Settings task = settings_at(&step->item->block->task_settings, step->levels);
        simulation->examples[row] = example_of(simulation, row);
        Stimulus example = *simulation->examples[row];
        simulation->truths[row] =
            names_find(schema_setting_names(task.schema, arena), "answer") != NOT_FOUND &&
                    example.dataset->areas.count > 0 && example.response.kind == RESPONSE_SLIDER
                ? settings_range(&task, "answer")
                : (Range){example.truth, example.truth};
        for (size_t i = 0; i < protocol->factor_count; i++)
            frame->columns[i].texts[row] = step_level_name(protocol, step, i);
        more[0].texts[row] = step->item->block->name;
        more[1].texts[row] = task.schema->name;
        more[2].numbers[row] = (double)simulation->slots[row];
        more[3].numbers[row] = (double)step->trial;
        more[4].numbers[row] = more[5].numbers[row] = (double)row + 1;
    }
}

static size_t column_named(const Design *design, const char *name) {
    for (size_t i = 0; i < design->count; i++)
        if (text_equal(design->columns[i].name, name))
            return i;
    return NOT_FOUND;
}

static bool copy_variances(Simulation *simulation, const Model *theirs, const Solver *solver) {
    for (size_t g = 0; g < simulation->model.group_count; g++) {
        size_t own = 0;
        while (theirs->groups[own].term != simulation->model.groups[g].term)
            own++;
        if (theirs->groups[own].design.count != simulation->model.groups[g].design.count)
            return false;
        memcpy(simulation->lambdas[g], solver->lambdas[own], sizeof solver->lambdas[own]);
    }
    return true;
}

static bool learn_from_pilot(Simulation *simulation, Error *error) {
    Arena *arena = &simulation->arena;
    Sample sample;
    Model model;
    if (!sample_make(simulation->desc->formula, simulation->desc->pilot, false, arena, &sample,
                     error) ||
        !model_make(&sample, arena, &model, error))
        return false;
    Solver *solver = solver_create(&model, arena);
    solver_load(solver, sample.y);
    Fit fit = fit_model(solver, UINT64_MAX, true, NULL, arena);
    Contrasts contrasts = contrasts_make(&fit, arena);
    const Design *ours = &simulation->model.fixed;
    simulation->sd = sqrt(fit.variance);
    simulation->expected = ARENA_NEW(arena, double, simulation->frame.rows);
    bool ok = simulation->sd > 0 && fit.rank == ours->count && model.fixed.count == ours->count &&
              copy_variances(simulation, &model, solver);
    for (size_t c = 0; ok && c < ours->count; c++) {
        size_t theirs = column_named(&model.fixed, ours->columns[c].name);
        ok = theirs != NOT_FOUND;
        double *weights = ARENA_NEW(arena, double, ours->count);
        weights[ok ? theirs : 0] = !simulation->desc->no_effects || ours->columns[c].term == 0;
        double beta = contrast_estimate(&contrasts, weights, true).estimate;
        for (size_t row = 0; row < simulation->frame.rows; row++)
            simulation->expected[row] += beta * ours->values[row * ours->count + c];
    }
    if (ok)
        return true;
    error_set(error, "the pilot's data does not fill every cell of this protocol's design");
    return error_hint(
        error, "use a pilot of the same protocol with more participants, or a simpler formula");
}

static double *draw_like_pilot(Simulation *simulation, Arena *scratch) {
    double *y = ARENA_NEW(scratch, double, simulation->frame.rows);
    for (size_t row = 0; row < simulation->frame.rows; row++)
        y[row] = simulation->expected[row] +
                 gsl_ran_gaussian_ziggurat(simulation->random, simulation->sd);
    for (size_t g = 0; g < simulation->model.group_count; g++) {
        const RandomGroup *group = &simulation->model.groups[g];
        size_t k = group->design.count;
        double *unit = ARENA_NEW(scratch, double, k * group->levels.names.count);
        for (size_t i = 0; i < k * group->levels.names.count; i++)
            unit[i] = gsl_ran_gaussian_ziggurat(simulation->random, simulation->sd);
        for (size_t row = 0; row < simulation->frame.rows; row++)
            for (size_t i = 0; i < k; i++)
                y[row] +=
                    group->design.values[row * k + i] *
                    dot(simulation->lambdas[g] + i * k, unit + group->levels.of[row] * k, i + 1);
    }
    return y;
}

/* The same minds as `simulate` has, without their bodies and their frames. */
static double *draw_from_protocol(Simulation *simulation, Arena *scratch, Error *error) {
    const PowerDesc *desc = simulation->desc;
    Series *errors = frame_column(&simulation->frame, "error");
    Series *times = frame_column(&simulation->frame, "time_s");
    Names used = {0};
    expr_columns(desc->formula->response, &used, scratch);
    bool needs[] = {names_find(used, "error") != NOT_FOUND,
                    names_find(used, "time_s") != NOT_FOUND};
    Levels none = levels_none();
    Mind mind = {0};
    for (size_t row = 0; row < simulation->frame.rows; row++) {
        if (row == 0 || simulation->slots[row] != simulation->slots[row - 1])
            mind = mind_make(desc->protocol, simulation->random);
        Behaviour behaviour =
            mind_behaviour(&mind, desc->no_effects ? none : simulation->steps[row]->levels);
        double truth =
            random_between(mind.random, simulation->truths[row].low, simulation->truths[row].high);
        if (needs[0])
            errors->numbers[row] = trial_error(
                simulation->steps[row]->item->block, simulation->examples[row], truth,
                mind_answer(&mind, behaviour, &simulation->examples[row]->response, truth));
        if (needs[1])
            times->numbers[row] = mind_duration_s(&mind, behaviour.time_s);
    }
    return frame_evaluate(&simulation->frame, desc->formula->response, scratch, error);
}

static void save_replicate(const Simulation *simulation, size_t participants, size_t replicate,
                           const double *y, Arena *scratch) {
    CsvWriter csv = {simulation->desc->data, "\n", false};
    const DataFrame *frame = &simulation->frame;
    for (size_t row = ftell(csv.stream) == 0 ? 0 : 1; row <= frame->rows; row++) {
        csv_put_text(&csv, row ? text_from_number((double)participants).chars : "participants");
        csv_put_text(&csv, row ? text_from_number((double)replicate).chars : "replicate");
        for (size_t i = 0; i + 2 < frame->column_count; i++)
            csv_put_text(&csv, row ? series_text(&frame->columns[i], row - 1, scratch)
                                   : frame->columns[i].name);
        csv_put_text(&csv, row ? text_from_number(y[row - 1]).chars : "simulated_response");
        csv_end_row(&csv);
    }
}

const char *power_trials_text(const PowerDesc *desc, Arena *arena) {
    Text text = text_start(arena);
    for (size_t i = 0; i + 1 < desc->only.count; i += 2)
        text_add(&text, "%s%s=%s", i ? "," : "", desc->only.items[i], desc->only.items[i + 1]);
    return text.length ? text.chars : "all";
}

/* With Wilson's (1927) interval, which holds near 0 and 1. */
static void add_rate(cJSON *table, const Simulation *simulation, size_t participants, Term term,
                     double rejected, double failed, Arena *arena) {
    const Formula *formula = simulation->desc->formula;
    double n = (double)simulation->desc->replicates;
    double z2 = 1.959964 * 1.959964;
    double middle = (rejected + z2 / 2) / (n + z2);
    double half = sqrt(z2 * (rejected * (n - rejected) / n + z2 / 4)) / (n + z2);
    result_add_row(table, FIELDS(STR("response", expr_text(formula->response, arena)),
                                 STR("trials", power_trials_text(simulation->desc, arena)),
                                 STR("term", formula_term_name(formula, term, arena)),
                                 NUM("participants", participants), NUM("power", rejected / n),
                                 NUM("ci_low", rejected > 0 ? middle - half : 0),
                                 NUM("ci_high", rejected < n ? middle + half : 1),
                                 NUM("failed_fits", failed)));
}

static bool replicate(Simulation *simulation, size_t participants, cJSON *table, Error *error) {
    const PowerDesc *desc = simulation->desc;
    const Terms *terms = &desc->formula->fixed;
    Solver *solver = solver_create(&simulation->model, &simulation->arena);
    double rejected[MOST_TERMS] = {0};
    double failed[MOST_TERMS] = {0};
    for (size_t count = 1; count <= desc->replicates; count++) {
        Arena scratch = {0};
        Ratio ratios[MOST_TERMS];
        const double *y = desc->pilot ? draw_like_pilot(simulation, &scratch)
                                      : draw_from_protocol(simulation, &scratch, error);
        if (y && desc->data)
            save_replicate(simulation, participants, count, y, &scratch);
        if (y)
            solver_load(solver, y);
        arena_clear(&scratch);
        if (!y)
            return false;
        fit_test_terms(solver, NULL, ratios);
        for (size_t i = 0; i < terms->count; i++) {
            rejected[i] += ratios[i].converged && ratios[i].p < desc->alpha;
            failed[i] += !ratios[i].converged || isnan(ratios[i].p);
        }
    }
    for (size_t i = 0; i < terms->count; i++)
        add_rate(table, simulation, participants, terms->items[i], rejected[i], failed[i],
                 &simulation->arena);
    return true;
}

bool power_estimate(const PowerDesc *desc, size_t participants, cJSON *table, Error *error) {
    Simulation simulation = {desc};
    Arena *arena = &simulation.arena;
    simulation.random = random_stream(arena, desc->seed, STREAM_POWER, participants, 0);
    list_trials(&simulation, participants);
    make_frame(&simulation);
    /* The model's matrices do not depend on the response, so a pilot's can be any column. */
    Formula formula = *desc->formula;
    Expr whole = *formula.whole;
    Expr stand_in = {EXPR_NAME, "error"};
    formula.whole = &whole;
    if (desc->pilot)
        formula.response = whole.left = &stand_in;
    bool ok = sample_make(&formula, &simulation.frame, false, arena, &simulation.sample, error) &&
              model_make(&simulation.sample, arena, &simulation.model, error) &&
              (!desc->pilot || learn_from_pilot(&simulation, error)) &&
              replicate(&simulation, participants, table, error);
    arena_clear(arena);
    return ok;
}
