#include "app/replay/player.h"

#include "app/frame/draw_controllers.h"
#include "app/frame/draw_room.h"
#include "app/frame/png.h"
#include "base/os/clock.h"

/* A monitor's view is widened to about a headset's, to show what the participant's eyes saw. */
static const float widening = 1.7F;

static bool act_on(Player *player, Act act, Error *error) {
    ReplayScene *scene = player->scene;
    player->saved[0] = '\0';
    if (act == ACT_EARLIER || act == ACT_LATER)
        return replay_scene_load(
            scene, playback_neighbour(scene->database, scene->playback.row, act == ACT_LATER),
            error);
    if (act == ACT_PLAY && !player->playing && scene->t_s >= replay_scene_length_s(scene))
        replay_scene_seek(scene, 0);
    player->playing = player->playing != (act == ACT_PLAY);
    player->from_outside = player->from_outside != (act == ACT_VIEW);
    if (act == ACT_SLOWER || act == ACT_FASTER)
        player->speed = fmin(fmax(player->speed * (act == ACT_FASTER ? 2 : 0.5), 0.125), 8);
    if (act == ACT_SAVE)
        player->picture_path =
            text_format(&scene->arena, "replay-%lld-%.1fs-%s.png", (long long)scene->playback.row,
                        scene->t_s, player->from_outside ? "outside" : "eyes");
    return true;
}

static bool take_press(Player *player, const Press *press, Error *error) {
    ReplayScene *scene = player->scene;
    switch (press->kind) {
    case PRESS_LEFT:
    case PRESS_RIGHT:
        replay_scene_seek(scene, scene->t_s + (press->kind == PRESS_LEFT ? -0.5 : 0.5));
        return true;
    case PRESS_SLIDE:
        replay_scene_seek(scene, press->value * replay_scene_length_s(scene));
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

static bool advance(Player *player, InputFrame *input, OutputFrame *output, Error *error) {
    ReplayScene *scene = player->scene;
    if (!player->seated && pose_is_valid(input->head)) {
        player->seat = pose_levelled(input->head.pose);
        player->seated = true;
    }
    if (player->playing && player->last_ns && input->attending)
        replay_scene_seek(scene, scene->t_s + player->speed *
                                                  s_from_ns(input->display_ns - player->last_ns));
    player->playing = player->playing && scene->t_s < replay_scene_length_s(scene);
    player->last_ns = input->display_ns;
    panel_point(&player->bar, 0, input, output);
    bool ok = true;
    for (size_t i = 0; i < input->press_count && ok; i++)
        ok = take_press(player, &input->presses[i], error);
    return ok;
}

/* From the viewer's room into the recorded one. In a headset, the horizon stays level and the
 * viewer's own head still moves: tipping the world under someone makes them sick. */
static Pose into_recording(const Player *player, Pose head, bool monitor) {
    const ReplayScene *scene = player->scene;
    if (!player->from_outside)
        return monitor ? pose_compose(scene->moment.head.pose, pose_inverse(head))
                       : pose_compose(pose_levelled(scene->moment.head.pose),
                                      pose_inverse(player->seat));
    Pose place =
        monitor
            ? pose_at(xyz(1.0F, 0.35F, 0.95F), 36, -21)
            : pose_at(xyz(0.8F, player->seat.position.y - scene->anchor.position.y, 0.6F), 35, 0);
    return pose_compose(pose_compose(scene->anchor, place), pose_inverse(player->seat));
}

static bool save(Player *player, Error *error) {
    const Target *picture = &player->targets[0];
    Arena scratch = {0};
    PictureGrid grid = picture_grid_make(1, 1, picture->width, picture->height, &scratch);
    picture_grid_put(&grid, 0, picture);
    bool ok = png_save(&grid, player->picture_path, error);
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
    replay_scene_prepare(player->scene, player->from_outside, display->graphics,
                         pose_point(into, head.position));
    sketch_begin(&player->hands, display->graphics);
    draw_controllers(&player->hands, &frame->input, player->bar.pointed_m);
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
        draw_room(&player->targets[i], display->graphics, &view);
        replay_scene_draw(player->scene);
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
    OutputFrame output = {0};
    FrameStatus status = display->begin_frame(display, &frame, error);
    if (status != FRAME_READY)
        return status;
    bool ok = advance(player, &frame.input, &output, error) &&
              (frame.view_count == 0 || draw_views(player, &frame, error));
    return ok && display->end_frame(display, &frame, &output, error) ? FRAME_READY : FRAME_FAILED;
}
