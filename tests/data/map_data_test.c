#include "support/data.h"

static bool loads(MapDataDesc desc) {
    return map_data_load(&desc, arena, &(MapData){0}, error);
}

static MapDataDesc joined_to(const char *csv) {
    static const char *code[] = {"code"};
    MapDataDesc desc = dataset_in(grid_file(2, 2));
    desc.values =
        (ValuesDesc){.table.path = scratch_file("v.csv", csv), .id = NAMES_OF(code), .column = "v"};
    return desc;
}

TEST(values_are_joined_by_id_transformed_and_scaled_to_100) {
    MapDataDesc desc = joined_to("code,v\n3,25\n001,4\n0,1\n2,9\n9,1000\n");
    desc.transform = TRANSFORM_SQRT;
    MapData dataset = map_of(desc);
    static const double expected[] = {0, 25, 50, 100};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_near(dataset.values[i], expected[i], 1e-12);
}

TEST(an_area_without_a_value_is_an_error_unless_it_may_be_dropped) {
    MapDataDesc desc = joined_to("code,v\n0,1\n1,NA\n2,3\n3,4\n");
    assert_refused(loads(desc), "1 of 4 areas have no value in");
    desc.drop_missing = true;
    MapData dataset = map_of(desc);
    assert_int_equal(dataset.areas.count, 3);
    assert_string_equal(dataset.dropped.items[0], "1");
}

TEST(values_that_cannot_be_right_are_refused) {
    assert_refused(loads(joined_to("code,v\n0,1\n1,2\n2,3\n3,4\n1,5\n")),
                   "v.csv:6:1: area `1` already has a row, on line 3");
    assert_refused(loads(joined_to("code,v\n0,1\n1,1\n2,1\n3,1\n")), "are all the same");
    MapDataDesc desc = joined_to("code,v\n0,1\n1,0\n2,3\n3,4\n");
    desc.transform = TRANSFORM_LOG;
    assert_refused(loads(desc), "area `1` has the value 0");
}

TEST(a_bad_map_is_refused_by_name) {
    assert_refused(loads(dataset_in(scratch_path("absent.shp"))), "absent.shp: cannot read");
    assert_refused(loads(dataset_in(scratch_file("m.json", "{\"type\":"))),
                   "m.json: this cannot be read as a map");
    MapDataDesc desc = dataset_in(grid_file(2, 2));
    desc.features.id = "code";
    assert_refused(loads(desc), "the areas have no attribute `code`");
    desc = dataset_in(grid_file(2, 2));
    names_add(&desc.files, arena, desc.files.items[0]);
    assert_refused(loads(desc), "two areas have the id `0`");
}

TEST(areas_can_be_left_out_by_id_or_by_its_start) {
    MapDataDesc desc = dataset_in(grid_file(5, 4));
    names_add(&desc.exclude, arena, "1*");
    names_add(&desc.exclude, arena, "5");
    assert_int_equal(map_of(desc).areas.count, 20 - 11 - 1);
    names_add(&desc.exclude, arena, "77");
    assert_refused(loads(desc), "no area has the id or the name `77`");
}

/* R's sf: st_area(st_transform(states, 5070)), in Albers's equal-area projection. */
TEST(states_have_their_true_sizes_on_the_map_too) {
    MapData us = map_named("us-states");
    const Area *colorado = area_named(&us.areas, "Colorado");
    const Area *texas = area_named(&us.areas, "Texas");
    assert_int_equal(us.areas.count, 48);
    assert_near(colorado->area_km2, 269573.5, 100);
    assert_near(texas->area_km2, 688177.7, 100);
    double drawn = 0;
    for (size_t r = 0; r < texas->ring_count; r++)
        drawn += fabs(ring_signed_area(&texas->rings[r]));
    assert_near(fabs(ring_signed_area(colorado->rings)) / drawn, 269573.5 / 688177.7, 0.002);
}

TEST(distances_are_along_great_circles) {
    Area origin = {.lon_lat = {0, 0}};
    assert_near(areas_distance_deg(&origin, &(Area){.lon_lat = {45, 45}}), 60, 1e-9);
    assert_near(areas_distance_deg(&(Area){.lon_lat = {179, 0}}, &(Area){.lon_lat = {-179, 0}}), 2,
                1e-9);
}

static bool holds(const Area *area, Point p) {
    bool inside = false;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            Point a = ring->points[i];
            Point b = ring->points[(i + 1) % ring->count];
            inside ^=
                (a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x);
        }
    }
    return inside;
}

/* Just outside each edge of an inland state, there must be exactly one other state. */
TEST(simplifying_opens_no_gap_and_no_overlap) {
    static const char *const inland[] = {"Tennessee", "Kentucky", "Iowa", "Arkansas", "Missouri"};
    MapData us = map_named("us-states");
    for (size_t s = 0; s < COUNT_OF(inland); s++) {
        const Ring *ring = area_named(&us.areas, inland[s])->rings;
        for (size_t i = 0; i < 2 * ring->count; i++) {
            Point a = ring->points[i / 2];
            Point b = ring->points[(i / 2 + 1) % ring->count];
            double side = i % 2 ? 1e-5 : -1e-5;
            Point beside = {(a.x + b.x) / 2 + side * (b.y - a.y),
                            (a.y + b.y) / 2 - side * (b.x - a.x)};
            size_t owners = 0;
            for (size_t k = 0; k < us.areas.count; k++)
                owners += holds(&us.areas.items[k], beside);
            assert_int_equal(owners, 1);
        }
    }
}

TEST(every_district_survives_simplification_with_a_point_inside_it) {
    MapData uk = map_of(uk_districts());
    assert_int_equal(uk.areas.count, 389);
    assert_string_equal(names_join(uk.dropped, arena), "S12000015, S12000024");
    size_t points = 0;
    for (const Area *area = uk.areas.items; area < uk.areas.items + uk.areas.count; area++) {
        assert_true(holds(area, area->inside));
        for (size_t r = 0; r < area->ring_count; r++)
            points += area->rings[r].count;
    }
    assert_in_range(points, 389 * 8, 376407 / 4);
}
