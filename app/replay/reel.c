#include "app/replay/reel.h"

#include "app/hands.h"
#include "vis/theme.h"

static const double trail_s = 6;
enum { HEAD_COLOUR = 0xF4F5F7, LEFT_COLOUR = 0x5FD08A, RIGHT_COLOUR = 0xE08AFF };

static bool show_vis(Reel *reel, Error *error) {
    const Playback *playback = &reel->playback;
    Database *database = reel->database;
    reel->vis = vis_kind_named(playback->vis);
    if (!reel->vis) {
        error_in(error, database->path,
                 "this attempt shows the vis `%s`, which this vistrial lacks", playback->vis);
        return error_hint(error, "use the newer vistrial that recorded it");
    }
    Settings settings = settings_default(&reel->vis->schema);
    Error cause;
    for (size_t i = 0; i < playback->setting_names.count; i++)
        if (!settings_set(&settings, playback->setting_names.items[i],
                          playback->setting_values.items[i], &cause))
            return error_in(error, database->path, "in the settings of this attempt, %s",
                            cause.cause);
    if (!dataset_suits(playback->stimulus.dataset, &settings, &cause))
        return error_in(error, database->path, "in this attempt, %s", cause.cause);
    if (!reel->instances)
        reel->instances = ARENA_NEW(&database->arena, void *, vis_kind_count());
    void **instance = &reel->instances[vis_kind_index(&reel->vis->schema)];
    reel->instance = *instance = *instance ? *instance : reel->vis->create(&database->arena);
    reel->vis->show(reel->instance, &settings, &playback->stimulus, reel->anchor);
    return true;
}

bool reel_load(Reel *reel, int64_t attempt_row, Error *error) {
    arena_clear(&reel->arena);
    if (!playback_load(reel->database, attempt_row, &reel->shelf, &reel->arena, &reel->playback,
                       error))
        return false;
    reel->anchor = pose_levelled(reel->playback.moments[0].head.pose);
    reel->moment.head.pose = reel->anchor;
    if (!show_vis(reel, error))
        return false;
    reel_seek(reel, 0);
    return true;
}

void reel_close(Reel *reel) {
    arena_clear(&reel->arena);
}

double reel_length_s(const Reel *reel) {
    return reel->playback.moments[reel->playback.count - 1].t_s;
}

void reel_seek(Reel *reel, double t_s) {
    Pose last_head = reel->moment.head.pose;
    reel->t_s = fmin(fmax(t_s, 0), reel_length_s(reel));
    reel->moment = playback_at(&reel->playback, reel->t_s);
    if (!pose_is_valid(reel->moment.head))
        reel->moment.head.pose = last_head;
    reel->vis->restore(reel->instance, &reel->moment.vis);
}

static void add_head(Sketch *sketch, Pose head) {
    sketch_rod(sketch, pose_point(head, xyz(0, -0.02F, 0.085F)),
               pose_point(head, xyz(0, 0.02F, 0.085F)), 0.078F, 0.085F, rgb(THEME_QUIET_TEXT));
    sketch_rod(sketch, pose_point(head, xyz(-0.05F, 0, -0.01F)),
               pose_point(head, xyz(0.05F, 0, -0.01F)), 0.045F, 0.045F, rgb(THEME_PANEL));
    sketch_line(sketch, head.position, along(head.position, pose_forward(head), 0.5F), 0.002F,
                faded(rgb(HEAD_COLOUR), 0.6F));
}

/* A trail fades with age, and breaks where samples are missing. */
static void add_trails(const Reel *reel, Sketch *sketch) {
    static const uint32_t colours[] = {LEFT_COLOUR, RIGHT_COLOUR, HEAD_COLOUR};
    const Playback *playback = &reel->playback;
    for (const Moment *to = playback->moments + 1;
         to < playback->moments + playback->count && to->t_s <= reel->t_s; to++) {
        const Moment *from = to - 1;
        float opacity = (float)(1 - (reel->t_s - to->t_s) / trail_s);
        for (size_t part = playback->by_mouse ? HAND_COUNT : 0; part < COUNT_OF(colours); part++) {
            TrackedPose a = part < HAND_COUNT ? from->hands[part] : from->head;
            TrackedPose b = part < HAND_COUNT ? to->hands[part] : to->head;
            if (opacity > 0 && to->index == from->index + 1 && pose_is_valid(a) && pose_is_valid(b))
                sketch_line(sketch, a.pose.position, b.pose.position, 0.006F,
                            faded(rgb(colours[part]), opacity));
        }
    }
}

void reel_prepare(Reel *reel, bool from_outside, Graphics *graphics, Vec3 viewer) {
    const Moment *moment = &reel->moment;
    reel->vis->prepare(reel->instance, graphics, viewer);
    sketch_begin(&reel->sketch, graphics);
    InputFrame recorded = {0};
    for (Hand hand = 0; hand < HAND_COUNT; hand++)
        recorded.hands[hand] =
            (HandInput){reel->playback.by_mouse ? DEVICE_MOUSE : DEVICE_NONE, moment->hands[hand]};
    hands_sketch(&reel->sketch, &recorded, (float[HAND_COUNT]){0});
    if (from_outside) {
        add_head(&reel->sketch, moment->head.pose);
        add_trails(reel, &reel->sketch);
    }
}

void reel_draw(Reel *reel) {
    if (reel->vis->draw_behind)
        reel->vis->draw_behind(reel->instance);
    reel->vis->draw(reel->instance);
    sketch_draw(&reel->sketch);
}
