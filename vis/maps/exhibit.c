#include "vis/maps/exhibit.h"

/* The defaults are those of Yang et al. 2020, section 3.2. */
const SettingSpec map_settings[] = {
    {"width_m", SETTING_NUMBER, "1", {0.1, 10}, NULL},
    {"below_eyes_m", SETTING_NUMBER, "0.1", {-2, 2}, NULL},
    {"pointing", SETTING_FLAG, "false", {0, 0}, NULL},
    {0},
};

const SettingSpec height_settings[] = {
    {"max_height_m", SETTING_NUMBER, "0.2", {0.01, 2}, NULL},
    {"shadows", SETTING_FLAG, "true", {0, 0}, NULL},
    {0},
};

/* Eyes comfortably turn about this far from where the head points. */
static const float facing_within_deg = 20;

void *exhibit_create(Arena *arena) {
    Exhibit *exhibit = ARENA_NEW(arena, Exhibit, 1);
    exhibit->arena = arena;
    return exhibit;
}

void exhibit_start(Exhibit *exhibit, const Settings *settings, const Stimulus *stimulus,
                   Pose anchor) {
    exhibit->settings = *settings;
    exhibit->stimulus = stimulus;
    exhibit->anchor = exhibit->head = anchor;
    exhibit->count = exhibit->first_shown = exhibit->shown_count = 0;
    exhibit->grab = (Grab){0};
    exhibit->choice.pointing = pointing_start(stimulus);
    pointer_start(&exhibit->pointer, stimulus, settings_flag(settings, "pointing"));
}

MapModel *exhibit_add(Exhibit *exhibit, const char *name, MapForm furthest, float bearing_deg,
                      float tilt_deg) {
    const Settings *settings = &exhibit->settings;
    size_t index = exhibit->count++;
    exhibit->shown_count++;
    exhibit->names[index] = name;
    exhibit->figures[index].current = false;
    Pose facing = pose_compose(exhibit->anchor, pose_at(xyz(0, 0, 0), -bearing_deg, 0));
    Vec3 offset = xyz(0, -(float)settings_number(settings, "below_eyes_m"),
                      -(float)settings_number(settings, "distance_m"));
    MapModel *map = &exhibit->maps[index];
    *map = (MapModel){exhibit->stimulus,
                      pose_compose(facing, pose_at(offset, 0, -tilt_deg)),
                      (float)settings_number(settings, "width_m"),
                      .areas = stimulus_areas(exhibit->stimulus),
                      .coloured = true,
                      .form = furthest};
    if (furthest.rise > 0) {
        map->max_height_m = (float)settings_number(settings, "max_height_m");
        map->shadows = settings_flag(settings, "shadows");
    }
    if (furthest.shrink > 0) {
        map->chart = &exhibit->chart;
        chart_size(&exhibit->chart, settings, exhibit->stimulus, exhibit->arena);
        exhibit_order_bars(exhibit, map);
    }
    return map;
}

void exhibit_order_bars(Exhibit *exhibit, const MapModel *map) {
    chart_order(&exhibit->chart, exhibit->stimulus,
                pose_compose(pose_inverse(map->pose), exhibit->head));
}

void exhibit_update(void *self, const InputFrame *input, OutputFrame *output) {
    Exhibit *exhibit = self;
    MapModel *shown = exhibit->maps + exhibit->first_shown;
    if (pose_is_valid(input->head))
        exhibit->head = input->head.pose;
    Grabbable objects[MAX_MAPS] = {0};
    for (size_t i = 0; i < exhibit->shown_count; i++)
        objects[i] = map_grabbable(&shown[i]);
    InputFrame rest = choice_update(&exhibit->choice, shown, exhibit->shown_count, input, output);
    grab_update(&exhibit->grab, objects, exhibit->shown_count, &rest, output);
    for (size_t i = 0; i < exhibit->shown_count; i++)
        shown[i].pose = objects[i].pose;
    pointer_update(&exhibit->pointer, shown, exhibit->shown_count, input, output);
}

/* The paper's three main views count 1, 2 and 3, and the transitions lie halfway between. */
static VisScalar view_of(const char *name, MapForm form) {
    static const char *const labels[] = {"choropleth", "choropleth-prism", "prism", "prism-bars",
                                         "bars"};
    int index = (form.rise > 0) + (form.rise == 1) + (form.shrink > 0) + (form.slide == 1);
    return (VisScalar){name, 1 + index / 2.0, labels[index]};
}

static const MapModel *map_nearest_gaze(const Exhibit *exhibit, float *out_angle_deg) {
    const MapModel *shown = exhibit->maps + exhibit->first_shown;
    const MapModel *nearest = shown;
    *out_angle_deg = INFINITY;
    for (const MapModel *map = shown; map < shown + exhibit->shown_count; map++) {
        Grabbable bounds = map_grabbable(map);
        float angle_deg = grabbable_angle_deg(&bounds, exhibit->head);
        nearest = angle_deg < *out_angle_deg ? map : nearest;
        *out_angle_deg = fminf(*out_angle_deg, angle_deg);
    }
    return nearest;
}

void exhibit_state(const void *self, VisState *out_state) {
    const Exhibit *exhibit = self;

    bool has_chart = false;
    for (size_t i = 0; i < exhibit->count; i++) {
        vis_state_add_object(out_state, exhibit->names[i], exhibit->maps[i].pose);
        has_chart = has_chart || exhibit->maps[i].chart;
    }
    float angle_deg = 0;
    const MapModel *faced = map_nearest_gaze(exhibit, &angle_deg);
    VisScalar held = {"held", 0, NULL};
    for (size_t i = 0; i < exhibit->shown_count; i++)
        if (grab_holds(&exhibit->grab, i))
            held = (VisScalar){"held", 1, exhibit->names[exhibit->first_shown + i]};
    vis_state_add(out_state, (VisScalar){"tilt_deg", map_tilt_deg(faced->pose), NULL});
    vis_state_add(out_state, held);
    vis_state_add(out_state, view_of("view", faced->form));
    vis_state_add(out_state, angle_deg <= facing_within_deg ? view_of("facing", faced->form)
                                                            : (VisScalar){"facing", 0, "none"});
    if (has_chart)
        vis_state_add(out_state,
                      (VisScalar){"order_deg",
                                  glm_deg(atan2f(exhibit->chart.across.y, exhibit->chart.across.x)),
                                  NULL});
    pointing_log(&exhibit->choice.pointing, out_state);
    if (exhibit->pointer.enabled)
        vis_state_add(out_state, pointer_state(&exhibit->pointer));
}

void exhibit_restore(void *self, const VisState *state) {
    Exhibit *exhibit = self;
    for (size_t i = 0; i < exhibit->count; i++)
        for (const VisObject *object = state->objects;
             object < state->objects + state->object_count; object++)
            if (text_equal(object->name, exhibit->names[i]))
                exhibit->maps[i].pose = object->pose;
    float order = glm_rad((float)vis_state_scalar(state, "order_deg").value);
    vec2s across = {{cosf(order), sinf(order)}};
    if (exhibit->chart.revision > 0 && glms_vec2_distance(across, exhibit->chart.across) > 1e-5F)
        chart_order_along(&exhibit->chart, exhibit->stimulus, across);
    exhibit->grab.holds[HAND_RIGHT].holding = vis_state_scalar(state, "held").value > 0;
    const MapModel *faced = exhibit->maps;
    for (const MapModel *map = faced; map < exhibit->maps + exhibit->count; map++)
        if (view_of("view", map->form).value == vis_state_scalar(state, "view").value)
            faced = map;
    if (exhibit->shown_count == 1)
        exhibit->first_shown = (size_t)(faced - exhibit->maps);
    pointing_restore(&exhibit->choice.pointing, state);
    pointer_restore(&exhibit->pointer, faced, vis_state_scalar(state, "pointed"));
}

Vec3 exhibit_top_point(const void *self) {
    const Exhibit *exhibit = self;
    Vec3 top_point = xyz(0, -1, -1);
    for (size_t i = 0; i < exhibit->count; i++) {
        Grabbable bounds = map_grabbable(&exhibit->maps[i]);
        Pose pose = pose_compose(pose_inverse(exhibit->anchor), bounds.pose);
        for (int end = 0; end < 2 && fabsf(pose.position.x) < -pose.position.z; end++) {
            Vec3 edge = pose_point(pose, xyz(0, end ? bounds.high.y : bounds.low.y, bounds.high.z));
            if (edge.z < -0.1F && edge.y / -edge.z > top_point.y / -top_point.z)
                top_point = edge;
        }
    }
    return top_point;
}

void exhibit_warm_up(void *self) {
    Exhibit *exhibit = self;
    exhibit->first_shown = 0;
    exhibit->shown_count = exhibit->count;
    for (MapModel *map = exhibit->maps; map < exhibit->maps + exhibit->count; map++)
        if (map->chart)
            map->form = (MapForm){1, 0.5F, 0.99F}; /* no real form has all the parts at once */
    if (exhibit->pointer.enabled)
        pointer_warm_up(&exhibit->pointer, exhibit->maps);
}

void exhibit_prepare(void *self, Graphics *graphics, Vec3 viewer) {
    Exhibit *exhibit = self;
    for (size_t i = 0; i < exhibit->shown_count; i++)
        figure_prepare(&exhibit->figures[exhibit->first_shown + i],
                       &exhibit->maps[exhibit->first_shown + i], grab_holds(&exhibit->grab, i),
                       graphics, viewer);
    choice_prepare(&exhibit->choice, exhibit->maps + exhibit->first_shown, exhibit->shown_count,
                   graphics, viewer);
    pointer_prepare(&exhibit->pointer, graphics, viewer);
    /* Far to near, for what is blended. */
    for (size_t i = 0; i < exhibit->shown_count; i++) {
        size_t at = i;
        const MapModel *map = &exhibit->maps[exhibit->first_shown + i];
        for (;
             at > 0 && glms_vec3_distance(exhibit->maps[exhibit->far_to_near[at - 1]].pose.position,
                                          viewer) < glms_vec3_distance(map->pose.position, viewer);
             at--)
            exhibit->far_to_near[at] = exhibit->far_to_near[at - 1];
        exhibit->far_to_near[at] = exhibit->first_shown + i;
    }
}

void exhibit_draw(void *self) {
    Exhibit *exhibit = self;
    for (size_t i = 0; i < exhibit->shown_count; i++)
        figure_draw_solid(&exhibit->figures[exhibit->far_to_near[i]]);
    for (size_t i = 0; i < exhibit->shown_count; i++)
        figure_draw_blended(&exhibit->figures[exhibit->far_to_near[i]]);
    sketch_draw(&exhibit->choice.sketch);
    pointer_draw(&exhibit->pointer);
}
