#include "app/audit/scene.h"

#include "app/frame/draw_room.h"

#include <string.h>

static void lay_out_question(AuditScene *scene, const Step *step) {
    const char *text = step->kind == STEP_TRIAL
                           ? scene->trial.stimulus.prompt
                           : varying_at(&step->entry->text, step->levels)->value.text;
    Screen screen = {.kind = screen_of_step(step),
                     .step = step,
                     .trial = &scene->trial,
                     .shows_vis = true,
                     .title = "",
                     .text = text,
                     .anchor = AUDIT_HEAD};
    TextMeter *meter = &scene->graphics->text_meter;
    *meter = (TextMeter){.on = true, .viewer = AUDIT_HEAD.position, .arena = &scene->arena};
    scene->panel.laid_out = false;
    panel_raise_banner(&scene->panel, scene->trial.vis->top_point(scene->instance), 0);
    panel_prepare(&scene->panel, scene->protocol, &screen, scene->graphics);
    scene->question = (Corners){0};
    size_t longest = 1;
    /* The panel may have been laid out twice, and then the later place counts. */
    for (MeasuredText *shown = meter->texts; shown < meter->texts + meter->count; shown++) {
        size_t length = strlen(shown->excerpt);
        if (length < longest || strncmp(text, shown->excerpt, length) != 0)
            continue;
        longest = length;
        scene->question = (Corners){shown->corners, COUNT_OF(shown->corners)};
        scene->question_em_deg = shown->em_deg;
    }
    *meter = (TextMeter){0};
}

void audit_scene_clear(AuditScene *scene) {
    arena_clear(&scene->arena);
    arena_clear(&scene->history.arena);
    scene->history = (StimulusHistory){0};
}

bool audit_scene_show(AuditScene *scene, const Schedule *schedule, const Step *step, Error *error) {
    Arena *arena = &scene->arena;
    Trial *trial = &scene->trial;
    arena_clear(arena);
    if (schedule != scene->schedule)
        audit_scene_clear(scene);
    scene->schedule = schedule;
    *trial = step_trial(scene->protocol, step, arena);
    if (!step_generate_with_history(&scene->history, schedule, step, trial, arena, error) ||
        !trial_attach(trial, arena, error))
        return false;
    scene->instance = vis_instance(&scene->instances, trial->vis);
    audit_scene_restart(scene, true);
    scene->targets =
        (Targets){.arena = arena, .stimulus = &trial->stimulus, .viewer = AUDIT_HEAD.position};
    if (trial->vis->list_targets)
        trial->vis->list_targets(scene->instance, &scene->targets);
    lay_out_question(scene, step);
    return true;
}

void audit_scene_restart(AuditScene *scene, bool with_markers) {
    const Trial *trial = &scene->trial;
    InputFrame input = {.attending = true, .head = {.pose = AUDIT_HEAD, .flags = POSE_TRACKED}};
    scene->graphics->hide_markers = !with_markers;
    trial->vis->show(scene->instance, &trial->vis_settings, &trial->stimulus, AUDIT_HEAD);
    trial->vis->update(scene->instance, &input, &(OutputFrame){0});
}

void audit_scene_prepare(AuditScene *scene) {
    scene->trial.vis->prepare(scene->instance, scene->graphics, AUDIT_HEAD.position);
}

void audit_scene_draw(AuditScene *scene, RenderTarget *picture, const View *view) {
    const Vis *vis = scene->trial.vis;
    draw_room(picture, scene->graphics, view);
    if (vis->draw_behind)
        vis->draw_behind(scene->instance);
    if (!scene->graphics->hide_markers)
        panel_draw(&scene->panel);
    vis->draw(scene->instance);
    target_resolve(picture);
}
