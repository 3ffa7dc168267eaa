#include "app/audit/practice.h"

/* One participant's practice in one of the conditions that they are scored in. */
typedef struct {
    const SampledStep *first_scored;
    const char *name;
    size_t practice;
} PracticeCount;

typedef struct {
    PracticeCount least, most;
} PracticeRange;

typedef struct {
    size_t items[MAX_FACTORS];
    size_t count;
} FactorList;

static bool varies_with(const Varying *varying, size_t factor) {
    for (size_t i = 0; varying->by_level && i < varying->level_count; i++)
        if (varying->factor == factor || varies_with(&varying->by_level[i], factor))
            return true;
    for (const VaryingSettings *inner = varying->nested;
         inner < varying->nested + varying->nested_count; inner++)
        for (size_t i = 0; schema_setting(inner->schema, i); i++)
            if (varies_with(&inner->values[i], factor))
                return true;
    return false;
}

/* A file is a stimulus, and not a way of showing one. */
static bool changes_a_vis(const Protocol *protocol, size_t factor) {
    for (size_t c = 0; c < protocol->factors[protocol->condition_factor].levels.count; c++) {
        const VaryingSettings *settings = &protocol->conditions[c].settings;
        for (size_t i = 0; schema_setting(settings->schema, i); i++)
            if (!setting_is_path(schema_setting(settings->schema, i)) &&
                varies_with(&settings->values[i], factor))
                return true;
    }
    return false;
}

static bool is_counterbalanced(const Protocol *protocol, size_t factor) {
    Order order = protocol->factors[factor].order;
    return factor != protocol->condition_factor && factor != protocol->dataset_factor &&
           order != ORDER_FIXED && order != ORDER_RANDOM && order != ORDER_BETWEEN;
}

static FactorList factors_of_conditions(const Protocol *protocol, TestedFactors tested) {
    FactorList list = {.items = {protocol->condition_factor}, .count = 1};
    for (size_t factor = 0; factor < protocol->factor_count; factor++) {
        bool is_tested = false;
        for (size_t i = 0; i < tested.count; i++)
            is_tested = is_tested || tested.items[i].factor == factor;
        if (is_tested && is_counterbalanced(protocol, factor) && changes_a_vis(protocol, factor))
            list.items[list.count++] = factor;
    }
    return list;
}

static const char *cell_name(const SampledStep *trial, FactorList factors, Arena *arena) {
    const Protocol *protocol = trial->schedule->protocol;
    Text name = text_start(arena);
    for (size_t i = 0; i < factors.count; i++) {
        const char *level = step_level_name(protocol, trial->step, factors.items[i]);
        if (level && i == 0)
            text_add(&name, "`%s`", level);
        else if (level)
            text_add(&name, " with `%s: %s`", protocol->factors[factors.items[i]].name, level);
    }
    return name.chars;
}

/* Widens the range by one participant's trials. */
static void count_practice(SampledSteps own, FactorList factors, PracticeRange *range,
                           Arena *arena) {
    Names practised = {0};
    for (size_t i = 0; i < own.count; i++)
        if (own.items[i]->step->practice)
            names_add(&practised, arena, cell_name(own.items[i], factors, arena));
    for (size_t i = 0; i < own.count; i++) {
        if (!own.items[i]->scored)
            continue;
        PracticeCount count = {.first_scored = own.items[i],
                               .name = cell_name(own.items[i], factors, arena)};
        for (size_t n = 0; n < practised.count; n++)
            count.practice += text_equal(practised.items[n], count.name);
        if (!range->least.name || count.practice < range->least.practice)
            range->least = count;
        if (!range->most.name || count.practice > range->most.practice)
            range->most = count;
    }
}

static const char *remedy_for(PracticeRange range, Arena *arena) {
    const SampledStep *least = range.least.first_scored;
    const SampledStep *most = range.most.first_scored;
    if (least->block != most->block)
        return text_format(arena, "Give the blocks %s and %s the same `practice`.",
                           most->block->name, least->block->name);
    if (least->block->practice_per == least->schedule->protocol->condition_factor)
        return "Make `trials` in the block's `practice` a multiple of the number of forms that a "
               "condition takes, and cross those after `condition`.";
    return "Add `per: condition` to the block's `practice`.";
}

static void judge(Audit *audit, SampledSteps trials, FactorList factors) {
    Arena *arena = audit->arena;
    StepGroups slots = steps_grouped(trials, steps_share_slot, arena);
    PracticeRange range = {0};
    for (size_t i = 0; i < slots.count && range.least.practice == range.most.practice; i++) {
        PracticeRange own = {0};
        count_practice(slots.items[i], factors, &own, arena);
        if (own.least.practice != own.most.practice)
            range = own;
        else /* groups of participants may differ */
            count_practice(slots.items[i], factors, &range, arena);
    }
    if (!range.least.name)
        return;
    size_t gap = range.most.practice - range.least.practice;
    const char *text =
        gap == 0
            ? text_format(arena, "Every condition gets %zu practice trial%s.", range.most.practice,
                          text_plural(range.most.practice))
            : text_format(
                  arena, "Slot %zu gets %zu practice trial%s in %s, and slot %zu gets %zu in %s.",
                  range.most.first_scored->schedule->slot, range.most.practice,
                  text_plural(range.most.practice), range.most.name,
                  range.least.first_scored->schedule->slot, range.least.practice, range.least.name);
    if (gap > 0 && steps_share_slot(range.least.first_scored, range.most.first_scored))
        text = text_format(arena, "Slot %zu gets %zu practice trial%s in %s, but %zu in %s.",
                           range.most.first_scored->schedule->slot, range.most.practice,
                           text_plural(range.most.practice), range.most.name, range.least.practice,
                           range.least.name);
    audit_add(audit, (AuditFigure){.code = AUDIT_UNEVEN_PRACTICE,
                                   .scope = {.block = range.least.first_scored->block->name},
                                   .measure = "practice_difference",
                                   .value = (double)gap,
                                   .trials = trials.count,
                                   .text = text,
                                   .found = gap > 0,
                                   .example = range.least.first_scored,
                                   .remedy = remedy_for(range, arena)});
}

/* A counterbalanced factor of the task, such as which question is asked, is no condition. A level
 * that comes without practice still deserves a word. */
static void note_unpractised_levels(Audit *audit, SampledSteps trials) {
    const Protocol *protocol = audit->sample.protocol;
    SampledSteps own = steps_grouped(trials, steps_share_slot, audit->arena).items[0];
    for (size_t factor = 0; factor < protocol->factor_count; factor++) {
        if (!is_counterbalanced(protocol, factor) || changes_a_vis(protocol, factor))
            continue;
        PracticeRange range = {0};
        count_practice(own, (FactorList){.items = {factor}, .count = 1}, &range, audit->arena);
        if (range.least.practice == 0 && range.most.practice > 0)
            audit_note(audit, AUDIT_UNEVEN_PRACTICE,
                       (AuditScope){.block = range.least.first_scored->block->name},
                       "Slot %zu is scored on the level %s of `%s`, but never practises it.",
                       own.items[0]->schedule->slot, range.least.name,
                       protocol->factors[factor].name);
    }
}

static bool holds_its_condition(const SampledStep *trial) {
    return trial->step->entry->with.of[trial->schedule->protocol->condition_factor] != NO_LEVEL;
}

/* Blocks that each hold one condition are compared with each other, if they have the same task. */
static bool share_practice(const SampledStep *a, const SampledStep *b) {
    return a->block == b->block || (a->block && b->block && a->block->task == b->block->task &&
                                    holds_its_condition(a) && holds_its_condition(b));
}

void audit_practice(Audit *audit, TestedFactors tested) {
    FactorList factors = factors_of_conditions(audit->sample.protocol, tested);
    StepGroups groups = steps_grouped(audit->sample.steps, share_practice, audit->arena);
    for (size_t i = 0; i < groups.count; i++) {
        if (!groups.items[i].items[0]->block)
            continue;
        judge(audit, groups.items[i], factors);
        note_unpractised_levels(audit, groups.items[i]);
    }
}
