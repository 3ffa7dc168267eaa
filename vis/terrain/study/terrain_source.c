/* An elevation model, with areas at several levels of detail and lines on it. */
#include "vis/terrain/study/terrain_source.h"

#include "vis/terrain/study/terrain_load.h"

#include <math.h>

#define BUNDLED "data/sets/jacksboro"

enum { FILE_LEVELS = 3, BUNDLED_POINTS = 20000, MAX_GRID = 223 /* squared, under MAX_AREAS */ };

static const char *const area_settings[FILE_LEVELS] = {"areas", "areas_2", "areas_3"};

static const SettingSpec settings[] = {
    {"builtin", SETTING_CHOICE, "none", {0, 0}, "none jacksboro"},
    {"elevation", SETTING_PATH, ""},
    {"elevation_crs", SETTING_WORD, ""},
    {"elevation_unit_m", SETTING_NUMBER, "1", {0.001, 1000}},
    {"no_data", SETTING_WORD, ""},
    {"grid", SETTING_WHOLE, "0", {0, MAX_GRID}},
    {"grid_levels", SETTING_WHOLE, "3", {1, MAX_DETAIL_LEVELS}},
    {"areas", SETTING_PATH, ""},
    {"areas_2", SETTING_PATH, ""},
    {"areas_3", SETTING_PATH, ""},
    {"id", SETTING_LIST, ""},
    {"layer", SETTING_LIST, ""},
    {"crs", SETTING_WORD, ""},
    {"values", SETTING_PATH, ""},
    {"column", SETTING_WORD, ""},
    {"place", SETTING_LIST, ""},
    {"place_crs", SETTING_WORD, ""},
    {"label", SETTING_TEXT, ""},
    {"second_values", SETTING_PATH, ""},
    {"second_column", SETTING_WORD, ""},
    {"second_place", SETTING_LIST, ""},
    {"second_place_crs", SETTING_WORD, ""},
    {"second_label", SETTING_TEXT, ""},
    {"decimal", SETTING_CHOICE, "auto", {0, 0}, "auto point comma"},
    {"lines", SETTING_PATH, ""},
    {"lines_layer", SETTING_WORD, ""},
    {"lines_crs", SETTING_WORD, ""},
    {"lines_label", SETTING_TEXT, ""},
    {"generate", SETTING_WHOLE, "0", {0, 5e6}},
    {"seed", SETTING_WHOLE, "1", {0, 1e9}},
    {"generated", SETTING_FLAG, "false"},
    {0},
};

static bool given(const Settings *chosen, const char *name) {
    return *settings_text(chosen, name) != '\0';
}

static bool refuse(Error *error, const char *setting, const char *cause, const char *hint) {
    error_set(error, "%s", cause);
    return error_advise(error, setting, hint);
}

static bool check(const Settings *chosen, Error *error) {
    bool bundled = settings_flag(chosen, "builtin");
    bool grid = settings_flag(chosen, "grid");
    double number = 0;
    if (bundled == given(chosen, "elevation"))
        return refuse(error, "elevation", "a terrain needs either `elevation` or `builtin`",
                      "for example, `elevation: hills.tif` or `builtin: jacksboro`");
    if (given(chosen, "areas") ? grid : !grid && !bundled)
        return refuse(error, "grid", "a terrain needs either `areas` or `grid`",
                      "for example, `areas: tracts.shp` or `grid: 32`");
    for (size_t i = 1; i < FILE_LEVELS; i++)
        if (given(chosen, area_settings[i]) && !given(chosen, area_settings[i - 1]))
            return refuse(error, area_settings[i], "the level below this one is missing",
                          "give `areas`, `areas_2` and `areas_3` in turn, finest first");
    if (given(chosen, "column") ? settings_flag(chosen, "generate")
                                : !settings_flag(chosen, "generate") && !bundled)
        return refuse(error, "generate", "a terrain needs either `column` or `generate`",
                      "for example, `values: wells.csv`, `column: depth` and `place: [lon, lat]`");
    if (given(chosen, "no_data") && !text_to_number(settings_text(chosen, "no_data"), &number))
        return refuse(error, "no_data", "`no_data` must be a number", "for example, -9999");
    return true;
}

const char *terrain_load_word(const TerrainLoad *load, const char *name) {
    return given(load->settings, name) ? settings_text(load->settings, name) : NULL;
}

void terrain_load_note(TerrainLoad *load, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    names_add(&load->dataset->notes, load->arena, text_format_v(load->arena, format, arguments));
    va_end(arguments);
}

/* Readers blame `crs` and `layer`, which have other names for all but the areas. */
static bool blame(TerrainLoad *load, const char *file, const char *crs, const char *layer) {
    const char *blamed = load->error->setting ? load->error->setting : "";
    return error_blame(load->error, text_equal(blamed, "crs")     ? crs
                                    : text_equal(blamed, "layer") ? layer
                                    : text_equal(blamed, "id")    ? "id"
                                                                  : file);
}

static bool load_ground(TerrainLoad *load) {
    ElevationDesc desc = {load->bundled ? BUNDLED ".tif" : terrain_load_word(load, "elevation"),
                          load->bundled, terrain_load_word(load, "elevation_crs"),
                          settings_number(load->settings, "elevation_unit_m"), NAN};
    if (terrain_load_word(load, "no_data"))
        text_to_number(terrain_load_word(load, "no_data"), &desc.no_data);
    if (!elevation_read(&desc, load->arena, &load->elevation, load->error) ||
        !ground_make(&load->elevation, &load->ground, load->error))
        return blame(load, "elevation", "elevation_crs", NULL);
    const RasterFacts *facts = &load->elevation.facts;
    Raster kept = load->elevation.heights;
    assets_add_raster(&load->dataset->assets, "heights", kept, load->arena);
    terrain_load_note(
        load, "%zu by %zu cells in %s, %.3g by %.3g km, from %.4g to %.4g m high", facts->width,
        facts->height, *facts->crs ? facts->crs : "no coordinate system (taken as metres)",
        load->ground.size.x * load->ground.side_m / 1000,
        load->ground.size.y * load->ground.side_m / 1000, facts->least, facts->greatest);
    if (facts->no_data > 0)
        terrain_load_note(load, "%zu cells have no height, and are holes", facts->no_data);
    if (kept.width * kept.height < facts->width * facts->height)
        terrain_load_note(load, "averaged down to %zu by %zu cells", kept.width, kept.height);
    return true;
}

/* A list has a word for each level, as far as it goes. */
static const char *word_of_level(TerrainLoad *load, const char *name, size_t level) {
    Names words = settings_list(load->settings, name, &load->scratch);
    return level < words.count ? words.items[level] : NULL;
}

/* Only a grid has more levels than there are files. */
static const char *setting_of(size_t level) {
    return level < FILE_LEVELS ? area_settings[level] : "grid";
}

static bool load_level(TerrainLoad *load, size_t level) {
    Tiling *tiling = &load->tilings[level];
    size_t across = (size_t)settings_number(load->settings, "grid");
    if (across > 0)
        return tiling_of_grid(&load->ground, across, (size_t)1 << level, &load->scratch, tiling,
                              load->error);
    FeaturesDesc desc = {terrain_load_word(load, setting_of(level)), false,
                         word_of_level(load, "layer", level), terrain_load_word(load, "crs"),
                         word_of_level(load, "id", level)};
    if (!desc.path)
        desc = (FeaturesDesc){text_format(&load->scratch, BUNDLED "-%zu.geojson", level + 1), true,
                              .id = "id"};
    if (level == 0)
        load->finest = desc;
    return tiling_of_file(&load->ground, &desc, &load->scratch, tiling, load->error) ||
           blame(load, setting_of(level), "crs", "layer");
}

static bool load_levels(TerrainLoad *load) {
    while (load->levels < FILE_LEVELS && given(load->settings, area_settings[load->levels]))
        load->levels++;
    if (settings_flag(load->settings, "grid"))
        load->levels = (size_t)settings_number(load->settings, "grid_levels");
    else if (load->levels == 0)
        load->levels = FILE_LEVELS;
    for (size_t level = 0; level < load->levels; level++) {
        if (!load_level(load, level))
            return false;
        const Tiling *tiling = &load->tilings[level];
        if (level > 0 && tiling->areas.count > tiling[-1].areas.count) {
            error_set(load->error, "level %zu has %zu areas, and the level below it only %zu",
                      level + 1, tiling->areas.count, tiling[-1].areas.count);
            error_hint(load->error, "give the finest areas first");
            return error_blame(load->error, setting_of(level));
        }
        if (level > 0)
            tiling_nest(&load->tilings[level - 1], tiling);
        if (tiling->features.count > tiling->areas.count)
            terrain_load_note(load, "%zu areas of level %zu are not on the terrain, and left out",
                              tiling->features.count - tiling->areas.count, level + 1);
    }
    return true;
}

static bool load_lines(TerrainLoad *load) {
    FeaturesDesc desc = {terrain_load_word(load, "lines"), false,
                         terrain_load_word(load, "lines_layer"),
                         terrain_load_word(load, "lines_crs"), .lines = true};
    if (!desc.path && load->bundled)
        desc = (FeaturesDesc){BUNDLED "-streams.geojson", true, .lines = true};
    if (!desc.path)
        return true;
    Features features = {0};
    bool ok = features_read(&desc, &load->scratch, &features, load->error);
    for (size_t i = 0; i < features.count; i++)
        ARENA_PUSH(&load->scratch, load->lines.items, load->lines.count, features.items[i].area);
    return (ok && ground_place_areas(&load->ground, desc.path, &load->lines, load->error)) ||
           blame(load, "lines", "lines_crs", "lines_layer");
}

static bool load_terrain(const Settings *chosen, Arena *arena, Dataset *dataset, Error *error) {
    Settings filled = settings_copy(chosen, arena);
    TerrainLoad load = {&filled, settings_flag(chosen, "builtin"), arena, .dataset = dataset,
                        .error = error};
    NumberText points = text_from_number(BUNDLED_POINTS);
    if (!given(chosen, "column") && !settings_flag(chosen, "generate"))
        settings_set(&filled, "generate", points.chars, error);
    dataset->generated = settings_flag(&filled, "generate") || settings_flag(chosen, "generated");
    if (load.bundled)
        dataset->credit = "Elevation: the Jacksboro fault sample of Matplotlib. The bundled areas "
                          "are generated, and the streams are computed from the elevation.";
    bool ok = load_ground(&load) && load_levels(&load) &&
              terrain_load_variable(&load, THEME_COLOURED) &&
              terrain_load_variable(&load, THEME_HATCHED) && load_lines(&load);
    if (ok)
        terrain_load_tables(&load);
    arena_clear(&load.scratch);
    return ok;
}

const Source terrain_source = {.schema = {.name = "terrain", .specs = {settings}, .check = check},
                               .load = load_terrain};
