#include "vis/honeycomb/hexbin_settings.h"

#include "vis/honeycomb/study/tile_pictures.h"

#include <math.h>
#include <string.h>

/* The choices of `style`. Up to amber, each adds one cue to the style before it, as in the paper's
 * figure 10. */
typedef enum { STYLE_HEATMAP, STYLE_RELIEF, STYLE_DIAMOND, STYLE_AMBER, STYLE_SCATTER } HexbinStyle;

#define CUE_SETTING(cue)                                                                           \
    { .name = (cue), .type = SETTING_CHOICE, .fallback = "style", .choices = "style false true" }

const SettingSpec hexbin_settings[] = {
    {.name = "style",
     .type = SETTING_CHOICE,
     .fallback = "heatmap",
     .choices = "heatmap relief diamond amber scatter"},
    CUE_SETTING("relief"),
    CUE_SETTING("diamond"),
    CUE_SETTING("amber"),
    {.name = "contours", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "axes", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "pyramids", .type = SETTING_CHOICE, .fallback = "convex", .choices = "convex concave"},
    {.name = "depth", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "colours", .type = SETTING_CHOICE, .fallback = "viridis", .choices = PALETTE_NAMES},
    {.name = "reverse", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "y_down", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "scale", .type = SETTING_CHOICE, .fallback = "linear", .choices = "linear sqrt"},
    {.name = "max_height_m", .type = SETTING_NUMBER, .fallback = "0.08", .limits = {0.005, 1}},
    {.name = "point_opacity", .type = SETTING_NUMBER, .fallback = "0.85", .limits = {0.02, 1}},
    {.name = "picture_size", .type = SETTING_NUMBER, .fallback = "0.6", .limits = {0, 0.75}},
    {.name = "pointing", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "adjust", .type = SETTING_LIST, .fallback = ""},
    {.name = "centre_x", .type = SETTING_NUMBER, .fallback = "1e300", .limits = {-1e300, 1e300}},
    {.name = "centre_y", .type = SETTING_NUMBER, .fallback = "1e300", .limits = {-1e300, 1e300}},
    {.name = "rescale", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "width_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.1, 10}},
    {.name = "distance_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.2, 10}},
    {.name = "below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.05", .limits = {-2, 2}},
    {.name = "tilt_deg", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 90}},
    {0},
};

const SettingSpec hexbin_adjustable_settings[] = {
    [ADJUST_ZOOM] = {.name = "zoom", .type = SETTING_NUMBER, .fallback = "1", .limits = {1, 32}},
    [ADJUST_TILES] = {.name = "tile_scale",
                      .type = SETTING_NUMBER,
                      .fallback = "1",
                      .limits = {0.25, 4}},
    [ADJUST_KERNEL] = {.name = "kernel_scale",
                       .type = SETTING_NUMBER,
                       .fallback = "1",
                       .limits = {0.25, 4}},
    [ADJUST_SHADE] = {.name = "relief_tiles",
                      .type = SETTING_NUMBER,
                      .fallback = "2",
                      .limits = {0.1, 50}},
    [ADJUST_POINTS] = {.name = "point_mm",
                       .type = SETTING_NUMBER,
                       .fallback = "3.2",
                       .limits = {0.5, 20}},
    [ADJUSTMENT_COUNT] = {0},
};

static bool is_scatter(const Settings *settings) {
    return (HexbinStyle)settings_number(settings, "style") == STYLE_SCATTER;
}

/* A cue's own setting decides. Without that, the style does. */
static bool has_cue(const Settings *settings, const char *name, HexbinStyle first_style) {
    const char *given = settings_text(settings, name);
    return !is_scatter(settings) &&
           (text_equal(given, "style")
                ? (HexbinStyle)settings_number(settings, "style") >= first_style
                : text_equal(given, "true"));
}

/* No name is a part of another, and hexbin_settings_check allows no other words. */
bool hexbin_settings_offer(const Settings *settings, HexbinAdjustment adjustment) {
    return strstr(settings_text(settings, "adjust"), hexbin_adjustable_settings[adjustment].name) !=
           NULL;
}

bool hexbin_settings_check(const Settings *settings, Error *error) {
    Arena scratch = {0};
    Names known = schema_setting_names(&(Schema){.specs = {hexbin_adjustable_settings}}, &scratch);
    Names listed = settings_list(settings, "adjust", &scratch);
    bool ok = true;
    for (size_t i = 0; i < listed.count && ok; i++) {
        ok = names_find(known, listed.items[i]) != NOT_FOUND;
        if (!ok) {
            error_set(error, "`%s` cannot be adjusted", listed.items[i]);
            error_suggest(error, listed.items[i], known);
        }
    }
    arena_clear(&scratch);
    return ok || error_name_setting(error, "adjust");
}

/* The first of the two scales that is not 1, or NULL. */
static const char *rebinning_setting(const Settings *settings) {
    if (settings_number(settings, "tile_scale") != 1)
        return "tile_scale";
    return settings_number(settings, "kernel_scale") != 1 ? "kernel_scale" : NULL;
}

bool hexbin_settings_fit(const Settings *settings, const Dataset *dataset, Error *error) {
    HoneycombTiles tiles = honeycomb_tiles_of(&(Stimulus){.dataset = dataset});
    if (tiles.points.count > 0) {
        tiles.plot.grid.size *= settings_number(settings, "tile_scale");
        if (hex_cover(&tiles.plot.grid, tiles.plot.bounds, HONEYCOMB_MAX_TILES))
            return true;
        error_set(error, "the tiles would number more than %d", HONEYCOMB_MAX_TILES);
        return error_hint_about_setting(error, "tile_scale", "use larger tiles");
    }
    if (rebinning_setting(settings)) {
        error_set(error, "these tiles have given values, and no points to bin again");
        return error_hint_about_setting(error, rebinning_setting(settings), "remove this setting");
    }
    if (!is_scatter(settings) && !has_cue(settings, "diamond", STYLE_DIAMOND) &&
        !has_cue(settings, "amber", STYLE_AMBER))
        return true;
    error_set(error,
              "a scatter plot, diamonds and amber need points, and these tiles have given values");
    return error_hint_about_setting(error, "style", "use `style: heatmap` or `style: relief`");
}

bool hexbin_can_show(const Settings *settings, const Stimulus *stimulus, Error *error) {
    if (!data_tables_find(&stimulus->tables, "marks"))
        return true;
    if (rebinning_setting(settings)) {
        error_set(error, "the task asks about the dataset's own tiles, and `%s` would show others",
                  rebinning_setting(settings));
        return error_hint_about_setting(error, rebinning_setting(settings),
                                        "set `tile_size` or `kernel` in the dataset instead");
    }
    if (settings_number(settings, "zoom") == 1)
        return true;
    error_set(error, "a plot that starts zoomed in can hide the tiles that the task asks about");
    return error_hint_about_setting(
        error, "zoom", "use `adjust: [zoom]`, or the dataset's `x_range` and `y_range`");
}

/* The default, which no data reaches, stands for the middle of the whole plot. */
static double centre_or_nan(const Settings *settings, const char *name) {
    return settings_number(settings, name) < 1e300 ? settings_number(settings, name) : NAN;
}

HoneycombLayout hexbin_layout_of(const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
    Raster pictures = assets_find(&stimulus->dataset->assets, HONEYCOMB_PICTURES_ASSET).raster;
    bool has_depth = settings_flag(settings, "depth") && !is_scatter(settings);
    HoneycombLayout layout = {
        .tiles = tiles,
        .marks = data_tables_find(&stimulus->tables, "marks"),
        .generated = stimulus->dataset->generated,
        .pictures = pictures,
        .relief = has_cue(settings, "relief", STYLE_RELIEF),
        .diamond = has_cue(settings, "diamond", STYLE_DIAMOND) && tiles.points.count > 0,
        .amber = has_cue(settings, "amber", STYLE_AMBER),
        .scatter = is_scatter(settings),
        .contours = settings_flag(settings, "contours"),
        .axes = settings_flag(settings, "axes"),
        .concave = text_equal(settings_text(settings, "pyramids"), "concave"),
        .palette = (Palette)settings_number(settings, "colours"),
        .reversed = settings_flag(settings, "reverse"),
        .square_root = text_equal(settings_text(settings, "scale"), "sqrt"),
        .rescales = settings_flag(settings, "rescale"),
        .classification = (Classification)settings_number(settings, "classes"),
        .class_count = (size_t)settings_number(settings, "class_count"),
        .y_sign = settings_flag(settings, "y_down") ? -1 : 1,
        .height_m = has_depth ? (float)settings_number(settings, "max_height_m") : 0,
        .point_opacity = (float)settings_number(settings, "point_opacity"),
        .picture_size =
            pictures.cells && tiles.pictures ? (float)settings_number(settings, "picture_size") : 0,
        .pose = grab_start_pose(settings, anchor),
        .width_m = (float)settings_number(settings, "width_m"),
        .zoom = 1,
        .middle = {centre_or_nan(settings, "centre_x"), centre_or_nan(settings, "centre_y")}};
    honeycomb_layout_fit(&layout);
    return layout;
}
