#include "study/power/power_plan.h"

#include "study/report/default_analyses.h"

/* Whether a replicate has every column that the formula needs. */
static bool can_simulate(const Protocol *protocol, const char *formula, Arena *arena) {
    static const char *responses[] = {"error", "time_s"};
    static const char *others[] = {"block", "task", "participant", "trial"};
    Names factors = protocol_factor_names(protocol, arena);
    Names used = {0};
    expr_columns(expr_parse(formula, arena, &(Error){0}), &used, arena);
    bool can = used.count == 0 || names_find(NAMES_OF(responses), used.items[0]) != NOT_FOUND;
    for (size_t i = 1; i < used.count; i++)
        can = can && (names_find(NAMES_OF(others), used.items[i]) != NOT_FOUND ||
                      names_find(factors, used.items[i]) != NOT_FOUND);
    return can;
}

/* The levels that each column has in the chosen trials of one balanced round, as they come. A round
 * of more participants than can be simulated is refused later. */
static Names *levels_in_round(const Protocol *protocol, Names only, Names columns, Arena *arena) {
    Names *levels = ARENA_NEW(arena, Names, columns.count);
    size_t period = schedule_period(protocol);
    for (size_t slot = 1; slot <= (period <= MAX_POWER_PARTICIPANTS ? period : 1); slot++) {
        Arena scratch = {0};
        Schedule schedule = schedule_make(protocol, slot, &scratch);
        for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
            if (!power_keeps(protocol, only, step))
                continue;
            for (size_t i = 0; i < columns.count; i++) {
                const char *level = power_level_of(protocol, step, columns.items[i]);
                if (level && names_find(levels[i], level) == NOT_FOUND)
                    names_add(&levels[i], arena, level);
            }
        }
        arena_clear(&scratch);
    }
    return levels;
}

/* Adds the analysis, or one for each level of its `per`, unless no trial is left for it. */
static void add_analysis(const Protocol *protocol, Analysis analysis, const char *block,
                         AnalysisPlan *plan, Arena *arena) {
    Names only = block ? only_with(analysis.only, "block", block, arena) : analysis.only;
    const char *column = analysis.per ? analysis.per : "task"; /* which every trial has */
    Names levels = *levels_in_round(protocol, only, (Names){&column, 1}, arena);
    for (size_t i = 0; i < levels.count && (analysis.per || i == 0); i++) {
        analysis.only = analysis.per ? only_with(only, column, levels.items[i], arena) : only;
        ARENA_PUSH(arena, plan->items, plan->count, analysis);
    }
}

static AnalysisPlan default_plan(const Protocol *protocol, const char *block, Arena *arena) {
    static const char *const formulas[] = {"sqrt(error) ~ condition + (1 | participant)",
                                           "log(time_s) ~ condition + (1 | participant)"};
    AnalysisPlan plan = {.is_default = true};
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        add_analysis(protocol, (Analysis){.test = "lmm", .formula = formulas[i], .per = "task"},
                     block, &plan, arena);
    return plan;
}

AnalysisPlan power_plan(const Protocol *protocol, const char *given, const char *block,
                        cJSON *result, Arena *arena) {
    AnalysisPlan plan = {0};
    if (given)
        add_analysis(protocol, (Analysis){.test = "lmm", .formula = given}, block, &plan, arena);
    for (size_t i = 0; !given && i < protocol->analysis_count; i++) {
        const Analysis *analysis = &protocol->analyses[i];
        if (!text_equal(analysis->test, "lmm"))
            continue;
        if (can_simulate(protocol, analysis->formula, arena))
            add_analysis(protocol, *analysis, block, &plan, arena);
        else
            result_note(result,
                        "`%s` needs more than the design, error and time, so it is left out.",
                        analysis->formula);
    }
    return plan.count > 0 ? plan : default_plan(protocol, block, arena);
}
