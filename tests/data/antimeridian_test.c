#include "support/data.h"

#include "base/maths.h"

static MapData map;
static const char *notes;

/* The WGS 84 ellipsoid between two parallels and two meridians (Snyder 1987, equation 3-12). */
static double box_km2(double width_deg, double south_deg, double north_deg) {
    double squared = 0.00669437999014;
    double e = sqrt(squared);
    double q[2];
    for (size_t i = 0; i < 2; i++) {
        double s = sin((i ? north_deg : south_deg) * PI / 180);
        q[i] = (1 - squared) * (s / (1 - squared * s * s) + atanh(e * s) / e);
    }
    return 6378.137 * 6378.137 * (q[1] - q[0]) / 2 * width_deg * PI / 180;
}

static const char *polygons(const char *id, int value, const char *coordinates) {
    return text_format(arena,
                       "'properties':{'id':'%s','v':%d},"
                       "'geometry':{'type':'MultiPolygon','coordinates':[%s]}",
                       id, value, coordinates);
}

static const char *box(double west, double east, double south, double north) {
    return text_format(arena, "[[[%g,%g],[%g,%g],[%g,%g],[%g,%g],[%g,%g]]]", west, south, east,
                       south, east, north, west, north, west, south);
}

/* The first area, on a map of the world. */
static const Area *on_world_map(const char *coordinates) {
    assert_ok(map_loads(dataset_in(FEATURES(polygons("it", 0, coordinates),
                                            polygons("west", 1, box(-100, -80, 30, 40)),
                                            polygons("middle", 2, box(10, 30, -50, -40)),
                                            polygons("east", 3, box(100, 120, 30, 40)))),
                        &map, &notes));
    return map.areas.items;
}

static void assert_km2(const Area *area, double expected) {
    assert_near(area->area_km2 / expected, 1, 2e-4);
}

TEST(an_island_across_180_is_the_same_however_it_is_written) {
    const char *const spellings[] = {
        box(179, -179, -17, -16),
        box(179, 181, -17, -16),
        box(-181, -179, -17, -16),
        box(-179, 179, -16, -17),
        "[[[179,-17],[180,-17],[-180,-17],[-179,-17],[-179,-16],[-180,-16],[179,-16],[179,-17]]]",
        text_format(arena, "%s,%s", box(179, 180, -17, -16), box(-180, -179, -17, -16)),
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const Area *island = on_world_map(spellings[i]);
        assert_km2(island, box_km2(2, -17, -16));
        assert_near(fabs(island->lon_lat.x), 180, 1e-3);
        assert_near(island->lon_lat.y, -16.5, 0.01);
        assert_int_equal(island->ring_count, 2);
        for (const Ring *ring = island->rings; ring < island->rings + 2; ring++)
            for (size_t p = 0; p < ring->count; p++)
                assert_true(ring->points[p].x * ring->points[0].x > 0.2);
        assert_true(fabs(island->inside.x) > 0.45);
    }
}

TEST(a_lake_stays_a_hole_on_either_side_or_across) {
    const Area *area = on_world_map("[[[170,0],[-170,0],[-170,10],[170,10],[170,0]],"
                                    "[[-175,2],[-173,2],[-173,4],[-175,4],[-175,2]],"
                                    "[[179,5],[-179,5],[-179,7],[179,7],[179,5]]]");
    assert_km2(area, box_km2(20, 0, 10) - box_km2(2, 2, 4) - box_km2(2, 5, 7));
    assert_contains(notes, "cut at 180 degrees, the edge of the map: it");
}

TEST(a_wide_box_and_a_band_round_the_world_stay_as_they_are_written) {
    assert_km2(on_world_map(box(-100, 100, -20, -10)), box_km2(200, -20, -10));
    assert_near(map.areas.items[0].lon_lat.x, 0, 1e-6);
    assert_km2(on_world_map(box(-180, 180, -20, -10)), box_km2(360, -20, -10));
    assert_string_equal(notes, "");
}

#define COAST "[[20,-70],[140,-70],[179,-70],[-179,-70],[-100,-70],[20,-70]]"
#define POLE "[[0,-89.999],[-120,-89.999],[-179,-89.999],[179,-89.999],[120,-89.999],[0,-89.999]]"

TEST(antarctica_reaches_the_pole_however_it_is_written) {
    static const char *const spellings[] = {
        "[" COAST "]", "[" POLE "," COAST "]",
        "[[[-180,-70],[0,-70],[180,-70],[180,-90],[-180,-90],[-180,-70]]]"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const Area *world = on_world_map(spellings[i]);
        assert_km2(world, box_km2(360, -90, -70));
        assert_near(world->lon_lat.y, -90, 0.05);
        assert_ok(map_loads(dataset_in(FEATURES(polygons("it", 0, spellings[i]),
                                                polygons("a", 1, box(0, 5, -60, -55)),
                                                polygons("b", 2, box(90, 95, -60, -55)))),
                            &map, &notes));
        assert_km2(map.areas.items, box_km2(360, -90, -70));
    }
}

TEST(areas_near_180_keep_their_sizes_and_neighbours_on_both_kinds_of_map) {
    for (int world = 0; world < 2; world++) {
        const char *far = world ? box(-30, 90, -10, 10) : box(150, 155, 50, 55);
        assert_ok(map_loads(dataset_in(FEATURES(polygons("it", 0, box(170, -170, 50, 60)),
                                                polygons("west", 1, box(160, 170, 50, 60)),
                                                polygons("east", 2, box(-170, -160, 50, 60)),
                                                polygons("north", 3, box(170, -170, 60, 65)),
                                                polygons("far", 4, far))),
                            &map, &notes));
        assert_int_equal(map.areas.items[0].ring_count, world ? 2 : 1);
        assert_km2(&map.areas.items[0], box_km2(20, 50, 60));
        assert_km2(&map.areas.items[3], box_km2(20, 60, 65));
        assert_int_equal(map.areas.items[0].neighbour_count, 3);
        assert_near(fabs(map.areas.items[0].lon_lat.x), 180, 0.05);
    }
}
