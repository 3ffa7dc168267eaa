/* Counts the drawing of one eye with GL queries, in the first condition of a protocol that
 * bench/imaxes.py writes. With --handle, a scripted hand and head then work the matrix. Prints a
 * line of JSON for each run of frames. */
#include "app/commands/command_line.h"
#include "app/commands/preview.h"
#include "app/displays/display.h"
#include "app/frame/draw_room.h"
#include "technique/vis.h"
#include "vis/gl/draw_meter.h"

#include <math.h>

enum { RATE_HZ = 90, MOVING_FRAMES = 8, MAX_SETTLING_FRAMES = 400, STILL_FRAMES = 3 };

typedef struct {
    const Vis *vis;
    void *instance;
    Graphics *graphics;
    RenderTarget target;
    InputFrame input;
    uint64_t picture_hash;
    /* Of the run so far. */
    size_t frames, last_change;
    DrawCost most;
} Scene;

static void update(Scene *scene, size_t frames) {
    for (size_t i = 0; i < frames; i++) {
        scene->input.display_ns += 1000 * 1000 * 1000 / RATE_HZ;
        scene->vis->update(scene->instance, &scene->input, &(OutputFrame){0});
        scene->input.press_count = 0;
    }
}

static uint64_t hash_of_picture(const RenderTarget *target) {
    Arena scratch = {0};
    const uint8_t *pixels = target_read(target, &scratch);
    uint64_t hash = 0;
    for (size_t i = 0; i < 3 * (size_t)target->width * (size_t)target->height; i++)
        hash = 31 * hash + pixels[i];
    arena_clear(&scratch);
    return hash;
}

/* What is drawn once for both eyes counts in full. */
static DrawCost draw_frame(Scene *scene) {
    View view = {.pose = scene->input.head.pose,
                 .tan_left = -1.18F,
                 .tan_right = 1.18F,
                 .tan_down = -1.3F,
                 .tan_up = 1.3F,
                 .width = BUDGET_EYE_WIDTH,
                 .height = BUDGET_EYE_HEIGHT};
    update(scene, 1);
    DrawMeter meter = draw_meter_begin(scene->graphics);
    scene->vis->prepare(scene->instance, scene->graphics, view.pose.position);
    draw_room(&scene->target, scene->graphics, &view);
    scene->vis->draw(scene->instance);
    DrawCost cost = draw_meter_end(&meter);
    target_resolve(&scene->target);
    uint64_t hash = hash_of_picture(&scene->target);
    scene->frames++;
    scene->last_change = hash != scene->picture_hash ? scene->frames : scene->last_change;
    scene->picture_hash = hash;
    scene->most = (DrawCost){.calls = fmax(scene->most.calls, cost.calls),
                             .vertices = fmax(scene->most.vertices, cost.vertices),
                             .fragments = fmax(scene->most.fragments, cost.fragments)};
    return cost;
}

static void end_run(Scene *scene, const char *name) {
    printf("{\"name\": \"%s\", \"frames\": %zu, \"last_change\": %zu, \"calls\": %.0f, "
           "\"vertices\": %.0f, \"screens\": %.2f}\n",
           name, scene->frames, scene->last_change, scene->most.calls, scene->most.vertices,
           scene->most.fragments / (BUDGET_EYE_WIDTH * BUDGET_EYE_HEIGHT));
    fflush(stdout);
    scene->frames = scene->last_change = 0;
    scene->most = (DrawCost){0};
}

/* Until no picture of a cell is drawn, which is when a frame has no more than these calls. */
static void settle(Scene *scene, double steady_calls) {
    while (draw_frame(scene).calls > steady_calls && scene->frames < MAX_SETTLING_FRAMES)
        continue;
}

static void put_hand(Scene *scene, Vec3 from_eyes) {
    Vec3 position = glms_vec3_add(from_eyes, xyz(0, STANDING_EYES_M, 0));
    HandInput *hand = &scene->input.hands[HAND_RIGHT];
    hand->device = DEVICE_INDEX;
    hand->grip = (TrackedPose){pose_at(position, 0, 0), POSE_TRACKED};
    hand->aim = (TrackedPose){pose_at(position, 180, 0), POSE_TRACKED};
}

/* Takes what is at `from`, and moves it by `step` in each frame. It may then put it `back`. */
static void drag(Scene *scene, const char *name, Vec3 from, Vec3 step, size_t frames, bool back) {
    put_hand(scene, from);
    update(scene, RATE_HZ);
    input_press(&scene->input, (Press){.kind = PRESS_TRIGGER, .hand = HAND_RIGHT});
    scene->input.hands[HAND_RIGHT].trigger_held = true;
    update(scene, 1);
    for (size_t i = 1; i <= frames; i++) {
        put_hand(scene, along(from, step, (float)i));
        draw_frame(scene);
    }
    end_run(scene, name);
    if (back)
        put_hand(scene, from);
    update(scene, RATE_HZ);
    scene->input.hands[HAND_RIGHT].trigger_held = false;
    update(scene, 1);
    put_hand(scene, xyz(0, -1, 0));
    update(scene, RATE_HZ);
}

static void move_head(Scene *scene, Vec3 from_start) {
    scene->input.head = (TrackedPose){
        pose_at(glms_vec3_add(from_start, xyz(0, STANDING_EYES_M, 0)), 0, 0), POSE_TRACKED};
}

/* The level axes lie at the height of the eyes, 0.6 m away. One runs from -0.04 to 0.24 m. */
static void handle_matrix(Scene *scene, double steady_calls) {
    Vec3 aside = xyz(0.003F, 0, 0);
    drag(scene, "carrying the matrix", xyz(0.1F, 0.14F, -0.6F), aside, MOVING_FRAMES, true);
    drag(scene, "moving an axis in it", xyz(0.1F, 0, -0.6F), aside, MOVING_FRAMES, true);
    drag(scene, "dragging a filter", xyz(0.22F, 0.032F, -0.6F), xyz(-0.008F, 0, 0), MOVING_FRAMES,
         false);
    settle(scene, steady_calls);
    end_run(scene, "after the drag");
    move_head(scene, xyz(0.1F, 0.14F, -0.4F));
    settle(scene, steady_calls);
    end_run(scene, "leaning in to 0.2 m");
    move_head(scene, xyz(0.1F, 2.1F, 1.4F));
    settle(scene, steady_calls);
    end_run(scene, "all of it, from 2 m");
    move_head(scene, xyz(0, 0, 0));
    drag(scene, "pulling an axis out", xyz(0.1F, 0, -0.6F), xyz(0, -0.1F, 0), 1, true);
}

/* Returns the calls of a steady frame. It is steady once the calls for pictures have stopped. */
static double count_start(Scene *scene) {
    DrawCost cost = draw_frame(scene);
    end_run(scene, "first frame");
    for (size_t same = 0; same < STILL_FRAMES && scene->frames < MAX_SETTLING_FRAMES;) {
        DrawCost next = draw_frame(scene);
        same = next.vertices == cost.vertices && next.calls < scene->most.calls ? same + 1 : 0;
        cost = next;
    }
    end_run(scene, "the next frames");
    cost = draw_frame(scene);
    end_run(scene, "steady");
    return cost.calls;
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    DisplayDevice *display = protocol
                                 ? offscreen_display_create(BUDGET_EYE_WIDTH, BUDGET_EYE_HEIGHT,
                                                            true, context->fonts, &context->error)
                                 : NULL;
    if (!display)
        return false;
    Step step = preview_exploration(protocol, &context->arena);
    Trial trial = step_trial(protocol, &step, &context->arena);
    Scene scene = {.vis = trial.vis,
                   .instance = trial.vis->create(&context->arena),
                   .graphics = display->graphics,
                   .target = {.flat = true},
                   .input = {.attending = true}};
    move_head(&scene, xyz(0, 0, 0));
    trial.vis->show(scene.instance, &trial.vis_settings, &trial.stimulus, scene.input.head.pose);
    if (command_option(context, "handle")) {
        handle_matrix(&scene, count_start(&scene));
    } else {
        draw_frame(&scene);
        end_run(&scene, "any frame");
    }
    bool ok = graphics_check(display->graphics, &context->error);
    display->destroy(display);
    return ok;
}

int main(int count, char **arguments) {
    static const Command command = {.name = "imaxes-drawing",
                                    .operand = "PROTOCOL",
                                    .summary = "Counts the drawing of ImAxes.",
                                    .example = "",
                                    .run = run,
                                    .options = {{"handle", NULL, "work the matrix too"}}};
    return command_main(&command, count, arguments);
}
