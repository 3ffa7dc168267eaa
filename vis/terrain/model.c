#include "vis/terrain/model.h"

#include <assert.h>

const SettingSpec terrain_settings[] = {
    {.name = "switching", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "width_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.1, 10}},
    {.name = "distance_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.2, 10}},
    {.name = "below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.27", .limits = {-2, 2}},
    {.name = "tilt_deg", .type = SETTING_NUMBER, .fallback = "55", .limits = {0, 90}},
    {.name = "exaggeration", .type = SETTING_NUMBER, .fallback = "2.5", .limits = {0, 100}},
    {.name = "shading", .type = SETTING_NUMBER, .fallback = "0.7", .limits = {0, 1}},
    {.name = "mesh_cells", .type = SETTING_WHOLE, .fallback = "256", .limits = {8, 1024}},
    {.name = "detail", .type = SETTING_CHOICE, .fallback = "distance", .choices = "distance fixed"},
    {.name = "level", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, TERRAIN_MAX_LEVELS}},
    {.name = "detail_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.05, 50}},
    {.name = "detail_ratio", .type = SETTING_NUMBER, .fallback = "1.25", .limits = {1, 10}},
    {.name = "slack_m", .type = SETTING_NUMBER, .fallback = "0.03", .limits = {0, 0.5}},
    {.name = "palette", .type = SETTING_CHOICE, .fallback = "ylorbr", .choices = PALETTE_NAMES},
    {.name = "hatching", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "lines", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "statistics", .type = SETTING_FLAG, .fallback = "true"},
    {0},
};

static const float any_distance_m = 1e9F;
/* Heights in the wrong unit, or an undeclared marker for holes, make a model far taller than this.
 */
static const double max_relief_in_widths = 10;

static double relief_in_widths(const Terrain *terrain, const Settings *settings) {
    return (terrain->highest_m - terrain->lowest_m) / terrain->side_m *
           settings_number(settings, "exaggeration");
}

bool terrain_model_fits(const Settings *settings, const Dataset *dataset, Error *error) {
    Terrain terrain = terrain_of(dataset);
    if (settings_number(settings, "level") > (double)terrain.levels) {
        error_set(error, "there is no level %s: the coarsest is %zu",
                  settings_text(settings, "level"), terrain.levels);
        return error_hint_about_setting(error, "level",
                                        "lower `level`, or give the dataset more levels");
    }
    if (relief_in_widths(&terrain, settings) > max_relief_in_widths) {
        error_set(error, "the model would be %.3g times as tall as it is wide, and the limit is %g",
                  relief_in_widths(&terrain, settings), max_relief_in_widths);
        return error_hint_about_setting(
            error, "exaggeration",
            "lower `exaggeration`, or check the dataset's `elevation_unit_m`, "
            "`elevation_crs` and `no_data`");
    }
    return true;
}

static void find_targets(TerrainModel *model, const Stimulus *stimulus) {
    const DataTable *table = data_tables_find(&stimulus->tables, "marked");
    const double *zones = data_table_values(table, "zone");
    const DataColumn *letters = data_table_column(table, "letter");
    model->target_count = 0;
    for (size_t row = 0; zones && row < table->rows; row++) {
        TerrainTarget target = {.zone = terrain_zone_numbered(&model->terrain, zones[row]),
                                .letter = letters ? data_column_level(letters, row) : NULL};
        if (target.zone != NOT_FOUND)
            ARENA_PUSH(model->arena, model->targets, model->target_count, target);
    }
}

static void choose_detail(TerrainModel *model, const Settings *settings) {
    bool fixed = text_equal(settings_text(settings, "detail"), "fixed");
    size_t finest = (size_t)settings_number(settings, "level") - 1;
    float reach_m = (float)settings_number(settings, "detail_m");
    for (size_t level = 0; level < TERRAIN_MAX_LEVELS; level++) {
        model->split_within_m[level] = level <= finest ? 0 : fixed ? any_distance_m : reach_m;
        reach_m *= level > 0 ? (float)settings_number(settings, "detail_ratio") : 1;
    }
    model->slack_m = (float)settings_number(settings, "slack_m");
}

void terrain_model_start(TerrainModel *model, const Settings *settings, const Stimulus *stimulus,
                         Pose anchor) {
    const Terrain *terrain = &model->terrain;
    model->terrain = terrain_of(stimulus->dataset);
    terrain_summary_update(&model->summary, terrain,
                           (size_t)settings_number(settings, "class_count"));
    find_targets(model, stimulus);
    choose_detail(model, settings);
    model->start_tilt_deg = (float)settings_number(settings, "tilt_deg");
    model->pose = grab_start_pose(settings, anchor);
    model->viewpoint = pose_point(pose_inverse(model->pose), anchor.position);
    model->width_m = (float)settings_number(settings, "width_m");
    /* A stored study is replayed without being checked, so the limit is applied here too. */
    model->relief_m = model->width_m * (float)fmin(fmax(relief_in_widths(terrain, settings), 0),
                                                   max_relief_in_widths);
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
    return (Grabbable){.pose = model->pose,
                       .low = xyz(-half.x, -half.y, -TERRAIN_BASE_M * model->width_m),
                       .high = xyz(half.x, half.y, model->relief_m)};
}

Vec3 terrain_zone_place(const Terrain *terrain, size_t zone) {
    assert(zone < terrain->first_zones[terrain->levels]);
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
    assert(model->terrain.levels > 0);
    size_t level = model->terrain.levels - 1;
    for (; level > 0 && model->split_within_m[level] > 0; level--) {
        size_t around = terrain_zone_containing(&model->terrain, zone, level);
        if (around != NOT_FOUND &&
            glms_vec3_distance(terrain_model_point(model, around), model->viewpoint) >=
                model->split_within_m[level])
            break;
    }
    return level;
}

Colour terrain_model_class_colour(const TerrainModel *model, size_t index) {
    return palette_at(model->palette,
                      terrain_summary_shade(&model->summary, model->classes, index));
}
