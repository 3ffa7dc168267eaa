#include "study/power/power_design.h"

#include <math.h>
#include <string.h>

typedef struct {
    const Step *step;
    const Trial *trial;
} ExampleTrial;

typedef struct {
    ExampleTrial *items;
    size_t count;
} ExampleTrials;

static bool has_factors(const Protocol *protocol, const Step *step, Names used) {
    for (size_t i = 0; i < protocol->factor_count; i++)
        if (step->levels.of[i] == NO_LEVEL &&
            names_find(used, protocol->factors[i].name) != NOT_FOUND)
            return false;
    return true;
}

/* Searching for a stimulus is slow, so one stands for all that a block asks in the same way about
 * the same dataset. Each row of a trial table has a different one. */
static const Stimulus *example_of(const Protocol *protocol, const Step *step, const Trial *trial,
                                  ExampleTrials *examples, Arena *arena) {
    for (const ExampleTrial *known = examples->items; known < examples->items + examples->count;
         known++)
        if (known->step->entry == step->entry && known->trial->dataset == trial->dataset &&
            (step->entry->block->table.count > 0
                 ? !memcmp(&known->step->levels, &step->levels, sizeof(Levels))
                 : settings_equal(&known->trial->trial_settings, &trial->trial_settings)))
            return &known->trial->stimulus;
    Trial *example = ARENA_NEW(arena, Trial, 1);
    *example = step_trial(protocol, step, arena);
    step_generate(&(Schedule){.protocol = protocol, .slot = 1}, step, example, arena, &(Error){0});
    ARENA_PUSH(arena, examples->items, examples->count,
               (ExampleTrial){.step = step, .trial = example});
    return &example->stimulus;
}

static Range truths_of(const Trial *trial, const Stimulus *example) {
    if (trial->task->truth_range && example->response.kind == RESPONSE_SLIDER)
        return trial->task->truth_range(&trial->task_settings);
    return (Range){answer_as_number(example->truth), answer_as_number(example->truth)};
}

static void list_rows(const PowerDesc *desc, size_t participants, PowerDesign *design,
                      Arena *arena) {
    Names used = {0};
    expr_columns(desc->formula->whole, &used, arena);
    ExampleTrials examples = {0};
    for (size_t slot = 1; slot <= participants; slot++) {
        Schedule schedule = schedule_make(desc->protocol, slot, arena);
        for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
            if (!power_keeps(desc->protocol, desc->only, step) ||
                !has_factors(desc->protocol, step, used))
                continue;
            Arena scratch = {0};
            Trial trial = step_trial(desc->protocol, step, &scratch);
            const Stimulus *example = example_of(desc->protocol, step, &trial, &examples, arena);
            if (!design->needs_error || example->truth.kind != ANSWER_NONE)
                ARENA_PUSH(arena, design->rows, design->frame.rows,
                           (PowerRow){.step = step,
                                      .slot = slot,
                                      .example = example,
                                      .truths = truths_of(&trial, example),
                                      .rules = trial.rules});
            arena_clear(&scratch);
        }
    }
    for (size_t i = 0; design->needs_error && i < examples.count; i++) {
        const char *scale = trial_scale(&examples.items[i].trial->stimulus.response, arena);
        if (examples.items[i].trial->stimulus.truth.kind != ANSWER_NONE &&
            names_find(design->scales, scale) == NOT_FOUND)
            names_add(&design->scales, arena, scale);
    }
}

PowerDesign power_design_make(const PowerDesc *desc, size_t participants, Arena *arena) {
    const Protocol *protocol = desc->protocol;
    Names measures = {0};
    expr_columns(desc->formula->response, &measures, arena);
    PowerDesign design = {.needs_error = names_find(measures, "error") != NOT_FOUND,
                          .needs_time = names_find(measures, "time_s") != NOT_FOUND};
    list_rows(desc, participants, &design, arena);
    DataFrame *frame = &design.frame;
    for (size_t i = 0; i < protocol->factor_count; i++)
        frame_add(frame, protocol->factors[i].name, true, arena)->order =
            protocol->factors[i].levels;
    const char **blocks = frame_add(frame, "block", true, arena)->texts;
    const char **tasks = frame_add(frame, "task", true, arena)->texts;
    double *slots = frame_add(frame, "participant", false, arena)->numbers;
    double *trials = frame_add(frame, "trial", false, arena)->numbers;
    design.design_columns = frame->column_count;
    double *errors = frame_add(frame, "error", false, arena)->numbers;
    double *times = frame_add(frame, "time_s", false, arena)->numbers;
    for (size_t row = 0; row < frame->rows; row++) {
        const Step *step = design.rows[row].step;
        for (size_t i = 0; i < protocol->factor_count; i++)
            frame->columns[i].texts[row] = step_level_name(protocol, step, i);
        blocks[row] = power_level_of(protocol, step, "block");
        tasks[row] = power_level_of(protocol, step, "task");
        slots[row] = (double)design.rows[row].slot;
        trials[row] = (double)step->trial;
        /* Until a replicate fills these in, they only have to suit any root or logarithm. */
        errors[row] = times[row] = (double)row + 1;
    }
    return design;
}
