#include "vis/terrain/terrain.h"

#include "technique/class_settings.h"
#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"
#include "vis/interact/pick.h"
#include "vis/interact/simulated_handling.h"
#include "vis/terrain/board.h"
#include "vis/terrain/relief.h"

static const char *const class_names[CLASSIFICATIONS] = {"unclassed", "equal-interval", "quantile",
                                                         "box-plot"};
static const char *const viewpoint_names[] = {"viewpoint_x", "viewpoint_y", "viewpoint_z"};

typedef struct {
    TerrainModel model;
    Pose anchor;
    Grab grab;
    Pointing pointing; /* at the pins */
    bool switching;
    const char *level_names[MAX_MARKED]; /* in the log */
    bool fresh, pie_shown;
    Relief relief;
    Sketch board, pins;
} Tabletop;

static void *create(Arena *arena) {
    Tabletop *self = ARENA_NEW(arena, Tabletop, 1);
    for (size_t i = 0; i < MAX_MARKED; i++)
        self->level_names[i] = text_format(arena, "target_%zu_level", i + 1);
    return self;
}

static void show(void *vis, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    Tabletop *self = vis;
    terrain_model_start(&self->model, settings, stimulus, anchor);
    self->anchor = anchor;
    self->grab = (Grab){0};
    self->pointing = pointing_start(stimulus);
    self->fresh = true;
    self->switching = settings_flag(settings, "switching");
}

/* A monitor's camera, from which the mouse points, stands behind the head. Detail follows the head
 * as in a headset; but it gives way to a model that is pulled close, and stays in front of its
 * middle. */
static Vec3 viewer_of(const Tabletop *self, const InputFrame *input) {
    Vec3 head = input->head.pose.position;
    const HandInput *mouse = &input->hands[HAND_RIGHT];
    if (mouse->device != DEVICE_MOUSE)
        return head;
    Vec3 camera = mouse->aim.pose.position;
    Vec3 ahead = pose_forward(self->anchor);
    float depth_m = glms_vec3_dot(glms_vec3_sub(self->model.pose.position, camera), ahead);
    float back_m = fmaxf(glms_vec3_distance(camera, head), 1e-3F);
    return glms_vec3_lerp(camera, head, glm_clamp_zo(0.7F * depth_m / back_m));
}

static RoundSign head_of_pin(const TerrainModel *model, Marked marked) {
    Vec3 ground = terrain_model_point(model, marked.zone);
    return (RoundSign){
        pose_point(model->pose, along(ground, xyz(0, 0.6F, 0.8F), 0.07F * model->width_m)),
        (marked.letter ? 0.018F : 0.008F) * model->width_m};
}

static void update(void *vis, const InputFrame *input, OutputFrame *output) {
    Tabletop *self = vis;
    RoundSign heads[MAX_MARKED];
    for (size_t i = 0; i < self->model.marked_count; i++)
        heads[i] = head_of_pin(&self->model, self->model.marked[i]);
    InputFrame rest =
        pointing_at_signs(&self->pointing, heads, self->model.marked_count, input, output);
    Grabbable bounds = terrain_model_bounds(&self->model);
    grab_update(&self->grab, &bounds, 1, &rest, output);
    self->model.pose = bounds.pose;
    if (pose_is_valid(input->head))
        terrain_model_follow(&self->model, viewer_of(self, input));

    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        if (!self->switching || (press->kind != PRESS_LEFT && press->kind != PRESS_RIGHT) ||
            press->value != 0)
            continue;
        self->model.classes =
            (self->model.classes + (press->kind == PRESS_RIGHT ? 1 : CLASSIFICATIONS - 1)) %
            CLASSIFICATIONS;
        output->vibration[press->hand] = 0.3F;
    }
}

static void state(const void *vis, VisState *out_state) {
    const Tabletop *self = vis;
    const TerrainModel *model = &self->model;
    bool held = grab_holds(&self->grab, 0);
    vis_state_add_object(out_state, "map", model->pose);
    vis_state_add(out_state, (VisScalar){"held", held, held ? "map" : NULL});
    pointing_log(&self->pointing, out_state);
    vis_state_add(out_state,
                  (VisScalar){"classes", model->classes + 1, class_names[model->classes]});
    for (size_t axis = 0; axis < COUNT_OF(viewpoint_names); axis++)
        vis_state_add(out_state, (VisScalar){viewpoint_names[axis], model->viewpoint.raw[axis]});
    for (size_t i = 0; i < model->marked_count; i++) {
        size_t zone = model->marked[i].zone;
        vis_state_add(out_state, (VisScalar){self->level_names[i],
                                             (double)terrain_model_level_at(model, zone) + 1,
                                             data_column_level(model->terrain.ids, zone)});
    }
}

static void restore(void *vis, const VisState *logged) {
    Tabletop *self = vis;
    TerrainModel *model = &self->model;
    const Pose *pose = vis_state_object(logged, "map");
    model->pose = pose ? *pose : model->pose;
    self->grab.holds[HAND_RIGHT].holding = vis_state_scalar(logged, "held").value > 0;
    pointing_restore(&self->pointing, logged);
    double classes = vis_state_scalar(logged, "classes").value;
    if (classes >= 1 && classes <= CLASSIFICATIONS)
        model->classes = (Classification)(classes - 1);
    for (size_t axis = 0; axis < COUNT_OF(viewpoint_names); axis++) {
        double at = vis_state_scalar(logged, viewpoint_names[axis]).value;
        model->viewpoint.raw[axis] = isnan(at) ? model->viewpoint.raw[axis] : (float)at;
    }
}

static Vec3 top_point(const void *vis) {
    const Tabletop *self = vis;
    return pose_point(pose_inverse(self->anchor), board_top(&self->model));
}

static void warm_up(void *vis) {
    ((Tabletop *)vis)->model.statistics = true;
}

/* A pin stands in a target, so that one behind a hill is found. */
static void add_pin(const TerrainModel *model, Marked marked, Vec3 viewer, Sketch *sketch) {
    float scale = model->width_m;
    Vec3 ground = terrain_model_point(model, marked.zone);
    Vec3 foot = pose_point(model->pose, along(ground, xyz(0, 0, 1), -0.002F * scale));
    RoundSign head = head_of_pin(model, marked);
    Vec3 tip = head.centre;
    sketch_line(sketch, foot, tip, 0.0034F * scale, rgb(THEME_TEXT));
    sketch_line(sketch, foot, tip, 0.002F * scale, rgb(THEME_TARGET));
    const Label *letter =
        marked.letter ? annotate_label(sketch->quads.graphics, marked.letter, true, 8) : NULL;
    float radius_m = head.radius_m;
    float width_m = radius_m * (letter ? fmaxf(2, 1.3F * letter->width + 1) : 2);
    sketch->plane = pose_facing(tip, viewer);
    for (int core = 0; core < 2; core++) {
        float rim_m = core ? 0 : 0.0013F * scale;
        sketch_box(sketch, box_around(0, 0, width_m + 2 * rim_m, 2 * (radius_m + rim_m)),
                   radius_m + rim_m, 0, rgb(core ? THEME_TARGET_GROUND : THEME_TEXT));
    }
    if (letter)
        sketch_label(sketch, letter, 0, 0,
                     (Ink){1.3F * radius_m, rgb(0xFFFFFF), false, 0.5F, 0.5F});
}

static void prepare(void *vis, Graphics *graphics, Vec3 viewer) {
    Tabletop *self = vis;
    TerrainModel *model = &self->model;
    if (model->summary.count == 0)
        return;
    /* A new stimulus goes through every legend, so that no switch has to set text. */
    for (size_t left = self->fresh ? CLASSIFICATIONS : 1; left > 0; left--) {
        model->classes = (model->classes + self->fresh) % CLASSIFICATIONS;
        sketch_begin(&self->board, graphics);
        board_sketch(model, viewer, &self->board);
    }
    sketch_begin(&self->pins, graphics);
    for (size_t i = 0; i < model->marked_count; i++)
        if (i == 0 || model->marked[i].letter) {
            add_pin(model, model->marked[i], viewer, &self->pins);
            pointing_add_rings(&self->pointing, &self->pins, i,
                               head_of_pin(model, model->marked[i]).radius_m);
        }
    pointing_add_beams(&self->pointing, &self->pins);
    relief_prepare(&self->relief, model, board_pie(model), self->fresh, graphics);
    self->pie_shown = model->statistics && board_faces(model, viewer);
    self->fresh = false;
}

static void draw(void *vis) {
    Tabletop *self = vis;
    if (self->model.summary.count == 0)
        return;
    relief_draw(&self->relief);
    sketch_draw(&self->board);
    if (self->pie_shown)
        relief_draw_pie(&self->relief);
    sketch_draw(&self->pins);
}

static bool fits(const Settings *settings, const Dataset *dataset, Error *error) {
    size_t levels = terrain_of(dataset).levels;
    if (settings_number(settings, "level") <= (double)levels)
        return true;
    error_set(error, "there is no level %s: the coarsest is %zu", settings_text(settings, "level"),
              levels);
    error_hint(error, "lower `level`, or give the dataset more levels");
    return error_blame(error, "level");
}

static bool switches(const Settings *settings, bool asked) {
    (void)asked;
    return settings_flag(settings, "switching");
}

const Vis terrain_vis = {.schema = {.name = "terrain",
                                    .specs = {terrain_settings, class_settings},
                                    .dataset_kind = "terrain",
                                    .fits = fits},
                         .handling = &simulated_leaning_back,

                         .create = create,
                         .show = show,
                         .update = update,
                         .state = state,
                         .restore = restore,
                         .top_point = top_point,
                         .warm_up = warm_up,
                         .prepare = prepare,
                         .draw = draw,
                         .sideways = "Change classes",
                         .has_sideways = switches,
                         .phrases = board_phrases};
