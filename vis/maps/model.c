#include "vis/maps/model.h"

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

Box map_chart_box(const MapModel *model) {
    const Chart *chart = model->chart;
    float half_m = chart->width_m / 2 + 0.11F * model->width_m;
    float margin_m = 0.03F * model->width_m;
    return (Box){-half_m,
                 chart_baseline_m(chart, chart->rows - 1) - NAME_LENGTH_EM * chart->name_size_m -
                     margin_m,
                 half_m, chart->top_row_m + chart->bar_height_m + margin_m};
}

Vec3 map_handle_at(const MapModel *model) {
    return xyz(0, -map_plate_half_size(model).y - 0.06F, 0);
}

Grabbable map_grabbable(const MapModel *model) {
    vec2s half = map_plate_half_size(model);
    Grabbable map = {model->pose, xyz(-half.x, -half.y, 0),
                     xyz(half.x, half.y, map_height_m(model))};
    if (model->form.slide > 0) {
        Box box = map_chart_box(model);
        vec2s end = glms_vec2_scale(model->chart->across, box.right);
        end = (vec2s){{fabsf(end.x) + 0.05F, fabsf(end.y) + 0.05F}};
        map.low = glms_vec3_lerp(map.low, xyz(-end.x, -end.y, box.bottom), model->form.slide);
        map.high = glms_vec3_lerp(map.high, xyz(end.x, end.y, box.top), model->form.slide);
    }
    return map;
}

float map_height_m(const MapModel *model) {
    if (model->form.slide > 0)
        return glm_lerp(model->max_height_m, model->chart->bar_height_m, model->form.slide);
    return model->form.rise * model->max_height_m;
}

float map_shade_of(const MapModel *model, double value) {
    const Classes *classes = &model->classes;
    return (float)(classes->count ? classes_shade(classes, classes_find(classes, value))
                                  : value / VALUE_MAX);
}

vec2s map_bar_half_size(const MapModel *model) {
    float count = (float)model->stimulus->dataset->areas.count;
    float standing_m = model->form.shrink * model->width_m * fminf(0.075F / sqrtf(count), 0.015F);
    /* Gaps between bars that are narrower than a few pixels would only shimmer. */
    float pitch_m = model->chart->pitch_m;
    float charted_m = pitch_m * (pitch_m > 0.004F ? 0.4F : 0.5F);
    return (vec2s){{glm_lerp(standing_m, charted_m, model->form.slide),
                    glm_lerp(standing_m, 0, model->form.slide)}};
}

/* A standing bar is square, so which axis it starts from cannot be seen. */
vec2s map_bar_axis(const MapModel *model) {
    return glms_vec2_normalize(
        glms_vec2_lerp(chart_nearest_axis(model->chart), model->chart->across, model->form.slide));
}

Vec3 map_foot_of(const MapModel *model, size_t area) {
    Point inside = model->stimulus->dataset->areas.items[area].inside;
    Vec3 foot = xyz((float)inside.x * model->width_m, (float)inside.y * model->width_m, 0);
    if (model->form.slide == 0)
        return foot;
    vec2s across = model->chart->across;
    vec2s place = model->chart->places[area];
    return glms_vec3_lerp(foot, xyz(across.x * place.x, across.y * place.x, place.y),
                          model->form.slide);
}

Vec3 map_top_of(const MapModel *model, size_t area) {
    Vec3 top = map_foot_of(model, area);
    top.z += (float)(model->areas.values[area] / VALUE_MAX) * map_height_m(model);
    return top;
}

float map_tilt_deg(Pose pose) {
    Vec3 normal = pose_direction(pose, xyz(0, 0, 1));
    return glm_deg(atan2f(normal.y, hypotf(normal.x, normal.z)));
}
