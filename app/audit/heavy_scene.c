#include "app/audit/heavy_scene.h"

typedef enum { COST_CALLS, COST_VERTICES, COST_FRAGMENTS, COST_KIND_COUNT } CostKind;

static double cost_of_kind(DrawCost cost, CostKind kind) {
    return kind == COST_CALLS ? cost.calls : kind == COST_VERTICES ? cost.vertices : cost.fragments;
}

static const char *remedy_for(const SampledStep *step, CostKind kind, Arena *arena) {
    const Schema *vis = &step->schedule->protocol->conditions[step->condition].vis->schema;
    const char *settings = audit_name_settings(vis, "layout mesh_", "settings", arena);
    if (kind == COST_FRAGMENTS)
        return text_format(arena,
                           "Show fewer or smaller marks that overlap, with the dataset or the "
                           "condition's %s. `vistrial doctor` times the scene on your own GPU.",
                           settings);
    return text_format(arena,
                       "Show less at once, with a smaller dataset or the condition's %s. `vistrial "
                       "doctor` times the scene on your own GPU.",
                       settings);
}

static void judge(Audit *audit, DrawnSteps drawn, CostKind kind) {
    static const struct {
        const char *measure, *words;
        double unit;
    } kinds[COST_KIND_COUNT] = {
        [COST_CALLS] = {.measure = "draw_calls", .words = "draw calls", .unit = 1},
        [COST_VERTICES] = {.measure = "million_vertices", .words = "million vertices", .unit = 1e6},
        [COST_FRAGMENTS] = {.measure = "screens_of_fragments",
                            .words = "screens of fragments",
                            .unit = (double)BUDGET_EYE_WIDTH * BUDGET_EYE_HEIGHT}};
    const DrawnStep *worst = drawn.items;
    for (const DrawnStep *at = drawn.items; at < drawn.items + drawn.count; at++)
        worst = cost_of_kind(at->cost, kind) > cost_of_kind(worst->cost, kind) ? at : worst;
    double value = cost_of_kind(worst->cost, kind) / kinds[kind].unit;
    double limit = cost_of_kind(DRAW_BUDGET, kind) / kinds[kind].unit;
    AuditScope scope = audit_scope_of(worst->step);
    if (isnan(value)) {
        audit_not_checked(audit, AUDIT_HEAVY_SCENE, scope,
                          "This graphics driver cannot count the %s.", kinds[kind].words);
        return;
    }
    audit_add(audit,
              (AuditFigure){.code = AUDIT_HEAVY_SCENE,
                            .scope = scope,
                            .measure = kinds[kind].measure,
                            .value = value,
                            .limit = limit,
                            .trials = drawn.count,
                            .text = text_format(
                                audit->arena, "One eye%s takes %s%.3g %s, and the budget is %g.",
                                scope.block ? "" : " of an exploration",
                                kind == COST_FRAGMENTS && value <= limit ? "at most " : "", value,
                                kinds[kind].words, limit),
                            .found = value > limit,
                            .example = worst->step,
                            .remedy = remedy_for(worst->step, kind, audit->arena)});
}

void audit_heavy_scenes(Audit *audit, DrawnSteps drawn) {
    StepGroups groups =
        steps_grouped(audit->sample.steps, steps_share_block_and_condition, audit->arena);
    for (size_t i = 0; i < groups.count; i++)
        for (CostKind kind = 0; kind < COST_KIND_COUNT; kind++)
            judge(audit, drawn_steps_like(drawn, groups.items[i].items[0], audit->arena), kind);
}
