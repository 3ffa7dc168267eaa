#include "app/audit/tested_factors.h"

#include "analysis/models/formula.h"
#include "study/power/simulated_study.h"

static Analyses plan_of(const Protocol *protocol, Arena *arena) {
    if (protocol->analysis_count > 0)
        return (Analyses){.items = protocol->analyses, .count = protocol->analysis_count};
    SimulatedStudy study = simulated_study_make(
        &(SimulatedStudyDesc){.protocol = protocol,
                              .participants = simulated_study_least_size(protocol)},
        arena);
    simulated_study_draw(&study, random_stream(arena, protocol->seed, STREAM_POWER, 0, 0));
    return simulated_study_default_analyses(&study, arena);
}

TestedFactors tested_factors(const Protocol *protocol, Arena *arena) {
    TestedFactors tested = {0};
    Analyses plan = plan_of(protocol, arena);
    for (const Analysis *analysis = plan.items; analysis < plan.items + plan.count; analysis++) {
        Formula formula;
        if (!formula_parse(analysis->formula, arena, &formula, &(Error){0}))
            continue;
        Names columns = {0};
        for (size_t i = 0; i < formula.variable_count; i++)
            if (formula_predictors(&formula) >> i & 1)
                expr_columns(formula.variables[i], &columns, arena);
        for (size_t i = 0; i < columns.count; i++) {
            size_t factor = protocol_find_factor(protocol, columns.items[i]);
            if (factor != NOT_FOUND)
                ARENA_PUSH(arena, tested.items, tested.count,
                           (TestedFactor){.factor = factor, .analysis = analysis});
        }
    }
    return tested;
}

const char *trial_column(const Protocol *protocol, const Step *step, const char *column) {
    if (text_equal(column, "block"))
        return step->entry->block->name;
    if (text_equal(column, "task"))
        return step->entry->block->task->schema.name;
    const char *level = step_level_name(protocol, step, protocol_find_factor(protocol, column));
    return level ? level : "";
}

bool analysis_keeps(const Protocol *protocol, const Analysis *analysis, const Step *step) {
    for (size_t i = 0; i + 1 < analysis->only.count; i += 2) {
        const char *level = trial_column(protocol, step, analysis->only.items[i]);
        if (*level && !text_equal(level, analysis->only.items[i + 1]))
            return false;
    }
    return true;
}
