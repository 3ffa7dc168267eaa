#include "study/source.h"
#include "study/sources/forest.h"
#include "study/sources/points.h"
#include "study/sources/table.h"
#include "study/terrain.h"

static const Source none_source = {{"none"}};

static const Source *const sources[] = {&none_source,   &points_source, &terrain_source,
                                        &forest_source, &table_source,  NULL};

Names source_names(Arena *arena) {
    Names names = {0};
    for (size_t i = 0; sources[i]; i++)
        names_add(&names, arena, sources[i]->schema.name);
    return names;
}

const Source *source_at(size_t index) {
    return sources[index];
}

bool source_load(const Source *source, const Settings *settings, Arena *arena, Dataset *out_dataset,
                 Error *error) {
    Dataset dataset = {.credit = ""};
    if ((source->schema.check && !source->schema.check(settings, error)) ||
        (source->load && !source->load(settings, arena, &dataset, error)))
        return false;
    *out_dataset = dataset;
    out_dataset->kind = source->schema.name;
    return true;
}
