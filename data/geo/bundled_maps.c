#include "data/geo/bundled_maps.h"

#include <assert.h>

#define NATURAL_EARTH "Boundaries: Natural Earth. The values are generated."

static const struct {
    const char *name, *column;
    bool per_km2, generated;
    ValueTransform transform;
    const char *credit;
} builtins[] = {
    {"us-states", "population", true, false, TRANSFORM_SQRT,
     "Boundaries (2017) and population (2016): US Census Bureau"},
    {"uk-areas", "generated", false, true, TRANSFORM_SQRT, NATURAL_EARTH},
    {"europe", "generated", false, true, TRANSFORM_FOURTH_ROOT, NATURAL_EARTH},
    {"world", "generated", false, true, TRANSFORM_LOG, NATURAL_EARTH},
    {"us-counties", "unemployment", false, false, TRANSFORM_NONE,
     "Boundaries (2017): US Census Bureau. Unemployment (about 2009): US Bureau of Labor "
     "Statistics"},
};

Names bundled_map_names(Arena *arena) {
    Names names = {0};
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        names_add(&names, arena, builtins[i].name);
    return names;
}

MapDataDesc bundled_map(size_t index, Arena *arena) {
    assert(index < COUNT_OF(builtins));
    MapDataDesc desc = {
        .features = {.bundled = true, .id = "id"},
        .values.column = builtins[index].column,
        .per_km2 = builtins[index].per_km2,
        .transform = builtins[index].transform,
        .generated = builtins[index].generated,
        .credit = builtins[index].credit,
    };
    names_add(&desc.files, arena, text_format(arena, "data/sets/%s.geojson", builtins[index].name));
    return desc;
}
