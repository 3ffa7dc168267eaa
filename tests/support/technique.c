#include "support/technique.h"

Settings settings_with(Settings settings, const char *const *words) {
    settings = settings_copy(&settings, arena);
    for (; words && *words; words += 2)
        assert_ok(settings_set(&settings, words[0], words[1], error));
    return settings;
}

Dataset dataset_of(MapDataDesc desc) {
    MapData map = map_of(desc);
    Dataset dataset = {.kind = "areas", .generated = desc.generated, .credit = ""};
    dataset_set_areas(&dataset, map.areas, map.values, arena);
    return dataset;
}

Dataset dataset_named(const char *bundled) {
    return dataset_of(bundled_map_named(bundled));
}
