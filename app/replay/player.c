#include "app/replay/player.h"

#include "app/hands.h"
#include "app/png.h"
#include "app/room.h"
#include "base/clock.h"

/* A monitor's view is widened to about a headset's, to show what the participant's eyes saw. */
static const float widening = 1.7F;

static bool act_on(Player *player, Act act, Error *error) {
    Reel *reel = player->reel;
    player->saved[0] = '\0';
    if (act == ACT_EARLIER || act == ACT_LATER)
        return reel_load(
            reel, playback_neighbour(reel->database, reel->playback.row, act == ACT_LATER), error);
    if (act == ACT_PLAY && !player->playing && reel->t_s >= reel_length_s(reel))
        reel_seek(reel, 0);
    player->playing = player->playing != (act == ACT_PLAY);
    player->from_outside = player->from_outside != (act == ACT_VIEW);
    if (act == ACT_SLOWER || act == ACT_FASTER)
        player->speed = fmin(fmax(player->speed * (act == ACT_FASTER ? 2 : 0.5), 0.125), 8);
    if (act == ACT_SAVE)
        player->picture_path =
            text_format(&reel->arena, "replay-%lld-%.1fs-%s.png", (long long)reel->playback.row,
                        reel->t_s, player->from_outside ? "outside" : "eyes");
    return true;
}

static bool take_press(Player *player, const Press *press, Error *error) {
    Reel *reel = player->reel;
    switch (press->kind) {
    case PRESS_LEFT:
    case PRESS_RIGHT:
        reel_seek(reel, reel->t_s + (press->kind == PRESS_LEFT ? -0.5 : 0.5));
        return true;
    case PRESS_SLIDE:
        reel_seek(reel, press->value * reel_length_s(reel));
        return true;
    case PRESS_UP:
    case PRESS_DOWN:
        return press->value != 0 ||
               act_on(player, press->kind == PRESS_UP ? ACT_FASTER : ACT_SLOWER, error);
    case PRESS_CONFIRM:
    case PRESS_DONE:
        return act_on(player, ACT_PLAY, error);
    default:
        return press->kind != PRESS_PICK || act_on(player, (Act)press->value, error);
    }
}

static bool advance(Player *player, InputFrame *input, Haptics *haptics, Error *error) {
    Reel *reel = player->reel;
    if (!player->seated && pose_is_valid(input->head)) {
        player->seat = pose_levelled(input->head.pose);
        player->seated = true;
    }
    if (player->playing && player->last_ns && input->attending)
        reel_seek(reel, reel->t_s + player->speed * s_from_ns(input->display_ns - player->last_ns));
    player->playing = player->playing && reel->t_s < reel_length_s(reel);
    player->last_ns = input->display_ns;
    panel_point(&player->bar, 0, input, haptics);
    bool ok = true;
    for (size_t i = 0; i < input->press_count && ok; i++)
        ok = take_press(player, &input->presses[i], error);
    return ok;
}

/* From the viewer's room into the recorded one. In a headset, the horizon stays level and the
 * viewer's own head still moves: tipping the world under someone makes them sick. */
static Pose into_recording(const Player *player, Pose head, bool monitor) {
    const Reel *reel = player->reel;
    if (!player->from_outside)
        return monitor ? pose_compose(reel->moment.head.pose, pose_inverse(head))
                       : pose_compose(pose_levelled(reel->moment.head.pose),
                                      pose_inverse(player->seat));
    Pose place =
        monitor
            ? pose_at(xyz(1.0F, 0.35F, 0.95F), 36, -21)
            : pose_at(xyz(0.8F, player->seat.position.y - reel->anchor.position.y, 0.6F), 35, 0);
    return pose_compose(pose_compose(reel->anchor, place), pose_inverse(player->seat));
}

static bool save(Player *player, Error *error) {
    const Target *picture = &player->targets[0];
    Arena scratch = {0};
    Mosaic mosaic = mosaic_make(1, 1, picture->width, picture->height, &scratch);
    mosaic_put(&mosaic, 0, picture);
    bool ok = png_save(&mosaic, player->picture_path, error);
    arena_clear(&scratch);
    snprintf(player->saved, sizeof player->saved, "Saved %s", player->picture_path);
    player->picture_path = NULL;
    return ok;
}

static bool draw_views(Player *player, const Frame *frame, Error *error) {
    DisplayDevice *display = player->display;
    bool monitor = !display->window_is_mirror;
    Pose head = frame->input.head.pose;
    Pose into = into_recording(player, head, monitor);
    bar_lay_out(player, monitor ? pose_compose(head, pose_at(xyz(0, -0.63F, -1.1F), 0, 0))
                                : pose_compose(player->seat, pose_at(xyz(0, -0.75F, -1), 0, -35)));
    reel_prepare(player->reel, player->from_outside, display->graphics,
                 pose_point(into, head.position));
    sketch_begin(&player->hands, display->graphics);
    hands_sketch(&player->hands, &frame->input, player->bar.pointed_m);
    for (size_t i = 0; i < frame->view_count; i++) {
        View view = frame->views[i];
        float wide = monitor && !player->from_outside ? widening : 1;
        view = (View){pose_compose(into, view.pose),
                      view.tan_left * wide,
                      view.tan_right * wide,
                      view.tan_down * wide,
                      view.tan_up * wide,
                      view.width,
                      view.height};
        room_begin(&player->targets[i], display->graphics, &view);
        reel_draw(player->reel);
        if (!player->picture_path || i > 0) { /* a picture is of the scene alone */
            target_overlay(display->graphics, &frame->views[i]);
            panel_draw(&player->bar);
            sketch_draw(&player->hands);
        }
        target_resolve(&player->targets[i]);
        if (!display->present(display, i, &player->targets[i], error))
            return false;
    }
    return !player->picture_path || save(player, error);
}

FrameStatus player_next_frame(Player *player, Error *error) {
    DisplayDevice *display = player->display;
    Frame frame;
    Haptics haptics = {0};
    FrameStatus status = display->begin_frame(display, &frame, error);
    if (status != FRAME_READY)
        return status;
    bool ok = advance(player, &frame.input, &haptics, error) &&
              (frame.view_count == 0 || draw_views(player, &frame, error));
    return ok && display->end_frame(display, &frame, &haptics, error) ? FRAME_READY : FRAME_FAILED;
}
