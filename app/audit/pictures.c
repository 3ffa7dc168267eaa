#include "app/audit/pictures.h"

#include "app/audit/marker_cover.h"

#include <gsl/gsl_sort.h>

enum { MAX_STEPS_OF_GROUP = 8, MAX_TARGETS_OF_STEP = 3 };
enum { REDUCTION = 8 }; /* fragments are first counted in a picture this much smaller each way */
enum { MAX_SETTLING_FRAMES = 8 };

/* The work is counted in vertices. Every picture counts as some, whatever it shows. */
static const double work_allowed = 250e6;
static const double work_of_picture = 0.3e6;

typedef struct {
    AuditScene *scene;
    Arena *arena;
    RenderTarget eye, close_up;
    /* These are for the group that is being drawn. */
    double work;
    double rough_fragments, fragments; /* of the latest scene that was drawn larger */
} Drawing;

static DrawCost cost_of_frame(Drawing *drawing, int reduction) {
    static const float tan_up = 1.3F; /* as `render --headset` has it */
    float across = tan_up * BUDGET_EYE_WIDTH / BUDGET_EYE_HEIGHT;
    View view = {.pose = AUDIT_HEAD,
                 .tan_left = -across,
                 .tan_right = across,
                 .tan_down = -tan_up,
                 .tan_up = tan_up,
                 .width = BUDGET_EYE_WIDTH / reduction,
                 .height = BUDGET_EYE_HEIGHT / reduction};
    DrawMeter meter = draw_meter_begin(drawing->scene->graphics);
    audit_scene_prepare(drawing->scene);
    DrawCost before = draw_meter_end(&meter);
    meter = draw_meter_begin(drawing->scene->graphics);
    audit_scene_draw(drawing->scene, &drawing->eye, &view);
    DrawCost eye = draw_meter_end(&meter);
    return (DrawCost){.calls = before.calls + eye.calls,
                      .vertices = before.vertices + eye.vertices,
                      .fragments = before.fragments + eye.fragments * reduction * reduction};
}

/* A small picture overstates the fragments of lines and small triangles, so it can clear a scene,
 * but only a whole one can fault it. Larger pictures are slow. They are not drawn once a group is
 * faulted, nor for a scene that is lighter than one that passed, or in proportion well within the
 * budget. */
static double refined_fragments(Drawing *drawing, double rough) {
    if (!(rough > DRAW_BUDGET.fragments))
        return rough;
    if (drawing->rough_fragments > 0) {
        double in_proportion = drawing->fragments * rough / drawing->rough_fragments;
        if (drawing->fragments > DRAW_BUDGET.fragments)
            return drawing->fragments;
        if (rough <= drawing->rough_fragments || in_proportion < 0.9 * DRAW_BUDGET.fragments)
            return in_proportion;
    }
    drawing->rough_fragments = drawing->fragments = rough;
    for (int reduction = REDUCTION / 2; reduction > 0 && drawing->fragments > DRAW_BUDGET.fragments;
         reduction /= 2)
        drawing->fragments = cost_of_frame(drawing, reduction).fragments;
    return drawing->fragments;
}

/* A vis may fill its caches over several frames. */
static DrawCost steady_cost(Drawing *drawing) {
    DrawCost cost = cost_of_frame(drawing, REDUCTION);
    for (size_t i = 0; i < MAX_SETTLING_FRAMES &&
                       (cost.calls > DRAW_BUDGET.calls || cost.vertices > DRAW_BUDGET.vertices);
         i++) {
        DrawCost last = cost;
        cost = cost_of_frame(drawing, REDUCTION);
        if (cost.calls == last.calls && !(cost.vertices < last.vertices))
            break;
    }
    cost.fragments = refined_fragments(drawing, cost.fragments);
    return cost;
}

static void measure_texts(Drawing *drawing, DrawnStep *drawn) {
    AuditScene *scene = drawing->scene;
    TextMeter *meter = &scene->graphics->text_meter;
    *meter = (TextMeter){.on = true, .viewer = AUDIT_HEAD.position, .arena = &scene->arena};
    audit_scene_prepare(scene);
    if (scene->question.count > 0) {
        drawn->smallest_text = drawn->step->prompt;
        drawn->smallest_text_deg = scene->question_em_deg;
        drawn->text_direction = direction_of_middle(scene->question);
    }
    for (MeasuredText *text = meter->texts; text < meter->texts + meter->count; text++) {
        if (text->incidental || (drawn->smallest_text && text->em_deg >= drawn->smallest_text_deg))
            continue;
        drawn->smallest_text = text_copy(drawing->arena, text->excerpt);
        drawn->smallest_text_deg = text->em_deg;
        drawn->text_direction =
            direction_of_middle((Corners){text->corners, COUNT_OF(text->corners)});
    }
    *meter = (TextMeter){0};
}

/* The smallest, which markers cover the most, and the highest, which the question may cover. */
static size_t choose_targets(AuditScene *scene, const Target **out_chosen) {
    const Targets *targets = &scene->targets;
    double *spans = ARENA_NEW(&scene->arena, double, targets->count);
    size_t *order = ARENA_NEW(&scene->arena, size_t, targets->count);
    const Target *highest = NULL;
    double highest_deg = -INFINITY;
    for (size_t i = 0; i < targets->count; i++) {
        const Target *target = &targets->items[i];
        spans[i] = INFINITY;
        if (!target_must_be_seen(targets, target))
            continue;
        spans[i] = target_span_deg(target, &scene->arena);
        double up_deg =
            direction_of_middle((Corners){target->rings->corners, target->rings->count}).up_deg;
        highest = up_deg > highest_deg ? target : highest;
        highest_deg = fmax(highest_deg, up_deg);
    }
    if (!highest)
        return 0;
    gsl_sort_index(order, spans, 1, targets->count);
    size_t count = 0;
    out_chosen[count++] = highest;
    for (size_t i = 0; i < targets->count && count < MAX_TARGETS_OF_STEP; i++)
        if (isfinite(spans[order[i]]) && &targets->items[order[i]] != highest)
            out_chosen[count++] = &targets->items[order[i]];
    return count;
}

/* Returns how many pictures it drew. */
static size_t measure_cover(Drawing *drawing, DrawnStep *drawn) {
    AuditScene *scene = drawing->scene;
    const Target *chosen[MAX_TARGETS_OF_STEP];
    double shares[MAX_TARGETS_OF_STEP];
    size_t count = choose_targets(scene, chosen);
    if (count == 0)
        return 0;
    size_t pictures = marker_cover_measure(scene, chosen, count, &drawing->close_up, shares);
    for (size_t i = 0; i < count; i++) {
        if (isnan(shares[i]))
            continue;
        drawn->targets_measured++;
        drawn->targets_hidden += shares[i] > MAX_COVERED_SHARE;
        if (drawn->most_covered && shares[i] <= drawn->most_covered_share)
            continue;
        Corners corners = {0};
        corners_add_target(&corners, chosen[i], &scene->arena);
        drawn->most_covered = text_copy(drawing->arena, chosen[i]->name);
        drawn->most_covered_share = shares[i];
        drawn->covered_span_deg = target_span_deg(chosen[i], &scene->arena);
        drawn->covered_direction = direction_of_middle(corners);
    }
    return pictures;
}

static bool draw_step(Drawing *drawing, DrawnStep *drawn, Error *error) {
    const SampledStep *step = drawn->step;
    if (!audit_scene_show(drawing->scene, step->schedule, step->step, error))
        return false;
    if (step->block)
        measure_texts(drawing, drawn);
    else
        audit_scene_prepare(drawing->scene);
    drawn->cost = steady_cost(drawing);
    size_t pictures = 1 + (step->block ? measure_cover(drawing, drawn) : 0);
    drawing->work += (double)pictures * (work_of_picture + fmax(drawn->cost.vertices, 0));
    return graphics_check(drawing->scene->graphics, error);
}

static bool is_among(SampledSteps steps, const SampledStep *step) {
    for (size_t i = 0; i < steps.count; i++)
        if (steps.items[i] == step)
            return true;
    return false;
}

/* How many of its levels none of the chosen steps has. */
static size_t new_level_count(SampledSteps chosen, const SampledStep *step) {
    size_t count = 0;
    for (size_t factor = 0; factor < step->schedule->protocol->factor_count; factor++) {
        bool is_new = true;
        for (size_t i = 0; i < chosen.count; i++)
            is_new =
                is_new && chosen.items[i]->step->levels.of[factor] != step->step->levels.of[factor];
        count += is_new;
    }
    return count;
}

/* In turn: the step with the smallest target not yet drawn, and the one with the most new levels.
 */
static const SampledStep *choose_step(SampledSteps group, SampledSteps chosen) {
    const SampledStep *best = NULL;
    double best_score = -INFINITY;
    for (size_t i = 0; i < group.count; i++) {
        const SampledStep *step = group.items[i];
        double score = (double)new_level_count(chosen, step);
        if (is_among(chosen, step) || (!step->block && score == 0))
            continue;
        if (chosen.count % 2 == 0 && step->smallest_name) {
            score = -step->smallest_deg;
            for (size_t n = 0; n < chosen.count; n++)
                if (chosen.items[n]->smallest_name &&
                    text_equal(chosen.items[n]->smallest_name, step->smallest_name))
                    score -= 360;
        }
        best = score > best_score ? step : best;
        best_score = fmax(score, best_score);
    }
    return best;
}

static bool share_a_scene(const SampledStep *a, const SampledStep *b) {
    return steps_share_block_and_condition(a, b) && a->dataset == b->dataset;
}

bool audit_draw_pictures(AuditScene *scene, const AuditSample *sample, Arena *arena,
                         DrawnSteps *out_drawn, Error *error) {
    Drawing drawing = {.scene = scene, .arena = arena};
    StepGroups groups = steps_grouped(sample->steps, share_a_scene, arena);
    *out_drawn = (DrawnSteps){0};
    for (const SampledSteps *group = groups.items; group < groups.items + groups.count; group++) {
        SampledSteps chosen = {0};
        size_t most = group->items[0]->block ? MAX_STEPS_OF_GROUP : 1;
        drawing.work = drawing.rough_fragments = 0;
        while (chosen.count < most && drawing.work < work_allowed / (double)groups.count) {
            DrawnStep drawn = {.step = choose_step(*group, chosen)};
            if (!drawn.step)
                break;
            if (!draw_step(&drawing, &drawn, error))
                return false;
            ARENA_PUSH(arena, chosen.items, chosen.count, drawn.step);
            ARENA_PUSH(arena, out_drawn->items, out_drawn->count, drawn);
        }
    }
    return true;
}

DrawnSteps drawn_steps_like(DrawnSteps drawn, const SampledStep *step, Arena *arena) {
    DrawnSteps like = {0};
    for (size_t i = 0; i < drawn.count; i++)
        if (steps_share_block_and_condition(drawn.items[i].step, step))
            ARENA_PUSH(arena, like.items, like.count, drawn.items[i]);
    return like;
}
