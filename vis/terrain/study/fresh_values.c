#include "vis/terrain/study/fresh_values.h"

#include <assert.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>
#include <math.h>

enum { WAVES = 8 };
static const double most_waves_per_side = 4;
static const double noise_sd = 0.6; /* the field's own is 1 */
static const double scatter = 30;   /* about how far a region's areas lie from its mean, at most */

/* The stimulus is still being made, so its columns may be written. */
static double *column_of(Stimulus *stimulus, const char *name) {
    const DataColumn *column =
        data_table_column(data_tables_find(&stimulus->tables, "values"), name);
    assert(column);
    return column->values;
}

/* A coarser zone has the mean of the finest areas in it, weighted by their points. */
static void average_upwards(const Terrain *terrain, double *values, double *points) {
    size_t end = terrain->first_zones[terrain->levels];
    for (size_t zone = terrain->first_zones[1]; zone < end; zone++)
        values[zone] = points[zone] = 0;
    for (size_t level = 1; level < terrain->levels; level++) {
        for (size_t area = 0; area < terrain->first_zones[1]; area++) {
            size_t zone = terrain_zone_containing(terrain, area, level);
            if (zone != NOT_FOUND && points[area] > 0) {
                values[zone] += points[area] * values[area];
                points[zone] += points[area];
            }
        }
    }
    for (size_t zone = terrain->first_zones[1]; zone < end; zone++)
        values[zone] = points[zone] > 0 ? values[zone] / points[zone] : NAN;
}

static void draw_field(const Terrain *terrain, gsl_rng *random, double *out_field) {
    for (size_t area = 0; area < terrain->first_zones[1]; area++)
        out_field[area] = gsl_ran_gaussian_ziggurat(random, noise_sd);
    for (size_t wave = 0; wave < WAVES; wave++) {
        double per_side = 2 * PI * pow(most_waves_per_side, (double)wave / (WAVES - 1));
        double heading = random_between(random, 0, 2 * PI);
        double phase = random_between(random, 0, 2 * PI);
        Point step = {per_side * cos(heading), per_side * sin(heading)};
        for (size_t area = 0; area < terrain->first_zones[1]; area++)
            out_field[area] += sqrt(2.0 / WAVES) *
                               sin(step.x * terrain->x[area] + step.y * terrain->y[area] + phase);
    }
}

void terrain_fresh_values_add(Stimulus *stimulus, gsl_rng *random, Arena *arena) {
    Terrain terrain = terrain_of(stimulus->dataset);
    size_t areas = terrain.first_zones[1];
    DataTable *table =
        data_tables_add(&stimulus->tables, "values", terrain.first_zones[terrain.levels], arena);
    double *zones =
        data_table_add_column(table, "zone", "A row of the dataset's zones", arena)->values;
    double *values =
        data_table_add_column(table, "value", "Its generated value in this trial", arena)->values;
    double *points =
        data_table_add_column(table, "points", "Its weight in the mean of a region", arena)->values;
    for (size_t zone = 0; zone < table->rows; zone++)
        zones[zone] = (double)zone;

    Arena scratch = {0};
    double *field = ARENA_NEW(&scratch, double, areas);
    size_t *order = ARENA_NEW(&scratch, size_t, areas);
    draw_field(&terrain, random, field);
    gsl_sort_index(order, field, 1, areas);
    Range range = terrain_fresh_range;
    for (size_t rank = 0; rank < areas; rank++) {
        size_t area = order[rank];
        double share = (double)rank / fmax((double)areas - 1, 1);
        points[area] = terrain.variables[TERRAIN_COLOURED].counts[area];
        values[area] = points[area] > 0 ? range.low + share * (range.high - range.low) : NAN;
    }
    arena_clear(&scratch);
    average_upwards(&terrain, values, points);
}

void terrain_fresh_values_set(Stimulus *stimulus, const size_t *zones, size_t count, double mean,
                              gsl_rng *random) {
    Terrain terrain = terrain_of(stimulus->dataset);
    double *values = column_of(stimulus, "value");
    double *points = column_of(stimulus, "points");
    Arena scratch = {0};
    size_t *members = NULL;
    size_t member_count = 0;
    double sum = 0;
    double weight = 0;
    for (size_t area = 0; area < terrain.first_zones[1]; area++) {
        if (points[area] > 0 && terrain_zone_is_within(&terrain, area, zones, count)) {
            ARENA_PUSH(&scratch, members, member_count, area);
            values[area] = random_between(random, -scatter, scatter);
            sum += points[area] * values[area];
            weight += points[area];
        }
    }
    /* The scatter is centred, and then narrowed until it fits the range. */
    double narrowing = member_count > 1 ? 1 : 0;
    for (size_t i = 0; i < member_count; i++) {
        double offset = values[members[i]] - sum / weight;
        double room = offset > 0 ? terrain_fresh_range.high - mean : mean - terrain_fresh_range.low;
        narrowing = fmin(narrowing, room / fabs(offset));
        values[members[i]] = offset;
    }
    for (size_t i = 0; i < member_count; i++)
        values[members[i]] = mean + narrowing * values[members[i]];
    arena_clear(&scratch);
    average_upwards(&terrain, values, points);
}
