#include "vis/terrain/study/terrain_source.h"

#include "technique/table_settings.h"
#include "vis/terrain/study/load_variable.h"
#include "vis/terrain/study/write_tables.h"

#include <assert.h>
#include <math.h>

#define BUNDLED "data/sets/jacksboro"

enum { FILE_LEVELS = 3, BUNDLED_POINTS = 20000, MAX_GRID = 223 };
static_assert(MAX_GRID * MAX_GRID <= MAX_AREAS, "a grid has no more areas than a file may");

static const char *const area_settings[FILE_LEVELS] = {"areas", "areas_2", "areas_3"};

static const SettingSpec specs[] = {
    {.name = "builtin", .type = SETTING_CHOICE, .fallback = "none", .choices = "none jacksboro"},
    {.name = "elevation", .type = SETTING_PATH, .fallback = ""},
    {.name = "elevation_crs", .type = SETTING_WORD, .fallback = ""},
    {.name = "elevation_unit_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.001, 1000}},
    {.name = "no_data", .type = SETTING_WORD, .fallback = ""},
    {.name = "grid", .type = SETTING_WHOLE, .fallback = "0", .limits = {0, MAX_GRID}},
    {.name = "grid_levels",
     .type = SETTING_WHOLE,
     .fallback = "3",
     .limits = {1, TERRAIN_MAX_LEVELS}},
    {.name = "areas", .type = SETTING_PATH, .fallback = ""},
    {.name = "areas_2", .type = SETTING_PATH, .fallback = ""},
    {.name = "areas_3", .type = SETTING_PATH, .fallback = ""},
    {.name = "id", .type = SETTING_LIST, .fallback = ""},
    {.name = "layer", .type = SETTING_LIST, .fallback = ""},
    {.name = "crs", .type = SETTING_WORD, .fallback = ""},
    {.name = "areas_encoding", .type = SETTING_WORD, .fallback = ""},
    {.name = "parts", .type = SETTING_CHOICE, .fallback = "auto", .choices = "auto merge"},
    {.name = "values", .type = SETTING_PATH, .fallback = ""},
    {.name = "column", .type = SETTING_WORD, .fallback = ""},
    {.name = "place", .type = SETTING_LIST, .fallback = ""},
    {.name = "id_columns", .type = SETTING_LIST, .fallback = ""},
    {.name = "place_crs", .type = SETTING_WORD, .fallback = ""},
    {.name = "label", .type = SETTING_TEXT, .fallback = ""},
    {.name = "second_values", .type = SETTING_PATH, .fallback = ""},
    {.name = "second_column", .type = SETTING_WORD, .fallback = ""},
    {.name = "second_place", .type = SETTING_LIST, .fallback = ""},
    {.name = "second_id_columns", .type = SETTING_LIST, .fallback = ""},
    {.name = "second_place_crs", .type = SETTING_WORD, .fallback = ""},
    {.name = "second_label", .type = SETTING_TEXT, .fallback = ""},
    TABLE_SETTINGS(""),
    TABLE_SETTINGS("second_"),
    {.name = "lines", .type = SETTING_PATH, .fallback = ""},
    {.name = "lines_layer", .type = SETTING_WORD, .fallback = ""},
    {.name = "lines_crs", .type = SETTING_WORD, .fallback = ""},
    {.name = "lines_label", .type = SETTING_TEXT, .fallback = ""},
    {.name = "generate", .type = SETTING_WHOLE, .fallback = "0", .limits = {0, 5e6}},
    {.name = "seed", .type = SETTING_WHOLE, .fallback = "1", .limits = {0, 1e9}},
    {.name = "generated", .type = SETTING_FLAG, .fallback = "false"},
    {0},
};

static bool has_text(const Settings *settings, const char *name) {
    return *settings_text(settings, name) != '\0';
}

static bool refuse(Error *error, const char *setting, const char *cause, const char *hint) {
    error_set(error, "%s", cause);
    return error_hint_about_setting(error, setting, hint);
}

static bool check(const Settings *settings, Error *error) {
    bool bundled = settings_flag(settings, "builtin");
    bool grid = settings_flag(settings, "grid");
    double number = 0;
    if (bundled == has_text(settings, "elevation"))
        return refuse(error, "elevation", "a terrain needs either `elevation` or `builtin`",
                      "for example, `elevation: hills.tif` or `builtin: jacksboro`");
    if (has_text(settings, "areas") ? grid : !grid && !bundled)
        return refuse(error, "grid", "a terrain needs either `areas` or `grid`",
                      "for example, `areas: tracts.shp` or `grid: 32`");
    for (size_t i = 1; i < FILE_LEVELS; i++)
        if (has_text(settings, area_settings[i]) && !has_text(settings, area_settings[i - 1]))
            return refuse(error, area_settings[i], "the level below this one is missing",
                          "give `areas`, `areas_2` and `areas_3` in turn, finest first");
    if (has_text(settings, "column") ? settings_flag(settings, "generate")
                                     : !settings_flag(settings, "generate") && !bundled)
        return refuse(error, "generate", "a terrain needs either `column` or `generate`",
                      "for example, `values: wells.csv`, `column: depth` and `place: [lon, lat]`");
    if (has_text(settings, "no_data") &&
        !text_to_number(settings_text(settings, "no_data"), &number))
        return refuse(error, "no_data", "`no_data` must be a number", "for example, -9999");
    return true;
}

/* A file reader blames `crs` or `layer`. For the elevation model and the lines, those settings
 * have other names. */
static bool blame(TerrainLoader *loader, const char *file, const char *crs, const char *layer) {
    const char *blamed = loader->error->setting ? loader->error->setting : "";
    return error_name_setting(loader->error, text_equal(blamed, "crs")        ? crs
                                             : text_equal(blamed, "layer")    ? layer
                                             : text_equal(blamed, "id")       ? "id"
                                             : text_equal(blamed, "encoding") ? "areas_encoding"
                                                                              : file);
}

static bool load_elevation(TerrainLoader *loader) {
    ElevationDesc desc = {.path = loader->bundled ? BUNDLED ".tif"
                                                  : terrain_loader_setting(loader, "elevation"),
                          .bundled = loader->bundled,
                          .crs = terrain_loader_setting(loader, "elevation_crs"),
                          .no_data = NAN,
                          .notes = terrain_loader_notes(loader)};
    if (settings_given(loader->settings, "elevation_unit_m"))
        desc.unit_m = settings_number(loader->settings, "elevation_unit_m");
    if (terrain_loader_setting(loader, "no_data"))
        text_to_number(terrain_loader_setting(loader, "no_data"), &desc.no_data);
    if (!elevation_read(&desc, loader->arena, &loader->elevation, loader->error) ||
        !terrain_georeference_make(&loader->elevation, &loader->georeference, loader->error))
        return blame(loader, "elevation", "elevation_crs", NULL);
    const RasterFacts *facts = &loader->elevation.facts;
    Raster kept = loader->elevation.heights;
    assets_add_raster(&loader->dataset->assets, "heights", kept, loader->arena);
    terrain_loader_note(loader, "%zu by %zu cells in %s, %.3g by %.3g km, from %.4g to %.4g m high",
                        facts->width, facts->height,
                        *facts->crs ? facts->crs : "no coordinate system (taken as metres)",
                        loader->georeference.size.x * loader->georeference.side_m / 1000,
                        loader->georeference.size.y * loader->georeference.side_m / 1000,
                        facts->least, facts->greatest);
    if (facts->no_data > 0)
        terrain_loader_note(loader, "%zu cells have no height, and are holes", facts->no_data);
    if (kept.width * kept.height < facts->width * facts->height)
        terrain_loader_note(loader, "averaged down to %zu by %zu cells", kept.width, kept.height);
    return true;
}

/* A list has a word for each level, finest first. NULL if it is too short. */
static const char *word_of_level(TerrainLoader *loader, const char *name, size_t level) {
    Names words = settings_list(loader->settings, name, &loader->scratch);
    return level < words.count ? words.items[level] : NULL;
}

/* Only a grid has more levels than there are files. */
static const char *setting_of(size_t level) {
    return level < FILE_LEVELS ? area_settings[level] : "grid";
}

static bool load_level(TerrainLoader *loader, size_t level) {
    TerrainLevel *level_areas = &loader->detail_levels[level];
    size_t across = (size_t)settings_number(loader->settings, "grid");
    if (across > 0)
        return terrain_level_from_grid(&loader->georeference, across, (size_t)1 << level,
                                       &loader->scratch, level_areas, loader->error);
    FeaturesDesc desc = {.path = terrain_loader_setting(loader, setting_of(level)),
                         .layer = word_of_level(loader, "layer", level),
                         .crs = terrain_loader_setting(loader, "crs"),
                         .may_be_flat = true,
                         .encoding = terrain_loader_setting(loader, "areas_encoding"),
                         .id = word_of_level(loader, "id", level),
                         .likely_ids = level == 0 ? terrain_likely_ids(loader) : (Names){0},
                         .notes = terrain_loader_notes(loader)};
    if (!desc.path)
        desc =
            (FeaturesDesc){.path = text_format(&loader->scratch, BUNDLED "-%zu.geojson", level + 1),
                           .bundled = true,
                           .id = "id"};
    if (level == 0)
        loader->finest = desc;
    return terrain_level_from_file(&loader->georeference, &desc,
                                   settings_flag(loader->settings, "parts"), &loader->scratch,
                                   level_areas, loader->error) ||
           blame(loader, setting_of(level), "crs", "layer");
}

static void note_tiny_areas(TerrainLoader *loader, size_t level) {
    const Areas *areas = &loader->detail_levels[level].areas;
    double texel_km = loader->georeference.side_m / 1000 / TERRAIN_TEXTURE_SIDE;
    size_t count = 0;
    for (size_t i = 0; i < areas->count; i++)
        count += areas->items[i].area_km2 < texel_km * texel_km;
    if (count > 0)
        terrain_loader_note(loader,
                            "%zu areas of level %zu may be too small to be drawn: the map's "
                            "resolution is 1/%d of its longer side",
                            count, level + 1, TERRAIN_TEXTURE_SIDE);
}

static bool load_levels(TerrainLoader *loader) {
    while (loader->levels < FILE_LEVELS &&
           has_text(loader->settings, area_settings[loader->levels]))
        loader->levels++;
    if (settings_flag(loader->settings, "grid"))
        loader->levels = (size_t)settings_number(loader->settings, "grid_levels");
    else if (loader->levels == 0)
        loader->levels = FILE_LEVELS;
    assert(loader->levels <= TERRAIN_MAX_LEVELS);
    for (size_t level = 0; level < loader->levels; level++) {
        if (!load_level(loader, level))
            return false;
        const TerrainLevel *level_areas = &loader->detail_levels[level];
        if (level > 0 && level_areas->areas.count > level_areas[-1].areas.count) {
            error_set(loader->error, "level %zu has %zu areas, and the level below it only %zu",
                      level + 1, level_areas->areas.count, level_areas[-1].areas.count);
            error_hint(loader->error, "give the finest areas first");
            return error_name_setting(loader->error, setting_of(level));
        }
        if (level > 0)
            terrain_level_nest(&loader->detail_levels[level - 1], level_areas);
        if (level_areas->features.count > level_areas->areas.count)
            terrain_loader_note(loader,
                                "%zu areas of level %zu are not on the terrain, and left out",
                                level_areas->features.count - level_areas->areas.count, level + 1);
        note_tiny_areas(loader, level);
    }
    return true;
}

static bool load_lines(TerrainLoader *loader) {
    FeaturesDesc desc = {.path = terrain_loader_setting(loader, "lines"),
                         .layer = terrain_loader_setting(loader, "lines_layer"),
                         .crs = terrain_loader_setting(loader, "lines_crs"),
                         .may_be_flat = true,
                         .lines = true,
                         .notes = terrain_loader_notes(loader)};
    if (!desc.path && loader->bundled)
        desc = (FeaturesDesc){.path = BUNDLED "-streams.geojson", .bundled = true, .lines = true};
    if (!desc.path)
        return true;
    Features features = {0};
    bool ok = features_read(&desc, &loader->scratch, &features, loader->error);
    loader->lines = features_areas(&features, &loader->scratch);
    return (ok && terrain_place_areas(&loader->georeference, desc.path, &loader->lines,
                                      &loader->scratch, loader->error)) ||
           blame(loader, "lines", "lines_crs", "lines_layer");
}

static bool load_terrain(const Settings *settings, Arena *arena, Dataset *dataset, Error *error) {
    Settings filled = settings_copy(settings, arena);
    TerrainLoader loader = {.settings = &filled,
                            .bundled = settings_flag(settings, "builtin"),
                            .arena = arena,
                            .dataset = dataset,
                            .error = error};
    NumberText points = text_from_number(BUNDLED_POINTS);
    if (!has_text(settings, "column") && !settings_flag(settings, "generate"))
        settings_set(&filled, "generate", points.chars, error);
    dataset->generated = settings_flag(&filled, "generate") || settings_flag(settings, "generated");
    if (loader.bundled)
        dataset->credit = "Elevation: the Jacksboro fault sample of Matplotlib. The bundled areas "
                          "are generated, and the streams are computed from the elevation.";
    bool ok = load_elevation(&loader) && load_levels(&loader) &&
              terrain_load_variable(&loader, TERRAIN_COLOURED) &&
              terrain_load_variable(&loader, TERRAIN_HATCHED) && load_lines(&loader);
    if (ok)
        terrain_write_tables(&loader);
    arena_clear(&loader.scratch);
    return ok;
}

const Source terrain_source = {.schema = {.name = "terrain", .specs = {specs}, .check = check},
                               .load = load_terrain};
