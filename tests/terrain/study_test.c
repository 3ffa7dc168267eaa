#include "base/maths.h"
#include "support/terrain.h"

static const char *notes_of(const Dataset *dataset) {
    Text notes = text_start(arena);
    for (size_t i = 0; i < dataset->notes.count; i++)
        text_add(&notes, "%s\n", dataset->notes.items[i]);
    return notes.chars;
}

/* Strips across the terrain and far past it, between meridians given as offsets from 123 west. */
static const char *strips(const char *name, size_t count, const double *edges_deg) {
    Text json = text_start(arena);
    text_add(&json, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (size_t i = 0; i < count; i++) {
        double west = edges_deg[i] - 123;
        double east = edges_deg[i + 1] - 123;
        text_add(
            &json,
            "%s{\"type\":\"Feature\",\"properties\":{\"code\":\"0%zu\",\"square\":%zu},"
            "\"geometry\":"
            "{\"type\":\"Polygon\",\"coordinates\":[[[%.9f,-1],[%.9f,-1],[%.9f,1],[%.9f,1],[%.9f,-"
            "1]]]}}",
            i ? "," : "", i, i * i, west, east, east, west, west);
    }
    text_add(&json, "]}");
    return scratch_file(name, json.chars);
}

/* 200 m along the equator of the UTM grid, in degrees. */
#define STEP (200 / 0.9996 / 6378137 * 180 / PI)
#define NESTED                                                                                     \
    "grid", "0", "id", "code\ncode", "areas",                                                      \
        strips("fine.json", 5, (double[]){-1, -STEP, 0, STEP, 1, 2}), "areas_2",                   \
        strips("coarse.json", 2, (double[]){-1, 0, 1})

TEST(every_level_of_a_grid_has_the_mean_of_its_points_and_an_empty_cell_has_none) {
    const Dataset *dataset = slope_with(NULL);
    Terrain terrain = terrain_of(dataset);
    assert_true(terrain.levels == 3 && terrain.first_zones[3] == 64 + 16 + 4);
    for (size_t level = 0; level < 3; level++) {
        for (size_t cell = 0; cell < 64; cell++) {
            double mean =
                terrain.variables[0].means[terrain_zone_containing(&terrain, cell, level)];
            if (level == 0 && cell == 14)
                assert_true(isnan(mean));
            else
                assert_near(mean, slope_mean(cell, (size_t)1 << level), 1e-12);
        }
    }
    assert_contains(notes_of(dataset),
                    "v: 126 points; left out 1 outside the terrain; left out 1 without");
    assert_contains(notes_of(dataset), "level 1: 64 areas, 1 of them empty");
    assert_near(terrain_height_m(&terrain, (Point){0, 0}), 14, 1e-6);
    assert_false(dataset->generated);
}

TEST(polygons_in_degrees_line_up_with_a_terrain_and_points_in_metres) {
    const Dataset *dataset = slope_with(WORDS(NESTED, "column", "column"));
    Terrain terrain = terrain_of(dataset);
    const double means[] = {0.5, 2.5, 4.5, (6 * 7 + 7 * 8) / 15.0, 1.5, (22 * 8 - 6) / 31.0};
    assert_int_equal(terrain.first_zones[2], COUNT_OF(means));
    for (size_t zone = 0; zone < COUNT_OF(means); zone++) {
        assert_near(terrain.variables[0].means[zone], means[zone], 1e-12);
        assert_near(terrain.km2[zone], zone < 4 ? 0.16 : 0.32, 0.001);
    }
    assert_near(terrain.x[1], -0.125, 1e-4);
    assert_int_equal(terrain_zone_containing(&terrain, 2, 1), 5);
    assert_contains(notes_of(dataset), "1 areas of level 1 are not on the terrain");
}

TEST(areas_take_values_from_a_table_or_an_attribute_and_coarser_ones_their_mean) {
    const char *table = scratch_file("t.csv", "key;v\n0;1,5\n1;4,5\n3;8\n");
    Terrain terrain = terrain_of(
        slope_with(WORDS(NESTED, "values", table, "place", "key", "second_column", "square")));
    const double *means = terrain.variables[TERRAIN_COLOURED].means;
    assert_true(means[0] == 1.5 && isnan(means[2]) && means[4] == 3 && means[5] == 8);
    assert_near(terrain.variables[TERRAIN_HATCHED].means[5], 6.5, 0);
}

/* One area lies across the meridian opposite the terrain, where longitudes wrap. */
TEST(areas_on_the_far_side_of_the_world_stay_there) {
    const char *world = scratch_file(
        "world.json", "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\","
                      "\"geometry\":{\"type\":\"Polygon\","
                      "\"coordinates\":[[[-85,36],[-84.2,36],[-84.2,37],[-85,37],[-85,36]]]}},"
                      "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\","
                      "\"coordinates\":[[[-84.2,36],[-83,36],[-83,37],[-84.2,37],[-84.2,36]]]}},"
                      "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Polygon\","
                      "\"coordinates\":[[[90,30],[99,30],[99,40],[90,40],[90,30]]]}}]}");
    Settings settings =
        settings_with(settings_default(&terrain_source.schema, arena),
                      WORDS("builtin", "jacksboro", "areas", world, "generate", "99"));
    Dataset dataset;
    assert_ok(source_load(&terrain_source, &settings, arena, &dataset, error));
    assert_int_equal(terrain_of(&dataset).first_zones[1], 2);
    assert_true(dataset.generated);
}

/* The strip is 0.1 mm wide and 800 m long, and a texel is 0.39 m square. */
TEST(areas_too_small_for_the_texture_are_counted) {
    const char *areas = strips("thin.json", 3, (double[]){-1, 0, STEP / 2e6, 1});
    assert_contains(notes_of(slope_with(WORDS("grid", "0", "areas", areas))),
                    "1 areas of level 1 may be too small to be drawn");
}

TEST(a_layer_that_misses_the_terrain_is_an_error_that_names_both_extents) {
    Dataset dataset;
    assert_refused(
        slope_load(WORDS("values", scratch_file("far.csv", "x,y,v\n1,2,3\n4,5,6\n")), &dataset),
        "far.csv: this layer does not overlap the terrain: in WGS 84 / UTM zone 10N, it spans x 1 "
        "to 4 and y 2 to "
        "5, and the terrain x 499600 to 500400 and y -400 to 400");
    assert_string_equal(error->setting, "values");
    const char *far = strips("far.json", 1, (double[]){3, 4});
    assert_refused(slope_load(WORDS("grid", "0", "areas", far), &dataset),
                   "x -120 to -119 and y -1 to 1, and the terrain x -123.0036 to -122.9964");
    assert_refused(slope_load(WORDS("lines", far), &dataset), "does not overlap");
    assert_string_equal(error->setting, "lines");
}

TEST(settings_that_cannot_work_are_refused_with_the_cause) {
    const struct {
        const char *const *words;
        const char *cause;
    } cases[] = {
        {WORDS("elevation", ""), "either `elevation` or `builtin`"},
        {WORDS("grid", "0"), "either `areas` or `grid`"},
        {WORDS("generate", "9"), "either `column` or `generate`"},
        {WORDS("areas_3", "a"), "the level below this one is missing"},
        {WORDS("place", "x"), "does not say which values to use, and where they lie"},
        {WORDS("elevation_crs", ""), "the elevation model has no coordinate system"},
        {WORDS("elevation_crs", "EPSG:4326"), "which is nowhere in WGS 84"},
        {WORDS("place_crs", "UTM"), "`UTM` is not a known coordinate system"},
        {WORDS("grid", "1"), "`v` is the same in every area"},
        {WORDS("values", scratch_file("b.csv", "x,y,v\n1,2,3\n4,five,6\n")), "b.csv:3:2"},
        {WORDS("values", scratch_file("c.csv", "x,y,v\n500000,0,1e200\n")), "a value beyond"},
        {WORDS(NESTED, "areas", scratch_path("coarse.json"), "areas_2", scratch_path("fine.json")),
         "give the finest areas first"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(slope_load(cases[i].words, &(Dataset){0}), cases[i].cause);
}
