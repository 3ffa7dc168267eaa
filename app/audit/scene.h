/* One step as its participant first sees it: the vis, and the question above it. Call
 * audit_scene_show for the step, and audit_scene_prepare before audit_scene_draw. */
#pragma once

#include "app/audit/directions.h"
#include "app/frame/vis_instances.h"
#include "app/panel/panel.h"
#include "study/design/step_stimulus.h"

/* Start from `{.protocol = protocol, .graphics = graphics, .instances.arena = arena}`. */
typedef struct {
    const Protocol *protocol;
    Graphics *graphics;
    VisInstances instances;
    Panel panel;
    const Schedule *schedule; /* that the history is of */
    StimulusHistory history;

    /* Of the latest step. */
    Arena arena; /* the caller may use it too */
    Trial trial;
    void *instance;
    Targets targets;
    Corners question; /* of its text; none if it is empty */
    float question_em_deg;
} AuditScene;

/* Frees the latest step and the history. */
void audit_scene_clear(AuditScene *scene);

/* Generates the step's stimulus, shows it and lists its targets. It draws nothing. */
bool audit_scene_show(AuditScene *scene, const Schedule *schedule, const Step *step, Error *error);

/* Shows the same stimulus afresh, with or without its markers and its question. */
void audit_scene_restart(AuditScene *scene, bool with_markers);

void audit_scene_prepare(AuditScene *scene);
void audit_scene_draw(AuditScene *scene, RenderTarget *picture, const View *view);
