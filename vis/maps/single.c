/* The conditions of the first study: one map that keeps its form however it is held. */
#include "vis/maps/figure.h"
#include "vis/maps/maps.h"

typedef struct {
    MapModel model;
    Grab grab;
    Figure figure;
} Single;

static const SettingSpec tilted[] = {{"tilt_deg", SETTING_NUMBER, "45", {0, 90}, NULL}, {0}};
static const SettingSpec prism_settings[] = {{"coloured", SETTING_FLAG, "true", {0, 0}, NULL}, {0}};

static void *create(Arena *arena) {
    return ARENA_NEW(arena, Single, 1);
}

static void show_choropleth(void *self, const Settings *settings, const Stimulus *stimulus,
                            Pose anchor) {
    Single *single = self;
    single->model = map_model_make(settings, stimulus, anchor);
    single->grab = (Grab){0};
    single->figure.current = false;
}

static void show_prism(void *self, const Settings *settings, const Stimulus *stimulus,
                       Pose anchor) {
    show_choropleth(self, settings, stimulus, anchor);
    MapModel *model = &((Single *)self)->model;
    model->max_height_m = (float)settings_number(settings, "max_height_m");
    model->shadows = settings_flag(settings, "shadows");
    model->coloured = settings_flag(settings, "coloured");
    model->rise = 1;
}

static void update(void *self, const InputFrame *input, Haptics *haptics) {
    Single *single = self;
    Grabbable map = map_grabbable(&single->model);
    grab_update(&single->grab, &map, 1, input, haptics);
    single->model.pose = map.pose;
}

static void state(const void *self, VisState *out_state) {
    const Single *single = self;
    *out_state = (VisState){
        {{"map", single->model.pose}},
        1,
        {{"tilt_deg", map_tilt_deg(single->model.pose)}, {"held", grab_holds(&single->grab, 0)}},
        2,
    };
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    Single *single = self;
    figure_prepare(&single->figure, &single->model, graphics, viewer);
}

static void draw(void *self) {
    figure_draw(&((Single *)self)->figure);
}

const VisKind choropleth_vis = {
    {"choropleth", {map_settings, tilted}}, create, show_choropleth, update, state, prepare, draw,
};

const VisKind prism_vis = {
    {"prism", {map_settings, tilted, height_settings, prism_settings}},
    create,
    show_prism,
    update,
    state,
    prepare,
    draw,
};
