#include "data/dataset.h"

#include <math.h>
#include <string.h>

enum { FEWEST_AREAS = 3 };

static bool read_files(const DatasetDesc *desc, Arena *scratch, Features *features, Error *error) {
    for (size_t i = 0; i < desc->files.count; i++) {
        FeaturesDesc file = desc->features;
        file.path = desc->files.items[i];
        if (desc->name_attributes.count > 0)
            file.name = desc->name_attributes.items[i % desc->name_attributes.count];
        file.column = desc->values.file ? NULL : desc->values.column;
        if (!features_read(&file, scratch, features, error))
            return error_blame(error, error->setting ? error->setting : "areas");
    }
    return true;
}

static bool id_matches(const char *id, const char *pattern) {
    if (text_ends_with(pattern, "*"))
        return strncmp(id, pattern, strlen(pattern) - 1) == 0;
    return text_equal(id, pattern);
}

static bool exclude_areas(Names patterns, Arena *scratch, Features *features, Error *error) {
    Names ids = {0};
    bool *used = ARENA_NEW(scratch, bool, patterns.count);
    size_t kept = 0;
    for (size_t i = 0; i < features->count; i++) {
        bool excluded = false;
        names_add(&ids, scratch, features->items[i].area.id);
        for (size_t p = 0; p < patterns.count; p++)
            if (id_matches(ids.items[i], patterns.items[p]))
                excluded = used[p] = true;
        if (!excluded)
            features->items[kept++] = features->items[i];
    }
    features->count = kept;
    for (size_t p = 0; p < patterns.count; p++) {
        if (!used[p]) {
            error_set(error, "no area has the id `%s`", patterns.items[p]);
            error_suggest(error, patterns.items[p], ids);
            return error_blame(error, "exclude");
        }
    }
    return true;
}

static bool report_missing(const DatasetDesc *desc, const Dataset *dataset, size_t total,
                           Arena *scratch, Error *error) {
    const char *source = desc->values.file ? desc->values.file : desc->values.column;
    error_set(error, "%zu of %zu areas have no value in %s: %s", dataset->dropped.count, total,
              source, names_join(dataset->dropped, scratch));
    if (dataset->dropped.count + FEWEST_AREAS > total)
        error_hint(error, "check that `id` names the same codes in the map and in the table");
    else
        error_hint(error, "add them to the table, or set `missing: drop`");
    return error_blame(error, "values");
}

/* Builds the areas that have a value, and moves those values to the front. */
static bool keep_areas_with_values(const DatasetDesc *desc, const Features *features,
                                   Arena *scratch, Arena *arena, Dataset *dataset, Error *error) {
    Area *kept = ARENA_NEW(scratch, Area, features->count);
    size_t count = 0;
    for (size_t i = 0; i < features->count; i++) {
        const Feature *feature = &features->items[i];
        if (isnan(dataset->values[i])) {
            names_add(&dataset->dropped, arena, text_copy(arena, feature->area.id));
            continue;
        }
        if (feature->area.ring_count == 0) {
            error_in(error, feature->file, "area `%s` has no polygon", feature->area.id);
            error_hint(error, "areas cannot be points or lines; leave this one out with "
                              "`exclude`, or use a file of boundaries");
            return error_blame(error, "areas");
        }
        dataset->values[count] = dataset->values[i];
        kept[count++] = feature->area;
    }
    if (dataset->dropped.count > 0 && (!desc->drop_missing || count < FEWEST_AREAS))
        return report_missing(desc, dataset, features->count, scratch, error);
    if (count < FEWEST_AREAS) {
        error_set(error, "the map has %zu areas, and needs at least %d", count, FEWEST_AREAS);
        error_hint(error, "use a map with more areas, or exclude fewer");
        return error_blame(error, "areas");
    }
    return areas_build(kept, count, arena, &dataset->areas, error) || error_blame(error, "areas");
}

static double transformed(double value, Transform transform) {
    switch (transform) {
    case TRANSFORM_SQRT:
        return sqrt(value);
    case TRANSFORM_FOURTH_ROOT:
        return sqrt(sqrt(value));
    case TRANSFORM_LOG:
        return log(value);
    default:
        return value;
    }
}

static bool scale_values(const DatasetDesc *desc, Dataset *dataset, Error *error) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < dataset->areas.count; i++) {
        const Area *area = &dataset->areas.items[i];
        double read = dataset->values[i];
        dataset->values[i] =
            transformed(desc->per_km2 ? read / area->area_km2 : read, desc->transform);
        if (!isfinite(dataset->values[i])) {
            error_set(error, "area `%s` has the value %g, which this transform cannot take",
                      area->id, read);
            error_hint(error, "roots need values of 0 or more, and `log` values above 0");
            return error_blame(error, "transform");
        }
        low = fmin(low, dataset->values[i]);
        high = fmax(high, dataset->values[i]);
    }
    if (!(high > low) || !isfinite(high - low)) {
        error_set(error, "the values of `%s` %s, so they cannot be scaled to 0-100",
                  desc->values.column, high > low ? "are too far apart" : "are all the same");
        error_hint(error, "choose another column");
        return error_blame(error, "values");
    }
    for (size_t i = 0; i < dataset->areas.count; i++)
        dataset->values[i] = VALUE_MAX * ((dataset->values[i] - low) / (high - low));
    return true;
}

bool dataset_load(const DatasetDesc *desc, Arena *arena, Dataset *out_dataset, Error *error) {
    Arena scratch = {0};
    Features features = {0};
    Dataset dataset = {
        .kind = "areas", .generated = desc->generated, .credit = desc->credit ? desc->credit : ""};
    bool ok = read_files(desc, &scratch, &features, error) &&
              exclude_areas(desc->exclude, &scratch, &features, error) &&
              join_check_ids(&features, error);
    if (ok) {
        dataset.values = ARENA_NEW(arena, double, features.count);
        ok = join_values(&desc->values, &features, dataset.values, &(size_t){0}, error) &&
             keep_areas_with_values(desc, &features, &scratch, arena, &dataset, error) &&
             scale_values(desc, &dataset, error);
    }
    arena_clear(&scratch);
    if (ok)
        *out_dataset = dataset;
    return ok;
}

bool dataset_suits(const Dataset *dataset, const Settings *settings, Error *error) {
    const Schema *schema = settings->schema;
    if (schema->data ? !*schema->data || text_equal(schema->data, dataset->kind)
                     : dataset->areas.count > 0)
        return !schema->fits || schema->fits(settings, dataset, error);
    error_set(error, "`%s` needs a dataset of the kind `%s`, not `%s`", schema->name,
              schema->data ? schema->data : "areas", dataset->kind);
    return error_hint(error, "choose another dataset in `with`, or another condition or task");
}
