#include "vis/terrain/study/terrain_data.h"

#include <assert.h>
#include <math.h>

const char *const terrain_containing_columns[TERRAIN_MAX_LEVELS] = {"in_1", "in_2", "in_3", "in_4"};
const TerrainVariableColumns terrain_variable_columns[TERRAIN_VARIABLE_COUNT] = {
    {"label", "value", "points"}, {"second_label", "second_value", "second_points"}};

const Range terrain_fresh_range = {0, 100};

static const char *text_of(const DataTable *table, const char *name) {
    const DataColumn *column = data_table_column(table, name);
    return column && table->rows > 0 ? data_column_level(column, 0) : NULL;
}

Terrain terrain_of(const Dataset *dataset) {
    const DataTable *overview = data_tables_find(&dataset->tables, "terrain");
    const DataTable *zones = data_tables_find(&dataset->tables, "zones");
    Terrain terrain = {
        .dataset = dataset,
        .size = {data_table_number(overview, "width"), data_table_number(overview, "height")},
        .side_m = data_table_number(overview, "side_m"),
        .lowest_m = data_table_number(overview, "lowest_m"),
        .highest_m = data_table_number(overview, "highest_m"),
        .x = data_table_values(zones, "x"),
        .y = data_table_values(zones, "y"),
        .km2 = data_table_values(zones, "area_km2"),
        .ids = data_table_column(zones, "id"),
        .heights = assets_find(&dataset->assets, "heights").raster,
        .lines_label = text_of(overview, "lines_label"),
    };
    for (size_t i = 0; i < TERRAIN_VARIABLE_COUNT; i++)
        if (text_of(overview, terrain_variable_columns[i].label))
            terrain.variables[i] = (TerrainVariable){
                .label = text_of(overview, terrain_variable_columns[i].label),
                .means = data_table_values(zones, terrain_variable_columns[i].means),
                .counts = data_table_values(zones, terrain_variable_columns[i].counts)};
    const double *levels = data_table_values(zones, "level");
    if (!levels || !terrain.x || !terrain.y || !terrain.ids ||
        !terrain.variables[TERRAIN_COLOURED].means ||
        !range_holds((Range){1e-3, 1}, terrain.size.x) ||
        !range_holds((Range){1e-3, 1}, terrain.size.y) || raster_bytes(terrain.heights) == 0)
        return (Terrain){.dataset = dataset, .size = {1, 1}, .side_m = 1};
    for (size_t level = 0, zone = 0; level < TERRAIN_MAX_LEVELS; level++) {
        terrain.containing[level] = data_table_values(zones, terrain_containing_columns[level]);
        while (zone < zones->rows && levels[zone] == (double)level + 1)
            zone++;
        if (!terrain.containing[level] || zone == terrain.first_zones[level])
            break;
        terrain.first_zones[++terrain.levels] = zone;
    }
    return terrain;
}

Terrain terrain_of_stimulus(const Stimulus *stimulus) {
    Terrain terrain = terrain_of(stimulus->dataset);
    const DataTable *table = data_tables_find(&stimulus->tables, "values");
    const double *means = data_table_values(table, "value");
    const double *counts = data_table_values(table, "points");
    terrain.fresh = means && counts && table->rows == terrain.first_zones[terrain.levels];
    if (terrain.fresh) {
        terrain.variables[TERRAIN_COLOURED].means = means;
        terrain.variables[TERRAIN_COLOURED].counts = counts;
    }
    return terrain;
}

size_t terrain_zone_numbered(const Terrain *terrain, double number) {
    return number >= 0 && number < (double)terrain->first_zones[terrain->levels] ? (size_t)number
                                                                                 : NOT_FOUND;
}

size_t terrain_level_of(const Terrain *terrain, size_t zone) {
    size_t level = 0;
    while (level + 1 < terrain->levels && zone >= terrain->first_zones[level + 1])
        level++;
    return level;
}

size_t terrain_zone_containing(const Terrain *terrain, size_t zone, size_t level) {
    assert(zone < terrain->first_zones[terrain->levels]);
    return level < terrain->levels
               ? terrain_zone_numbered(terrain, terrain->containing[level][zone])
               : NOT_FOUND;
}

bool terrain_zone_is_within(const Terrain *terrain, size_t zone, const size_t *zones,
                            size_t count) {
    assert(count > 0);
    size_t around = terrain_zone_containing(terrain, zone, terrain_level_of(terrain, zones[0]));
    for (size_t i = 0; i < count; i++)
        if (zones[i] == around)
            return true;
    return false;
}

double terrain_height_m(const Terrain *terrain, Point place) {
    Raster raster = terrain->heights;
    double width = (double)raster.width;
    double height = (double)raster.height;
    double column = fmin(fmax((0.5 + place.x / terrain->size.x) * width - 0.5, 0), width - 1);
    double row = fmin(fmax((0.5 - place.y / terrain->size.y) * height - 0.5, 0), height - 1);
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 4; corner++) {
        size_t x = (size_t)column + (corner & 1);
        size_t y = (size_t)row + (corner >> 1);
        if (x >= raster.width || y >= raster.height)
            continue;
        double cell = ((const float *)raster.cells)[y * raster.width + x];
        double weight = (1 - fabs(column - (double)x)) * (1 - fabs(row - (double)y));
        sum += isnan(cell) ? 0 : weight * cell;
        weights += isnan(cell) ? 0 : weight;
    }
    return weights >= 0.5 ? sum / weights : NAN;
}

Range terrain_range(const Terrain *terrain) {
    if (terrain->fresh)
        return terrain_fresh_range;
    const double *means = terrain->variables[TERRAIN_COLOURED].means;
    Range range = {NAN, NAN};
    for (size_t zone = 0; means && zone < terrain->first_zones[1]; zone++)
        range = (Range){fmin(range.low, means[zone]), fmax(range.high, means[zone])};
    return range;
}
