#include "vis/maps/model.h"

/* The defaults are those of Yang et al. 2020, section 3.2. */
const SettingSpec map_settings[] = {
    {"width_m", SETTING_NUMBER, "1", {0.1, 10}, NULL},
    {"distance_m", SETTING_NUMBER, "0.6", {0.2, 10}, NULL},
    {"below_eyes_m", SETTING_NUMBER, "0.1", {-2, 2}, NULL},
    {0},
};

const SettingSpec height_settings[] = {
    {"max_height_m", SETTING_NUMBER, "0.2", {0.01, 2}, NULL},
    {"shadows", SETTING_FLAG, "true", {0, 0}, NULL},
    {0},
};

MapModel map_model_make(const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    Vec3 offset = xyz(0, -(float)settings_number(settings, "below_eyes_m"),
                      -(float)settings_number(settings, "distance_m"));
    return (MapModel){
        .stimulus = stimulus,
        .pose =
            pose_compose(anchor, pose_at(offset, 0, -(float)settings_number(settings, "tilt_deg"))),
        .width_m = (float)settings_number(settings, "width_m"),
        .coloured = true,
    };
}

vec2s map_half_size(const MapModel *model) {
    Point size = model->stimulus->dataset->areas.size;
    return (vec2s){{(float)size.x * model->width_m / 2, (float)size.y * model->width_m / 2}};
}

vec2s map_plate_half_size(const MapModel *model) {
    vec2s half = map_half_size(model);
    float margin_m = 0.11F * model->width_m;
    float least_m = 0.22F * model->width_m; /* for the legends of a very narrow map */
    return (vec2s){{fmaxf(half.x + margin_m, least_m), fmaxf(half.y + margin_m, least_m)}};
}

Grabbable map_grabbable(const MapModel *model) {
    vec2s half = map_plate_half_size(model);
    return (Grabbable){model->pose, xyz(-half.x, -half.y, 0),
                       xyz(half.x, half.y, model->rise * model->max_height_m)};
}

Vec3 map_top_of(const MapModel *model, size_t area) {
    Point inside = model->stimulus->dataset->areas.items[area].inside;
    float share = (float)(model->stimulus->values[area] / VALUE_MAX);
    return xyz((float)inside.x * model->width_m, (float)inside.y * model->width_m,
               share * model->rise * model->max_height_m);
}

float map_tilt_deg(Pose pose) {
    Vec3 normal = pose_direction(pose, xyz(0, 0, 1));
    return glm_deg(atan2f(normal.y, hypotf(normal.x, normal.z)));
}
