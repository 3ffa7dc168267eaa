#include "vis/terrain/model.h"

const SettingSpec terrain_settings[] = {
    {"switching", SETTING_FLAG, "true"},
    {"width_m", SETTING_NUMBER, "1", {0.1, 10}},
    {"distance_m", SETTING_NUMBER, "0.8", {0.2, 10}},
    {"below_eyes_m", SETTING_NUMBER, "0.27", {-2, 2}},
    {"tilt_deg", SETTING_NUMBER, "55", {0, 90}},
    {"exaggeration", SETTING_NUMBER, "2.5", {0, 100}},
    {"shading", SETTING_NUMBER, "0.7", {0, 1}},
    {"mesh_cells", SETTING_WHOLE, "256", {8, 1024}},
    {"detail", SETTING_CHOICE, "distance", {0, 0}, "distance fixed"},
    {"level", SETTING_WHOLE, "1", {1, MAX_DETAIL_LEVELS}},
    {"detail_m", SETTING_NUMBER, "0.8", {0.05, 50}},
    {"detail_ratio", SETTING_NUMBER, "1.25", {1, 10}},
    {"slack_m", SETTING_NUMBER, "0.03", {0, 0.5}},
    {"palette", SETTING_CHOICE, "ylorbr", {0, 0}, PALETTE_NAMES},
    {"hatching", SETTING_FLAG, "true"},
    {"lines", SETTING_FLAG, "true"},
    {"statistics", SETTING_FLAG, "true"},
    {0},
};

static const float always_m = 1e9F;
/* Heights that are not in metres must not make a model without bounds. */
static const double tallest_in_widths = 10;

static void find_marked(TerrainModel *model, const Stimulus *stimulus) {
    const DataTable *part = data_tables_find(&stimulus->tables, "marked");
    const double *zones = data_table_values(part, "zone");
    const DataColumn *letters = data_table_column(part, "letter");
    model->marked_count = 0;
    for (size_t row = 0; zones && row < part->rows && row < MAX_MARKED; row++)
        if (terrain_zone(&model->terrain, zones[row]) != NOT_FOUND)
            model->marked[model->marked_count++] =
                (Marked){(size_t)zones[row], letters ? data_column_level(letters, row) : NULL};
}

static void choose_detail(TerrainModel *model, const Settings *settings) {
    bool fixed = text_equal(settings_text(settings, "detail"), "fixed");
    size_t finest = (size_t)settings_number(settings, "level") - 1;
    float reach_m = (float)settings_number(settings, "detail_m");
    for (size_t level = 0; level < MAX_DETAIL_LEVELS; level++) {
        model->opens_m[level] = level <= finest ? 0 : fixed ? always_m : reach_m;
        reach_m *= level > 0 ? (float)settings_number(settings, "detail_ratio") : 1;
    }
    model->slack_m = (float)settings_number(settings, "slack_m");
}

void terrain_model_start(TerrainModel *model, const Settings *settings, const Stimulus *stimulus,
                         Pose anchor) {
    const Terrain *terrain = &model->terrain;
    model->terrain = terrain_of(stimulus->dataset);
    summary_update(&model->summary, terrain, (size_t)settings_number(settings, "class_count"));
    find_marked(model, stimulus);
    choose_detail(model, settings);
    Vec3 offset = xyz(0, -(float)settings_number(settings, "below_eyes_m"),
                      -(float)settings_number(settings, "distance_m"));
    model->start_tilt_deg = (float)settings_number(settings, "tilt_deg");
    model->pose = pose_compose(anchor, pose_at(offset, 0, -model->start_tilt_deg));
    model->viewpoint = pose_point(pose_inverse(model->pose), anchor.position);
    model->width_m = (float)settings_number(settings, "width_m");
    double relief = (terrain->highest_m - terrain->lowest_m) / terrain->side_m *
                    settings_number(settings, "exaggeration");
    model->relief_m = model->width_m * (float)fmin(fmax(relief, 0), tallest_in_widths);
    model->shading = (float)settings_number(settings, "shading");
    model->mesh_cells = (size_t)settings_number(settings, "mesh_cells");
    model->palette = (Palette)settings_number(settings, "palette");
    model->classes = (Classification)settings_number(settings, "classes");
    model->hatching = settings_flag(settings, "hatching") && model->summary.hatches.count > 0;
    model->lines = settings_flag(settings, "lines") && terrain->lines_label;
    model->statistics = settings_flag(settings, "statistics");
}

void terrain_model_follow(TerrainModel *model, Vec3 head) {
    Vec3 away = glms_vec3_sub(pose_point(pose_inverse(model->pose), head), model->viewpoint);
    float distance_m = glms_vec3_norm(away);
    if (distance_m > model->slack_m)
        model->viewpoint = along(model->viewpoint, away, 1 - model->slack_m / distance_m);
}

vec2s terrain_model_half_size(const TerrainModel *model) {
    Point size = model->terrain.size;
    return glms_vec2_scale((vec2s){{(float)size.x, (float)size.y}}, model->width_m / 2);
}

Grabbable terrain_model_bounds(const TerrainModel *model) {
    vec2s half = terrain_model_half_size(model);
    return (Grabbable){model->pose, xyz(-half.x, -half.y, -PLINTH_M * model->width_m),
                       xyz(half.x, half.y, model->relief_m)};
}

Vec3 terrain_zone_place(const Terrain *terrain, size_t zone) {
    Point at = {terrain->x[zone], terrain->y[zone]};
    double share = (terrain_height_m(terrain, at) - terrain->lowest_m) /
                   (terrain->highest_m - terrain->lowest_m);
    return xyz((float)at.x, (float)at.y, isfinite(share) ? (float)share : 0);
}

Vec3 terrain_model_point(const TerrainModel *model, size_t zone) {
    return glms_vec3_mul(terrain_zone_place(&model->terrain, zone),
                         xyz(model->width_m, model->width_m, model->relief_m));
}

size_t terrain_model_level_at(const TerrainModel *model, size_t zone) {
    size_t level = model->terrain.levels - 1;
    for (; level > 0 && model->opens_m[level] > 0; level--) {
        size_t around = terrain_zone_with(&model->terrain, zone, level);
        if (around != NOT_FOUND && glms_vec3_distance(terrain_model_point(model, around),
                                                      model->viewpoint) >= model->opens_m[level])
            break;
    }
    return level;
}

Colour terrain_model_class_colour(const TerrainModel *model, size_t index) {
    return palette_at(model->palette, summary_shade(&model->summary, model->classes, index));
}
