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

MapDataDesc dataset_in(const char *path) {
    MapDataDesc desc = {.features.id = "id", .values.column = "v"};
    names_add(&desc.files, arena, path);
    return desc;
}

MapData map_of(MapDataDesc desc) {
    MapData dataset = {0};
    assert_ok(map_data_load(&desc, arena, &dataset, error));
    return dataset;
}

MapDataDesc bundled_map_named(const char *name) {
    return bundled_map(names_find(bundled_map_names(arena), name), arena);
}

MapData map_named(const char *bundled) {
    return map_of(bundled_map_named(bundled));
}

MapDataDesc uk_districts(void) {
    MapDataDesc desc = dataset_in(public_data("uk/topo_lad.json"));
    names_add(&desc.files, arena, public_data("uk/topo_lgd.json"));
    static const char *code[] = {"area_code"};
    desc.values = (ValuesDesc){
        .table.path = public_data("uk/pubs-final.csv"), .id = NAMES_OF(code), .column = "pop_dens"};
    desc.drop_missing = true;
    desc.transform = TRANSFORM_SQRT;
    return desc;
}

MapDataDesc european_regions(void) {
    static const char *overseas[] = {"FRY", "ES7", "PT2", "PT3"};
    MapDataDesc desc = dataset_in(public_data("europe/NUTS_RG_20M_2016_4326_LEVL_1.geojson"));
    desc.features.id = "NUTS_ID";
    desc.values =
        (ValuesDesc){.table.path = public_data("europe/nuts1_population_2018_EXTRACT.csv"),
                     .column = "population_2018"};
    desc.exclude = NAMES_OF(overseas);
    desc.per_km2 = true;
    desc.transform = TRANSFORM_FOURTH_ROOT;
    return desc;
}

const Area *area_named(const Areas *areas, const char *name) {
    size_t i = 0;
    while (i + 1 < areas->count && !text_equal(areas->items[i].name, name))
        i++;
    assert_string_equal(areas->items[i].name, name);
    return &areas->items[i];
}

const char *features_file(const char *name, const char *const *features) {
    Text json = text_start(arena);
    text_add(&json, "{'type':'FeatureCollection','features':[");
    for (size_t i = 0; features[i]; i++) {
        text_add(&json, "%s{'type':'Feature',%s", i ? "," : "", features[i]);
        if (!strstr(features[i], "'geometry'"))
            text_add(&json,
                     ",'geometry':{'type':'Polygon','coordinates':"
                     "[[[%zu,0],[%zu,0],[%zu,1],[%zu,1],[%zu,0]]]}",
                     i, i + 1, i + 1, i, i);
        text_add(&json, "}");
    }
    text_add(&json, "]}");
    for (char *quote = json.chars; (quote = strchr(quote, '\'')) != NULL;)
        *quote = '"';
    return scratch_file(name, json.chars);
}

bool map_loads(MapDataDesc desc, MapData *out_map, const char **out_notes) {
    Names lines = {0};
    desc.values.table.notes = (TableNotes){.lines = &lines, .arena = arena};
    bool ok = map_data_load(&desc, arena, out_map, error);
    Text notes = text_start(arena);
    for (size_t i = 0; i < lines.count; i++)
        text_add(&notes, "%s\n", lines.items[i]);
    *out_notes = notes.chars;
    return ok;
}
