#include "study/session/scene.h"

static void set_anchor(Session *session, Pose anchor) {
    Screen *screen = &session->screen;
    screen->anchor = anchor;
    screen->scene_pose = pose_compose(anchor, pose_inverse(session->scene.first_anchor));
    screen->scene_moved = true;
    screen->revision++;
}

static void move_to_head(Session *session, const char *cause) {
    Screen *screen = &session->screen;
    set_anchor(session, pose_levelled(session->input.head.pose));
    session->scene.moved_in_frame = session->frames;
    session->scene.move_due = NULL;
    if (screen->kind == SCREEN_STIMULUS && session->attempt_open)
        session_record(session, session->last_display_ns,
                       trace_move_scene(&session->trace, screen->scene_pose, cause));
}

void scene_place(Session *session) {
    Screen *screen = &session->screen;
    screen->placement++;
    screen->revision++;
    screen->scene_kept = screen->shows_vis && session->scene.kept;
    if (screen->scene_kept) {
        session->scene.kept = false;
        move_to_head(session, "resumed");
        return;
    }
    if (pose_is_valid(session->input.head)) {
        screen->anchor = pose_levelled(session->input.head.pose);
        session->scene.move_due = NULL;
    }
    screen->scene_moved = false;
    if (screen->shows_vis)
        session->scene.first_anchor = screen->anchor;
}

void scene_recentre(Session *session, const char *by) {
    session_log_event(session, "recentred", by);
    session->outcome.recentred = true;
    session->scene.move_due = by;
}

void scene_update(Session *session, const InputFrame *input, bool returning) {
    if (input->recentred) {
        Pose recentring = pose_levelled(input->recentring);
        trace_move_origin(&session->trace, recentring, input->recentring_estimated);
        set_anchor(session, pose_compose(recentring, session->screen.anchor));
        scene_recentre(session, "runtime");
    }
    if (returning && !session->scene.move_due)
        session->scene.move_due = "resumed";
    if (session->scene.move_due && pose_is_valid(input->head))
        move_to_head(session, session->scene.move_due);
}

Pose scene_from_display(const Screen *screen, Pose pose) {
    return screen->scene_moved ? pose_compose(pose_inverse(screen->scene_pose), pose) : pose;
}

InputFrame scene_input(const Session *session) {
    const Screen *screen = &session->screen;
    InputFrame input = session->input;
    input.head.pose = scene_from_display(screen, input.head.pose);
    for (HandInput *hand = input.hands; hand < input.hands + HAND_COUNT; hand++) {
        hand->grip.pose = scene_from_display(screen, hand->grip.pose);
        hand->aim.pose = scene_from_display(screen, hand->aim.pose);
        /* To the vis, the hands jump when the scene moves. It is told that they were lost for a
         * frame, so that the jump neither drags nor throws what they hold. */
        if (session->scene.moved_in_frame == session->frames)
            hand->grip.flags = hand->aim.flags = 0;
    }
    return input;
}
