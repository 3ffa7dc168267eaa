#include "support/data.h"

const char *grid_file(size_t columns, size_t rows) {
    Text json = text_start(arena);
    text_add(&json, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (size_t i = 0; i < columns * rows; i++) {
        size_t x = i % columns;
        size_t y = i / columns;
        text_add(&json,
                 "%s{\"type\":\"Feature\",\"properties\":{\"id\":\"%zu\",\"v\":%zu},"
                 "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[%zue-1,%zue-1],"
                 "[%zue-1,%zue-1],[%zue-1,%zue-1],[%zue-1,%zue-1],[%zue-1,%zue-1]]]}}",
                 i ? "," : "", i, i * 7 % 11 + i, x, y, x + 1, y, x + 1, y + 1, x, y + 1, x, y);
    }
    text_add(&json, "]}");
    return scratch_file("grid.geojson", json.chars);
}

DatasetDesc dataset_in(const char *path) {
    DatasetDesc desc = {.features.id = "id", .values.column = "v"};
    names_add(&desc.files, arena, path);
    return desc;
}

Dataset dataset_of(DatasetDesc desc) {
    Dataset dataset = {0};
    assert_ok(dataset_load(&desc, arena, &dataset, error));
    return dataset;
}

Dataset dataset_named(const char *builtin) {
    return dataset_of(builtin_dataset(names_find(builtin_dataset_names(arena), builtin), arena));
}

DatasetDesc uk_districts(void) {
    DatasetDesc desc = dataset_in(public_data("uk/topo_lad.json"));
    names_add(&desc.files, arena, public_data("uk/topo_lgd.json"));
    desc.values = (ValuesDesc){public_data("uk/pubs-final.csv"), "area_code", "pop_dens"};
    desc.drop_missing = true;
    desc.transform = TRANSFORM_SQRT;
    return desc;
}

DatasetDesc european_regions(void) {
    static const char *overseas[] = {"FRY", "ES7", "PT2", "PT3"};
    DatasetDesc desc = dataset_in(public_data("europe/NUTS_RG_20M_2016_4326_LEVL_1.geojson"));
    desc.features.id = "NUTS_ID";
    desc.values = (ValuesDesc){public_data("europe/nuts1_population_2018_EXTRACT.csv"), "NUTS_ID",
                               "population_2018"};
    desc.exclude = NAMES_OF(overseas);
    desc.per_km2 = true;
    desc.transform = TRANSFORM_FOURTH_ROOT;
    return desc;
}

const Area *area_named(const Dataset *dataset, const char *name) {
    size_t i = 0;
    while (i + 1 < dataset->areas.count && !text_equal(dataset->areas.items[i].name, name))
        i++;
    assert_string_equal(dataset->areas.items[i].name, name);
    return &dataset->areas.items[i];
}
