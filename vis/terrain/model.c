#include "vis/terrain/model.h"

#include <assert.h>
#include <string.h>

const SettingSpec terrain_settings[] = {
    {.name = "switching", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "width_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.1, 10}},
    {.name = "distance_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.2, 10}},
    {.name = "below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.27", .limits = {-2, 2}},
    {.name = "tilt_deg", .type = SETTING_NUMBER, .fallback = "55", .limits = {0, 90}},
    {.name = "exaggeration", .type = SETTING_NUMBER, .fallback = "2.5", .limits = {0, 100}},
    {.name = "shading", .type = SETTING_NUMBER, .fallback = "0.7", .limits = {0, 1}},
    {.name = "shading_exaggeration", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 100}},
    {.name = "shade_targets", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "mesh_cells", .type = SETTING_WHOLE, .fallback = "256", .limits = {8, 1024}},
    {.name = "detail", .type = SETTING_CHOICE, .fallback = "distance", .choices = "distance fixed"},
    {.name = "level", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, TERRAIN_MAX_LEVELS}},
    {.name = "detail_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.05, 50}},
    {.name = "detail_ratio", .type = SETTING_NUMBER, .fallback = "1.25", .limits = {1, 10}},
    {.name = "slack_m", .type = SETTING_NUMBER, .fallback = "0.03", .limits = {0, 0.5}},
    {.name = "values_as",
     .type = SETTING_CHOICE,
     .fallback = "colour",
     .choices = "colour hatching"},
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

static double relief_in_widths(const Terrain *terrain, const Settings *settings, const char *name) {
    return (terrain->highest_m - terrain->lowest_m) / terrain->side_m *
           settings_number(settings, name);
}

/* A stored study is replayed without being checked, so the limit is applied here too. */
static float relief_m(const TerrainModel *model, const Settings *settings, const char *name) {
    double widths = relief_in_widths(&model->terrain, settings, name);
    return model->width_m * (float)fmin(fmax(widths, 0), max_relief_in_widths);
}

static bool hatches_values(const Settings *settings) {
    return text_equal(settings_text(settings, "values_as"), "hatching");
}

bool terrain_model_check(const Settings *settings, Error *error) {
    bool box_plot = (Classification)settings_number(settings, "classes") == CLASSES_BOX;
    bool other_count = settings_given(settings, "class_count") &&
                       settings_number(settings, "class_count") != TERRAIN_HATCH_CLASSES;
    if (!hatches_values(settings) || !(box_plot || other_count))
        return true;
    error_set(error, "hatching has three classes, of equal intervals or of quantiles");
    return box_plot
               ? error_hint_about_setting(error, "classes", "give `equal-interval` or `quantile`")
               : error_hint_about_setting(error, "class_count", "leave `class_count` out");
}

bool terrain_model_fits(const Settings *settings, const Dataset *dataset, Error *error) {
    Terrain terrain = terrain_of(dataset);
    if (settings_number(settings, "level") > (double)terrain.levels) {
        error_set(error, "there is no level %s: the coarsest is %zu",
                  settings_text(settings, "level"), terrain.levels);
        return error_hint_about_setting(error, "level",
                                        "lower `level`, or give the dataset more levels");
    }
    double widths = relief_in_widths(&terrain, settings, "exaggeration");
    if (widths > max_relief_in_widths) {
        error_set(error, "the model would be %.3g times as tall as it is wide, and the limit is %g",
                  widths, max_relief_in_widths);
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

static void find_split_zones(TerrainModel *model, const Stimulus *stimulus) {
    size_t count = model->terrain.first_zones[model->terrain.levels];
    model->stays_split = arena_reserve(model->arena, model->stays_split, count + 1, sizeof(bool));
    memset(model->stays_split, 0, count * sizeof(bool));
    const DataTable *table = data_tables_find(&stimulus->tables, "split");
    const double *zones = data_table_values(table, "zone");
    for (size_t row = 0; zones && row < table->rows; row++) {
        size_t zone = terrain_zone_numbered(&model->terrain, zones[row]);
        if (zone != NOT_FOUND)
            model->stays_split[zone] = true;
    }
}

static void choose_classes(TerrainModel *model, const Settings *settings) {
    bool alone = hatches_values(settings);
    terrain_summary_update(&model->summary, &model->terrain,
                           alone ? TERRAIN_HATCH_CLASSES
                                 : (size_t)settings_number(settings, "class_count"));
    model->classes = (Classification)settings_number(settings, "classes");
    if (alone && model->classes != CLASSES_QUANTILE)
        model->classes = CLASSES_EQUAL;
    bool second = settings_flag(settings, "hatching") && model->summary.hatches.count > 0;
    model->hatched = alone ? TERRAIN_COLOURED : second ? TERRAIN_HATCHED : NOT_FOUND;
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
    model->terrain = terrain_of_stimulus(stimulus);
    find_targets(model, stimulus);
    find_split_zones(model, stimulus);
    choose_classes(model, settings);
    choose_detail(model, settings);
    model->start_tilt_deg = (float)settings_number(settings, "tilt_deg");
    model->pose = grab_start_pose(settings, anchor);
    model->viewpoint = pose_point(pose_inverse(model->pose), anchor.position);
    model->width_m = (float)settings_number(settings, "width_m");
    model->relief_m = relief_m(model, settings, "exaggeration");
    model->shaded_relief_m = settings_flag(settings, "shading_exaggeration")
                                 ? relief_m(model, settings, "shading_exaggeration")
                                 : model->relief_m;
    model->shades_targets = settings_flag(settings, "shade_targets");
    model->shading = (float)settings_number(settings, "shading");
    model->mesh_cells = (size_t)settings_number(settings, "mesh_cells");
    model->palette = (Palette)settings_number(settings, "palette");
    model->lines = settings_flag(settings, "lines") && terrain->lines_label;
    model->statistics =
        settings_flag(settings, "statistics") &&
        data_table_number(data_tables_find(&stimulus->tables, "board"), "hide_statistics") != 1;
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
        if (around != NOT_FOUND && !model->stays_split[around] &&
            glms_vec3_distance(terrain_model_point(model, around), model->viewpoint) >=
                model->split_within_m[level])
            break;
    }
    return level;
}

bool terrain_model_can_class(const TerrainModel *model, Classification kind) {
    return model->hatched != TERRAIN_COLOURED || kind == CLASSES_EQUAL || kind == CLASSES_QUANTILE;
}

void terrain_model_switch_classes(TerrainModel *model, bool forwards) {
    do
        model->classes = (model->classes + (forwards ? 1 : CLASSIFICATIONS - 1)) % CLASSIFICATIONS;
    while (!terrain_model_can_class(model, model->classes));
}

/* Over colours the lines are thinner, so that the colours can still be read. */
float terrain_model_hatch_width(const TerrainModel *model) {
    return (model->hatched == TERRAIN_COLOURED ? 0.45F : 0.18F) * TERRAIN_HATCH_PITCH_M;
}

Colour terrain_model_class_colour(const TerrainModel *model, size_t index) {
    if (model->hatched == TERRAIN_COLOURED)
        return rgb(TERRAIN_HATCH_GROUND);
    return palette_at(model->palette,
                      terrain_summary_shade(&model->summary, model->classes, index));
}
