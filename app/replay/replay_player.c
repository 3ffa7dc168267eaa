#include "app/replay/replay_player.h"

#include "app/frame/draw_controllers.h"
#include "app/frame/draw_room.h"
#include "app/frame/picture_grid.h"
#include "app/panel/panel_input.h"
#include "app/replay/control_bar.h"
#include "base/os/clock.h"

/* A monitor's view is widened to about a headset's, to show what the participant's eyes saw. */
static const float widening = 1.7F;

static bool do_action(ReplayPlayer *player, ReplayAction action, Error *error) {
    ReplayScene *scene = player->scene;
    player->saved_message = NULL;
    if (action == REPLAY_PREVIOUS_ATTEMPT || action == REPLAY_NEXT_ATTEMPT)
        return replay_scene_load(scene,
                                 playback_adjacent_attempt(scene->database, scene->playback.row,
                                                           action == REPLAY_NEXT_ATTEMPT),
                                 error);
    if (action == REPLAY_PLAY_OR_PAUSE && !player->playing &&
        scene->t_s >= replay_scene_length_s(scene))
        replay_scene_seek(scene, 0);
    if (action == REPLAY_PLAY_OR_PAUSE)
        player->playing = !player->playing;
    if (action == REPLAY_SWITCH_VIEW)
        player->from_outside = !player->from_outside;
    if (action == REPLAY_SLOWER || action == REPLAY_FASTER)
        player->speed = fmin(fmax(player->speed * (action == REPLAY_FASTER ? 2 : 0.5), 0.125), 8);
    if (action == REPLAY_SAVE_PICTURE)
        player->save_requested = true;
    return true;
}

static bool take_press(ReplayPlayer *player, const Press *press, Error *error) {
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
        /* A key that is held down repeats with a value of 1, and must not change the speed again.
         */
        return press->value != 0 ||
               do_action(player, press->kind == PRESS_UP ? REPLAY_FASTER : REPLAY_SLOWER, error);
    case PRESS_CONFIRM:
    case PRESS_DONE:
        return do_action(player, REPLAY_PLAY_OR_PAUSE, error);
    default:
        return press->kind != PRESS_PICK || do_action(player, (ReplayAction)press->value, error);
    }
}

static bool advance(ReplayPlayer *player, InputFrame *input, OutputFrame *output, Error *error) {
    ReplayScene *scene = player->scene;
    if (!player->has_viewer_start && pose_is_valid(input->head)) {
        player->viewer_start = pose_levelled(input->head.pose);
        player->has_viewer_start = true;
    }
    if (player->playing && player->last_frame_ns && input->attending)
        replay_scene_seek(scene, scene->t_s + player->speed * s_from_ns(input->display_ns -
                                                                        player->last_frame_ns));
    player->playing = player->playing && scene->t_s < replay_scene_length_s(scene);
    player->last_frame_ns = input->display_ns;
    panel_take_input(&player->bar, 0, input, output);
    bool ok = true;
    for (size_t i = 0; i < input->press_count && ok; i++)
        ok = take_press(player, &input->presses[i], error);
    /* The picture is named after all the presses, which may have changed what it shows. */
    if (ok && player->save_requested)
        player->picture_path =
            text_format(&scene->arena, "replay-%lld-%.1fs-%s.png", (long long)scene->playback.row,
                        scene->t_s, player->from_outside ? "outside" : "eyes");
    return ok;
}

/* From the viewer's room into the recorded one. In a headset, the horizon stays level and the
 * viewer's head still moves freely, because tipping the world under someone makes them sick. */
static Pose into_recording(const ReplayPlayer *player, Pose head, bool monitor) {
    const ReplayScene *scene = player->scene;
    if (!player->from_outside)
        return monitor ? pose_compose(scene->moment.head.pose, pose_inverse(head))
                       : pose_compose(pose_levelled(scene->moment.head.pose),
                                      pose_inverse(player->viewer_start));
    Pose place =
        monitor
            ? pose_at(xyz(1.0F, 0.35F, 0.95F), 36, -21)
            : pose_at(xyz(0.8F, player->viewer_start.position.y - scene->anchor.position.y, 0.6F),
                      35, 0);
    return pose_compose(pose_compose(scene->anchor, place), pose_inverse(player->viewer_start));
}

static bool save_picture(ReplayPlayer *player, Error *error) {
    const RenderTarget *picture = &player->targets[0];
    Arena scratch = {0};
    PictureGrid grid = picture_grid_make(1, 1, picture->width, picture->height, &scratch);
    picture_grid_put(&grid, 0, picture);
    bool ok = picture_grid_save_png(&grid, player->picture_path, error);
    arena_clear(&scratch);
    player->saved_message = text_format(&player->scene->arena, "Saved %s", player->picture_path);
    player->picture_path = NULL;
    player->save_requested = false;
    return ok;
}

static void lay_out_bar(ReplayPlayer *player, Pose head, bool monitor) {
    const ReplayScene *scene = player->scene;
    ControlBarContents contents = {.caption = player->saved_message ? player->saved_message
                                                                    : scene->caption,
                                   .time_s = scene->t_s,
                                   .length_s = replay_scene_length_s(scene),
                                   .speed = player->speed,
                                   .playing = player->playing,
                                   .from_outside = player->from_outside};
    Pose pose = monitor ? pose_compose(head, pose_at(xyz(0, -0.63F, -1.1F), 0, 0))
                        : pose_compose(player->viewer_start, pose_at(xyz(0, -0.75F, -1), 0, -35));
    control_bar_lay_out(&player->bar, &contents, pose, player->display->graphics);
}

static bool draw_views(ReplayPlayer *player, const DisplayFrame *frame, Error *error) {
    DisplayDevice *display = player->display;
    bool monitor = !display->window_is_mirror;
    Pose head = frame->input.head.pose;
    Pose into = into_recording(player, head, monitor);
    lay_out_bar(player, head, monitor);
    replay_scene_prepare(player->scene, player->from_outside, display->graphics,
                         pose_point(into, head.position));
    sketch_begin(&player->hands, display->graphics);
    draw_controllers(&player->hands, &frame->input, player->bar.pointed_m);
    for (size_t i = 0; i < frame->view_count; i++) {
        View view = frame->views[i];
        float wide = monitor && !player->from_outside ? widening : 1;
        view = (View){.pose = pose_compose(into, view.pose),
                      .tan_left = view.tan_left * wide,
                      .tan_right = view.tan_right * wide,
                      .tan_down = view.tan_down * wide,
                      .tan_up = view.tan_up * wide,
                      .width = view.width,
                      .height = view.height};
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
    return !player->picture_path || save_picture(player, error);
}

FrameStatus replay_player_next_frame(ReplayPlayer *player, Error *error) {
    DisplayDevice *display = player->display;
    DisplayFrame frame;
    OutputFrame output = {0};
    FrameStatus status = display->begin_frame(display, &frame, error);
    if (status != FRAME_READY)
        return status;
    bool ok = advance(player, &frame.input, &output, error) &&
              (frame.view_count == 0 || draw_views(player, &frame, error));
    return ok && display->end_frame(display, &frame, &output, error) ? FRAME_READY : FRAME_FAILED;
}
