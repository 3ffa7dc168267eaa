#include "app/replay/player.h"

#include "vis/draw/theme.h"

static void add_title(const Player *player, Page *page) {
    const Playback *playback = &player->scene->playback;
    char title[512];
    int length = snprintf(title, sizeof title, "%.64s%s  ·  trial %zu, attempt %zu  ·  %.64s  ·  ",
                          playback->participant, playback->simulated ? " (simulated)" : "",
                          playback->trial, playback->attempt, playback->condition);
    if (isnan(playback->answer))
        snprintf(title + length, sizeof title - (size_t)length, "%.32s", playback->status);
    else
        snprintf(title + length, sizeof title - (size_t)length, "answered %g for %.4g%s",
                 playback->answer, answer_as_number(playback->stimulus.truth),
                 text_equal(playback->status, "done") ? "" : ", then redone");
    Type type = {.size_m = 0.028F, .colour = THEME_TEXT, .width_m = 9};
    page_measure(page, player->saved[0] ? player->saved : title, type);
    page_put(page, 0, 0.075F, type);
}

static void add_timeline(const Player *player, Page *page) {
    float left = -page->half_width + 0.02F;
    float right = page->half_width - 0.3F;
    double length_s = replay_scene_length_s(player->scene);
    float x = glm_lerp(left, right, length_s > 0 ? (float)(player->scene->t_s / length_s) : 0);
    page_region(
        page, (Region){{left - 0.02F, -0.01F, right + 0.02F, 0.05F}, PRESS_SLIDE, 0, left, right});
    sketch_box(&page->sketch, (Box){left, 0.016F, right, 0.024F}, 0.004F, 0, rgb(0x535B68));
    sketch_box(&page->sketch, box_around(x, 0.02F, 0.03F, 0.03F), 0.015F, 0, rgb(THEME_ACCENT));
    char time[64];
    snprintf(time, sizeof time, "%.1f of %.1f s,  ×%g", player->scene->t_s, length_s,
             player->speed);
    Type type = {.size_m = 0.024F, .colour = THEME_QUIET_TEXT};
    page_put(page, page->half_width - page_measure(page, time, type).x / 2, 0.02F, type);
}

void bar_lay_out(Player *player, Pose pose) {
    Page *page = &player->bar.page;
    *page = (Page){player->display->graphics, page->sketch, page->label, .half_width = 0.66F,
                   .hovered = player->bar.hovered};
    sketch_begin(&page->sketch, page->graphics);
    page->sketch.plane = player->bar.pose = pose;
    player->bar.half_height = 0.11F;
    sketch_box(&page->sketch, box_around(0, 0, 2 * page->half_width + 0.04F, 0.22F), 0.02F, 0,
               rgb(THEME_PANEL));
    add_title(player, page);
    add_timeline(player, page);
    const char *labels[ACT_COUNT] = {"Previous", player->playing ? "Pause" : "Play",
                                     "Next",     "Slower",
                                     "Faster",   player->from_outside ? "Their eyes" : "Outside",
                                     "Save PNG"};
    float pitch = 2 * page->half_width / ACT_COUNT;
    for (Act act = 0; act < ACT_COUNT; act++) {
        float x = pitch * ((float)act + 0.5F) - page->half_width;
        Region region = {
            .box = box_around(x, -0.058F, pitch - 0.01F, 0.06F), .kind = PRESS_PICK, .value = act};
        Type type = {
            .size_m = 0.023F, .colour = page_control(page, region, act == ACT_PLAY), .bold = true};
        char label[32];
        snprintf(label, sizeof label, player->bar.device == DEVICE_MOUSE ? "%s  F%d" : "%s",
                 labels[act], (int)act + 1);
        page_measure(page, label, type);
        page_put(page, x, -0.058F, type);
    }
}
