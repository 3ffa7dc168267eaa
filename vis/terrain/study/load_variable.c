#include "vis/terrain/study/load_variable.h"

#include "analysis/random.h"
#include "base/maths.h"
#include "data/geo/area_ids.h"
#include "data/geo/join.h"
#include "data/tables/numbers.h"
#include "data/tables/table_reader.h"
#include "technique/table_settings.h"

#include <assert.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Sums and squares of such values stay finite. */
static const double largest_value = 1e30;
enum { WAVES = 24, GAPS = 3 };

/* The names of the settings that describe each variable. */
static const struct VariableSettings {
    const char *values, *column, *place, *id_columns, *crs, *label;
} variable_settings[TERRAIN_VARIABLE_COUNT] = {
    {"values", "column", "place", "id_columns", "place_crs", "label"},
    {"second_values", "second_column", "second_place", "second_id_columns", "second_place_crs",
     "second_label"}};

typedef struct {
    Point *places;
    double *values;
    size_t count;
    size_t incomplete, outside; /* that were left out */
    double *of_areas; /* a value for each of the finest areas; NULL if the values are of points */
} ValuePoints;

static ValuePoints points_with_room(size_t room, Arena *arena) {
    return (ValuePoints){.places = ARENA_NEW(arena, Point, room),
                         .values = ARENA_NEW(arena, double, room)};
}

static void points_add(ValuePoints *points, Point place, double value) {
    points->places[points->count] = place;
    points->values[points->count++] = value;
}

/* A smooth random field with noise, from 0 to 100. A few round gaps have no points, so that
 * some areas are empty. */
static ValuePoints generate(TerrainLoader *loader, size_t which) {
    gsl_rng *random =
        random_stream(&loader->scratch, (uint64_t)settings_number(loader->settings, "seed"),
                      STREAM_OF_TECHNIQUE + 1, which, 0);
    double waves[WAVES][3];
    for (size_t i = 0; i < WAVES; i++) {
        double per_side = 2 * PI * pow(which ? 3 : 9, (double)i / WAVES);
        double heading = random_between(random, 0, 2 * PI);
        waves[i][0] = per_side * cos(heading);
        waves[i][1] = per_side * sin(heading);
        waves[i][2] = random_between(random, 0, 2 * PI);
    }
    size_t count = (size_t)settings_number(loader->settings, "generate");
    Point size = loader->georeference.size;
    Point gaps[GAPS];
    ValuePoints points = points_with_room(count, &loader->scratch);
    for (size_t drawn = 0; points.count < count; drawn++) {
        Point at = {random_between(random, -0.5, 0.5) * size.x, 0};
        at.y = random_between(random, -0.5, 0.5) * size.y;
        if (drawn < GAPS) {
            gaps[drawn] = at;
            continue;
        }
        bool in_gap = false;
        for (size_t i = 0; i < GAPS; i++)
            in_gap =
                in_gap || hypot(at.x - gaps[i].x, at.y - gaps[i].y) < 0.075 * fmin(size.x, size.y);
        double field = gsl_ran_gaussian_ziggurat(random, 0.4) - 0.5;
        for (size_t i = 0; i < WAVES; i++)
            field += sin(waves[i][0] * at.x + waves[i][1] * at.y + waves[i][2]) * sqrt(2.5 / WAVES);
        if (!in_gap)
            points_add(&points, at, 100 / (1 + exp(-field)));
    }
    return points;
}

/* Without `place_crs`, points are in degrees if they can be, and else in the terrain's own system.
 */
static const char *likely_system(TerrainLoader *loader, const char *file,
                                 const ValuePoints *points) {
    if (!loader->elevation.wkt)
        return NULL;
    for (const Point *p = points->places; p < points->places + points->count; p++)
        if (fabs(p->x) <= 360 && fabs(p->y) <= 360)
            return "EPSG:4326";
    table_note(terrain_loader_notes(loader), file,
               "its places are not degrees, and are taken to be in the terrain's own coordinates");
    return NULL;
}

static bool read_points(TerrainLoader *loader, ValuesDesc desc, Names place, const char *crs,
                        ValuePoints *out_points) {
    assert(place.count == 2);
    const char *names[] = {place.items[0], place.items[1], desc.column};
    double *numbers[COUNT_OF(names)];
    TextTable table;
    desc.table.known_columns = NAMES_OF(names);
    if (!table_read(&desc.table, &loader->scratch, &table, loader->error))
        return false;
    for (size_t i = 0, column = 0; i < COUNT_OF(names); i++) {
        numbers[i] = ARENA_NEW(&loader->scratch, double, table.row_count);
        if (!table_column(&table, names[i], &column, loader->error) ||
            !table_numbers(&table, column, numbers[i], loader->error))
            return false;
    }
    ValuePoints read = points_with_room(table.row_count, &loader->scratch);
    for (size_t row = 0; row < table.row_count; row++)
        if (!isnan(numbers[0][row]) && !isnan(numbers[1][row]) && !isnan(numbers[2][row]))
            points_add(&read, (Point){numbers[0][row], numbers[1][row]}, numbers[2][row]);
    const char *path = desc.table.path;
    if (read.count > 0 &&
        !terrain_place_points(&loader->georeference, crs ? crs : likely_system(loader, path, &read),
                              path, read.places, read.count, loader->error))
        return false;
    *out_points = (ValuePoints){
        .places = read.places, .values = read.values, .incomplete = table.row_count - read.count};
    for (size_t i = 0; i < read.count; i++)
        if (terrain_covers(&loader->georeference, read.places[i]))
            points_add(out_points, read.places[i], read.values[i]);
    out_points->outside = read.count - out_points->count;
    return true;
}

/* Each area counts as one point at the levels above it. */
static bool join_areas(TerrainLoader *loader, ValuesDesc desc, ValuePoints *out_points) {
    const TerrainLevel *finest = &loader->detail_levels[0];
    Features features = desc.table.path ? finest->features : (Features){0};
    FeaturesDesc with_column = loader->finest;
    with_column.column = desc.column;
    if (!desc.table.path &&
        (!features_read(&with_column, &loader->scratch, &features, loader->error) ||
         !features_settle_ids(&features, true, with_column.notes, &loader->scratch, loader->error)))
        return false;
    double *values = ARENA_NEW(&loader->scratch, double, features.count);
    *out_points = points_with_room(finest->areas.count, &loader->scratch);
    if (!join_values(&desc, &features, values, &(Names){0}, &loader->scratch, loader->error))
        return false;
    out_points->of_areas = ARENA_NEW(&loader->scratch, double, finest->areas.count);
    for (size_t i = 0; i < finest->areas.count; i++) {
        out_points->of_areas[i] = values[finest->feature_of[i]];
        if (!isnan(out_points->of_areas[i]))
            points_add(out_points, finest->areas.items[i].inside, out_points->of_areas[i]);
    }
    return true;
}

static bool has_points(TerrainLoader *loader, const struct VariableSettings *keys) {
    return settings_list(loader->settings, keys->place, &loader->scratch).count >= 2;
}

static Names id_columns(TerrainLoader *loader, const struct VariableSettings *keys) {
    bool several = settings_given(loader->settings, keys->id_columns);
    return settings_list(loader->settings, several ? keys->id_columns : keys->place,
                         &loader->scratch);
}

Names terrain_likely_ids(TerrainLoader *loader) {
    Names likely = {0};
    bool any_joined = false;
    for (size_t i = 0; i < TERRAIN_VARIABLE_COUNT; i++) {
        const struct VariableSettings *keys = &variable_settings[i];
        if (!terrain_loader_setting(loader, keys->values) || has_points(loader, keys))
            continue;
        any_joined = true;
        Names columns = id_columns(loader, keys);
        if (columns.count == 1)
            names_add(&likely, &loader->scratch, columns.items[0]);
    }
    if (any_joined)
        names_add(&likely, &loader->scratch, "id");
    return likely;
}

static bool read_variable(TerrainLoader *loader, const struct VariableSettings *keys,
                          ValuePoints *out_points) {
    Names place = settings_list(loader->settings, keys->place, &loader->scratch);
    TableDesc table = table_settings_desc(loader->settings, "values", &loader->scratch);
    if (!text_equal(keys->values, "values"))
        table = table_settings_other_desc(loader->settings, &table, keys->values, "second_",
                                          &loader->scratch);
    table.notes = terrain_loader_notes(loader);
    ValuesDesc desc = {.table = table,
                       .id = id_columns(loader, keys),
                       .column = terrain_loader_setting(loader, keys->column)};
    bool points = place.count == 2 && desc.table.path;
    bool joined =
        loader->finest.path && (desc.table.path ? !has_points(loader, keys) : desc.id.count == 0);
    if (!desc.column || (!points && !joined)) {
        error_set(loader->error, "this does not say which values to use, and where they lie");
        error_hint(loader->error,
                   "give `%s`, `%s` and `%s`: the two columns of points, as in [lon, lat], or the "
                   "one that has the ids of `areas`",
                   keys->values, keys->column, keys->place);
        return error_name_setting(loader->error, desc.table.path ? keys->values : keys->column);
    }
    if (points ? read_points(loader, desc, place, terrain_loader_setting(loader, keys->crs),
                             out_points)
               : join_areas(loader, desc, out_points))
        return true;
    bool of_system = loader->error->setting && text_equal(loader->error->setting, "crs");
    return error_name_setting(loader->error, of_system         ? keys->crs
                                             : desc.table.path ? keys->values
                                                               : keys->column);
}

static bool check_values(TerrainLoader *loader, size_t which, const ValuePoints *points) {
    const TerrainLoadedVariable *variable = &loader->variables[which];
    Range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < loader->detail_levels[0].areas.count; i++)
        range = (Range){fmin(range.low, variable->levels[0].means[i]),
                        fmax(range.high, variable->levels[0].means[i])};
    bool huge = false;
    for (size_t i = 0; i < points->count; i++)
        huge = huge || fabs(points->values[i]) > largest_value;
    if (huge)
        error_set(loader->error, "`%s` has a value beyond %g", variable->label, largest_value);
    else if (range.low > range.high && points->of_areas)
        error_set(loader->error, "no area has a value of `%s`", variable->label);
    else if (range.low > range.high)
        error_set(loader->error,
                  "no area has a value of `%s`: %zu points are outside the terrain, %zu are in no "
                  "area, and %zu rows lack a place or a value",
                  variable->label, points->outside, points->count, points->incomplete);
    else if (which == TERRAIN_COLOURED && range.high - range.low <= 1e-9 * fabs(range.high) + 1e-30)
        error_set(loader->error, "`%s` is the same in every area that has it", variable->label);
    else
        return true;
    error_hint(loader->error, "check the column, and the ids or coordinates that `%s` names",
               variable_settings[which].place);
    return error_name_setting(loader->error, variable_settings[which].column);
}

static void note_variable(TerrainLoader *loader, const TerrainLoadedVariable *variable,
                          const ValuePoints *points) {
    Text note = text_start(&loader->scratch);
    text_add(&note, "%s: %zu %s", variable->label, points->count,
             points->of_areas ? "areas' own values" : "points");
    if (points->outside > 0)
        text_add(&note, "; left out %zu outside the terrain", points->outside);
    if (points->incomplete > 0)
        text_add(&note, "; left out %zu without a place or a value", points->incomplete);
    terrain_loader_note(loader, "%s", note.chars);
    for (size_t level = 0; level < loader->levels; level++) {
        size_t count = loader->detail_levels[level].areas.count;
        size_t empty = 0;
        for (size_t i = 0; i < count; i++)
            empty += variable->levels[level].counts[i] == 0;
        size_t in_no_area = variable->levels[level].in_no_area;
        terrain_loader_note(
            loader, "  level %zu: %zu areas, %zu of them empty%s", level + 1, count, empty,
            in_no_area ? text_format(&loader->scratch, "; points in no area: %zu", in_no_area)
                       : "");
    }
}

bool terrain_load_variable(TerrainLoader *loader, size_t which) {
    assert(which < TERRAIN_VARIABLE_COUNT);
    const struct VariableSettings *keys = &variable_settings[which];
    const char *column = terrain_loader_setting(loader, keys->column);
    ValuePoints points = {0};
    if (column || terrain_loader_setting(loader, keys->values)) {
        if (!read_variable(loader, keys, &points))
            return false;
    } else if (settings_flag(loader->settings, "generate")) {
        points = generate(loader, which);
    } else {
        return true;
    }
    TerrainLoadedVariable *variable = &loader->variables[which];
    const char *label = terrain_loader_setting(loader, keys->label);
    const char *unnamed = which == TERRAIN_COLOURED ? "Value" : "Second value";
    if (!label)
        label = column ? column : unnamed;
    *variable =
        (TerrainLoadedVariable){.label = label, .used = points.count, .outside = points.outside};
    assert(loader->levels > 0);
    for (size_t level = 0; level < loader->levels; level++)
        variable->levels[level] =
            terrain_level_average(&loader->detail_levels[level], points.places, points.values,
                                  points.count, &loader->scratch);
    for (size_t i = 0; points.of_areas && i < loader->detail_levels[0].areas.count; i++) {
        variable->levels[0].means[i] = points.of_areas[i];
        variable->levels[0].counts[i] = !isnan(points.of_areas[i]);
    }
    note_variable(loader, variable, &points);
    return check_values(loader, which, &points);
}
