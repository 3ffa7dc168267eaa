#include "study/power/power_plan.h"

enum { MAX_SLOTS_SEEN = 1000 };

/* Whether a replicate has every column that the formula needs. */
static bool can_simulate(const Protocol *protocol, const char *formula, Arena *arena) {
    static const char *others[] = {"error", "time_s", "block", "task", "participant", "trial"};
    Names used = {0};
    expr_columns(expr_parse(formula, arena, &(Error){0}), &used, arena);
    for (size_t i = 0; i < used.count; i++) {
        size_t at = names_find(NAMES_OF(others), used.items[i]);
        if (i == 0
                ? at > 1
                : at < 2 || (at == NOT_FOUND && names_find(protocol_factor_names(protocol, arena),
                                                           used.items[i]) == NOT_FOUND))
            return false;
    }
    return true;
}

/* As `analyze` has it: by those of condition, dataset and the factors between subjects that vary.
 */
static const char *usual_formula(const Protocol *protocol, const char *measure, Names only,
                                 Arena *arena) {
    size_t count = protocol->factor_count;
    Levels first = levels_none();
    bool varies[MAX_FACTORS] = {false};
    for (size_t slot = 1; slot <= schedule_period(protocol) && slot <= MAX_SLOTS_SEEN; slot++) {
        Arena scratch = {0};
        Schedule schedule = schedule_make(protocol, slot, &scratch);
        for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
            if (!power_keeps(&(PowerDesc){protocol, .only = only}, step))
                continue;
            first = levels_overlaid(step->levels, first);
            for (size_t i = 0; i < count; i++)
                varies[i] = varies[i] ||
                            (step->levels.of[i] != NO_LEVEL && step->levels.of[i] != first.of[i]);
        }
        arena_clear(&scratch);
    }
    Text terms = text_start(arena);
    if (varies[protocol->condition_factor])
        text_add(&terms, "condition");
    for (size_t i = 0; i < count; i++)
        if (varies[i] && i != protocol->condition_factor &&
            (i == protocol->dataset_factor || protocol->factors[i].order == ORDER_BETWEEN))
            text_add(&terms, "%s%s", terms.length ? " * " : "",
                     expr_quote(protocol->factors[i].name, arena));
    return text_format(arena, "sqrt(%s) ~ %s + (1 | participant)", measure,
                       terms.length ? terms.chars : "condition");
}

/* Adds an analysis, or one for each level of its `per`, unless no trial is left for it. If it is
 * `usual`, its formula is just the measure. */
static void add_model(const Protocol *protocol, Analysis analysis, bool usual, const char *block,
                      Plan *plan, Arena *arena) {
    Names only = block ? only_with(analysis.only, "block", block, arena) : analysis.only;
    Schedule schedule = schedule_make(protocol, 1, arena);
    Names levels = {0};
    for (const Step *step = schedule.steps; step < schedule.steps + schedule.count; step++) {
        if (!power_keeps(&(PowerDesc){protocol, .only = only}, step))
            continue;
        const char *level = analysis.per ? power_level_of(protocol, step, analysis.per) : "";
        if (level && names_find(levels, level) == NOT_FOUND)
            names_add(&levels, arena, level);
    }
    for (size_t i = 0; i < levels.count; i++) {
        analysis.only = analysis.per ? only_with(only, analysis.per, levels.items[i], arena) : only;
        ARENA_PUSH(arena, plan->items, plan->count, analysis);
        if (usual)
            plan->items[plan->count - 1].formula =
                usual_formula(protocol, analysis.formula, analysis.only, arena);
    }
}

Plan power_plan(const Protocol *protocol, const char *given, const char *block, cJSON *result,
                Arena *arena) {
    static const char *const usual[] = {"error", "time_s"};
    Plan plan = {0};

    if (given)
        add_model(protocol, (Analysis){"lmm", given}, false, block, &plan, arena);
    for (size_t i = 0; !given && i < protocol->analysis_count; i++) {
        const Analysis *analysis = &protocol->analyses[i];
        if (text_equal(analysis->test, "lmm") && can_simulate(protocol, analysis->formula, arena))
            add_model(protocol, *analysis, false, block, &plan, arena);
        else if (text_equal(analysis->test, "lmm"))
            result_note(result,
                        "`%s` needs more than the design, error and time, so it is left out.",
                        analysis->formula);
    }
    for (size_t i = plan.count > 0 ? COUNT_OF(usual) : 0; i < COUNT_OF(usual); i++)
        add_model(protocol, (Analysis){"lmm", usual[i], "task"}, true, block, &plan, arena);
    return plan;
}
