#include "app/audit/order.h"

#include <string.h>

/* Two levels in a random order come the same way in all of these once in eight million times. */
enum { SLOTS_COMPARED = 24 };

/* The trials among which an analysis compares a factor's levels. */
typedef struct {
    TestedFactor tested;
    const Block *block;    /* NULL for all */
    const char *per_level; /* NULL for all */
} Comparison;

typedef struct {
    Audit *audit;
    const Protocol *protocol;
    Schedule schedules[SLOTS_COMPARED];
} OrderCheck;

static bool is_compared(const Protocol *protocol, Comparison comparison, const Step *step) {
    const Analysis *analysis = comparison.tested.analysis;
    return step->kind == STEP_TRIAL && !step->practice &&
           step->levels.of[comparison.tested.factor] != NO_LEVEL &&
           (!comparison.block || step->entry->block == comparison.block) &&
           analysis_keeps(protocol, analysis, step) &&
           (!comparison.per_level ||
            text_equal(trial_column(protocol, step, analysis->per), comparison.per_level));
}

static Names levels_as_met(const Schedule *schedule, Comparison comparison, Arena *arena) {
    Names met = {0};
    for (const Step *step = schedule->steps; step < schedule->steps + schedule->count; step++) {
        if (!is_compared(schedule->protocol, comparison, step))
            continue;
        const char *level = step_level_name(schedule->protocol, step, comparison.tested.factor);
        if (names_find(met, level) == NOT_FOUND)
            names_add(&met, arena, level);
    }
    return met;
}

static const char *remedy_for(const Factor *factor, const Block *block, Arena *arena) {
    if (!block)
        return text_format(
            arena,
            "Join the blocks into one that has `%s` in `cross`, and give that factor "
            "`order: balanced-latin`.",
            factor->name);
    if (factor->from_table)
        return "Set `order: random` in the block's `trials`.";
    return text_format(arena, "Under `factors`, give `%s` the `order` balanced-latin or random.",
                       factor->name);
}

static const SampledStep *first_compared(const Audit *audit, Comparison comparison) {
    SampledSteps steps = audit->sample.steps;
    for (size_t i = 0; i < steps.count; i++)
        if (is_compared(audit->sample.protocol, comparison, steps.items[i]->step))
            return steps.items[i];
    return steps.items[0];
}

/* Several analyses may compare the same levels. A finding replaces a pass. */
static void add_once(Audit *audit, AuditFigure figure) {
    for (size_t i = 0; i < audit->figure_count; i++) {
        const AuditFigure *old = &audit->figures[i];
        if (old->code != figure.code || old->scope.block != figure.scope.block ||
            old->scope.factor != figure.scope.factor)
            continue;
        if (old->found || !figure.found)
            return;
        memmove(&audit->figures[i], old + 1, (--audit->figure_count - i) * sizeof *old);
        break;
    }
    audit_add(audit, figure);
}

/* Returns whether any participant meets several levels. */
static bool judge(OrderCheck *check, Comparison comparison) {
    Arena *arena = check->audit->arena;
    const Factor *factor = &check->protocol->factors[comparison.tested.factor];
    Names orders = {0};
    Names example = {0};
    for (size_t i = 0; i < SLOTS_COMPARED; i++) {
        Names met = levels_as_met(&check->schedules[i], comparison, arena);
        Text order = text_start(arena);
        for (size_t level = 0; level < met.count; level++)
            text_add(&order, "%s\n", met.items[level]);
        if (met.count > 1 && names_find(orders, order.chars) == NOT_FOUND) {
            names_add(&orders, arena, order.chars);
            example = met;
        }
    }
    if (orders.count == 0)
        return false;
    const char *text =
        orders.count == 1
            ? text_format(arena,
                          "The plan tests `%s`, but everybody meets its levels in the same order "
                          "(%s), so practice and tiredness would count as its effect.",
                          factor->name, names_join(example, arena))
            : text_format(arena, "The first %d participants meet the levels of `%s` in %zu orders.",
                          SLOTS_COMPARED, factor->name, orders.count);
    add_once(check->audit,
             (AuditFigure){.code = AUDIT_ORDER_CONFOUND,
                           .scope = {.block = comparison.block ? comparison.block->name : NULL,
                                     .factor = factor->name},
                           .measure = "orders",
                           .value = (double)orders.count,
                           .limit = 2,
                           .low_is_bad = true,
                           .text = text,
                           .found = orders.count == 1,
                           .example = first_compared(check->audit, comparison),
                           .remedy = remedy_for(factor, comparison.block, arena)});
    return true;
}

/* Block by block, or if no block has several levels, over all of them. */
static void judge_factor(OrderCheck *check, TestedFactor tested) {
    const Protocol *protocol = check->protocol;
    bool within_a_block = false;
    for (size_t i = 0; i < protocol->procedure.count; i++) {
        const Block *block = protocol->procedure.items[i].block;
        if (block && judge(check, (Comparison){.tested = tested, .block = block}))
            within_a_block = true;
    }
    if (within_a_block)
        return;
    Names per_levels = {0};
    SampledSteps steps = check->audit->sample.steps;
    for (size_t i = 0; tested.analysis->per && i < steps.count; i++) {
        if (!steps.items[i]->scored)
            continue;
        const char *level = trial_column(protocol, steps.items[i]->step, tested.analysis->per);
        if (names_find(per_levels, level) == NOT_FOUND) {
            names_add(&per_levels, check->audit->arena, level);
            judge(check, (Comparison){.tested = tested, .per_level = level});
        }
    }
    if (!tested.analysis->per)
        judge(check, (Comparison){.tested = tested});
}

void audit_order(Audit *audit, TestedFactors tested) {
    Arena scratch = {0};
    OrderCheck check = {.audit = audit, .protocol = audit->sample.protocol};
    for (size_t i = 0; i < SLOTS_COMPARED; i++)
        check.schedules[i] = schedule_make(check.protocol, i + 1, &scratch);
    for (size_t i = 0; i < tested.count; i++)
        judge_factor(&check, tested.items[i]);
    arena_clear(&scratch);
}
