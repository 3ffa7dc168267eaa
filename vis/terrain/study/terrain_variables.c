/* A terrain's variables: points from a table, a value for each of the finest areas, or generated
 * points, averaged into the areas of every level. */
#include "vis/terrain/study/terrain_load.h"

#include "analysis/random.h"
#include "base/maths.h"
#include "data/geo/join.h"

#include <assert.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Sums and squares of such values stay finite. */
static const double largest_value = 1e30;
enum { WAVES = 24, CLEARINGS = 3 };

static const struct Keys {
    const char *values, *column, *place, *crs, *label;
} all_keys[THEMES] = {
    {"values", "column", "place", "place_crs", "label"},
    {"second_values", "second_column", "second_place", "second_place_crs", "second_label"}};

typedef struct {
    Point *places;
    double *values;
    size_t count;
    size_t incomplete, outside, unmatched; /* that were left out */
    double *of_areas;                      /* if the values are the finest areas' own */
} Points;

static Points points_for(size_t room, Arena *arena) {
    return (Points){ARENA_NEW(arena, Point, room), ARENA_NEW(arena, double, room)};
}

static void points_add(Points *points, Point place, double value) {
    points->places[points->count] = place;
    points->values[points->count++] = value;
}

/* A smooth random field with noise, from 0 to 100. A few clearings have no points. */
static Points generate(TerrainLoad *load, size_t theme) {
    gsl_rng *random =
        random_stream(&load->scratch, (uint64_t)settings_number(load->settings, "seed"),
                      STREAM_OF_TECHNIQUE + 1, theme, 0);
    double waves[WAVES][3];
    for (size_t i = 0; i < WAVES; i++) {
        double per_side = 2 * PI * pow(theme ? 3 : 9, (double)i / WAVES);
        double heading = random_between(random, 0, 2 * PI);
        waves[i][0] = per_side * cos(heading);
        waves[i][1] = per_side * sin(heading);
        waves[i][2] = random_between(random, 0, 2 * PI);
    }
    size_t count = (size_t)settings_number(load->settings, "generate");
    Point size = load->ground.size;
    Point clearings[CLEARINGS];
    Points points = points_for(count, &load->scratch);
    for (size_t drawn = 0; points.count < count; drawn++) {
        Point at = {random_between(random, -0.5, 0.5) * size.x, 0};
        at.y = random_between(random, -0.5, 0.5) * size.y;
        if (drawn < CLEARINGS) {
            clearings[drawn] = at;
            continue;
        }
        bool clear = false;
        for (size_t i = 0; i < CLEARINGS; i++)
            clear = clear || hypot(at.x - clearings[i].x, at.y - clearings[i].y) <
                                 0.075 * fmin(size.x, size.y);
        double field = gsl_ran_gaussian_ziggurat(random, 0.4) - 0.5;
        for (size_t i = 0; i < WAVES; i++)
            field += sin(waves[i][0] * at.x + waves[i][1] * at.y + waves[i][2]) * sqrt(2.5 / WAVES);
        if (!clear)
            points_add(&points, at, 100 / (1 + exp(-field)));
    }
    return points;
}

static bool read_points(TerrainLoad *load, ValuesDesc desc, Names place, const char *crs,
                        Points *out_points) {
    const char *names[] = {place.items[0], place.items[1], desc.column};
    double *numbers[COUNT_OF(names)];
    Table table;
    if (!table_read(desc.file, desc.column, &load->scratch, &table, load->error))
        return false;
    for (size_t i = 0, column = 0; i < COUNT_OF(names); i++) {
        numbers[i] = ARENA_NEW(&load->scratch, double, table.row_count);
        if (!table_column(&table, names[i], &column, load->error) ||
            !table_numbers(&table, column, desc.decimal, numbers[i], load->error))
            return false;
    }
    Points read = points_for(table.row_count, &load->scratch);
    for (size_t row = 0; row < table.row_count; row++)
        if (!isnan(numbers[0][row]) && !isnan(numbers[1][row]) && !isnan(numbers[2][row]))
            points_add(&read, (Point){numbers[0][row], numbers[1][row]}, numbers[2][row]);
    if (read.count > 0 &&
        !ground_place(&load->ground, crs || !load->elevation.wkt ? crs : "EPSG:4326", desc.file,
                      read.places, read.count, load->error))
        return false;
    *out_points = (Points){read.places, read.values, .incomplete = table.row_count - read.count};
    for (size_t i = 0; i < read.count; i++)
        if (ground_holds(&load->ground, read.places[i]))
            points_add(out_points, read.places[i], read.values[i]);
    out_points->outside = read.count - out_points->count;
    return true;
}

/* Each area counts as one point at the levels above it. */
static bool join_areas(TerrainLoad *load, ValuesDesc desc, Points *out_points) {
    const Tiling *finest = &load->tilings[0];
    Features features = desc.file ? finest->features : (Features){0};
    FeaturesDesc with_column = load->finest;
    with_column.column = desc.column;
    if (!desc.file && !features_read(&with_column, &load->scratch, &features, load->error))
        return false;
    double *values = ARENA_NEW(&load->scratch, double, features.count);
    *out_points = points_for(finest->areas.count, &load->scratch);
    if (!join_values(&desc, &features, values, &out_points->unmatched, load->error))
        return false;
    out_points->of_areas = ARENA_NEW(&load->scratch, double, finest->areas.count);
    for (size_t i = 0; i < finest->areas.count; i++) {
        out_points->of_areas[i] = values[finest->feature_of[i]];
        if (!isnan(out_points->of_areas[i]))
            points_add(out_points, finest->areas.items[i].inside, out_points->of_areas[i]);
    }
    return true;
}

static bool read_variable(TerrainLoad *load, const struct Keys *keys, Points *out_points) {
    Names place = settings_list(load->settings, keys->place, &load->scratch);
    ValuesDesc desc = {terrain_load_word(load, keys->values),
                       place.count > 0 ? place.items[0] : load->finest.id,
                       terrain_load_word(load, keys->column),
                       (DecimalMark)settings_number(load->settings, "decimal")};
    bool points = place.count == 2 && desc.file;
    bool joined = load->finest.path && (desc.file ? desc.id && place.count < 2 : place.count == 0);
    if (!desc.column || (!points && !joined)) {
        error_set(load->error, "this does not say which values to use, and where they lie");
        error_hint(load->error,
                   "give `%s`, `%s` and `%s`: the two columns of points, as in [lon, lat], or the "
                   "one that has the ids of `areas`",
                   keys->values, keys->column, keys->place);
        return error_blame(load->error, desc.file ? keys->values : keys->column);
    }
    if (points ? read_points(load, desc, place, terrain_load_word(load, keys->crs), out_points)
               : join_areas(load, desc, out_points))
        return true;
    bool of_system = load->error->setting && text_equal(load->error->setting, "crs");
    return error_blame(load->error, of_system   ? keys->crs
                                    : desc.file ? keys->values
                                                : keys->column);
}

static bool check_values(TerrainLoad *load, size_t theme, const Points *points) {
    const Variable *variable = &load->variables[theme];
    Range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < load->tilings[0].areas.count; i++)
        range = (Range){fmin(range.low, variable->levels[0].means[i]),
                        fmax(range.high, variable->levels[0].means[i])};
    bool huge = false;
    for (size_t i = 0; i < points->count; i++)
        huge = huge || fabs(points->values[i]) > largest_value;
    if (huge)
        error_set(load->error, "`%s` has a value beyond %g", variable->label, largest_value);
    else if (range.low > range.high && points->of_areas)
        error_set(load->error, "no area has a value of `%s`", variable->label);
    else if (range.low > range.high)
        error_set(load->error,
                  "no area has a value of `%s`: %zu points are outside the terrain, %zu are in no "
                  "area, and %zu rows lack a place or a value",
                  variable->label, points->outside, points->count, points->incomplete);
    else if (theme == THEME_COLOURED && range.high - range.low <= 1e-9 * fabs(range.high) + 1e-30)
        error_set(load->error, "`%s` is the same in every area that has it", variable->label);
    else
        return true;
    error_hint(load->error, "check the column, and the ids or coordinates that `%s` names",
               all_keys[theme].place);
    return error_blame(load->error, all_keys[theme].column);
}

static void note_variable(TerrainLoad *load, const Variable *variable, const Points *points) {
    Text note = text_start(&load->scratch);
    text_add(&note, "%s: %zu %s", variable->label, points->count,
             points->of_areas ? "areas' own values" : "points");
    if (points->outside > 0)
        text_add(&note, "; left out %zu outside the terrain", points->outside);
    if (points->incomplete > 0)
        text_add(&note, "; left out %zu without a place or a value", points->incomplete);
    if (points->unmatched > 0)
        text_add(&note, "; left out %zu whose id is no area's", points->unmatched);
    terrain_load_note(load, "%s", note.chars);
    for (size_t level = 0; level < load->levels; level++) {
        size_t count = load->tilings[level].areas.count;
        size_t empty = 0;
        for (size_t i = 0; i < count; i++)
            empty += variable->levels[level].counts[i] == 0;
        size_t homeless = variable->levels[level].homeless;
        terrain_load_note(
            load, "  level %zu: %zu areas, %zu of them empty%s", level + 1, count, empty,
            homeless ? text_format(&load->scratch, "; points in no area: %zu", homeless) : "");
    }
}

bool terrain_load_variable(TerrainLoad *load, size_t theme) {
    const struct Keys *keys = &all_keys[theme];
    const char *column = terrain_load_word(load, keys->column);
    Points points = {0};
    if (column || terrain_load_word(load, keys->values)) {
        if (!read_variable(load, keys, &points))
            return false;
    } else if (settings_flag(load->settings, "generate")) {
        points = generate(load, theme);
    } else {
        return true;
    }
    Variable *variable = &load->variables[theme];
    const char *label = terrain_load_word(load, keys->label);
    const char *unnamed = theme == THEME_COLOURED ? "Value" : "Second value";
    *variable = (Variable){label    ? label
                           : column ? column
                                    : unnamed,
                           .used = points.count, .outside = points.outside};
    assert(load->levels > 0);
    for (size_t level = 0; level < load->levels; level++)
        variable->levels[level] = tiling_average(&load->tilings[level], points.places,
                                                 points.values, points.count, &load->scratch);
    for (size_t i = 0; points.of_areas && i < load->tilings[0].areas.count; i++) {
        variable->levels[0].means[i] = points.of_areas[i];
        variable->levels[0].counts[i] = !isnan(points.of_areas[i]);
    }
    note_variable(load, variable, &points);
    return check_values(load, theme, &points);
}
