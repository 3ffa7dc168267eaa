/* Expected values are from spdep 1.2-7: with nb <- poly2nb(map), the number of links is
 * sum(card(nb)), and I is moran.test(v, nb2listw(nb, zero.policy = TRUE), zero.policy = TRUE). */
#include "support/data.h"

#include "analysis/descriptive.h"
#include "analysis/spatial/moran.h"

static void check(MapDataDesc desc, size_t links, double i) {
    MapData dataset = map_of(desc);
    size_t found = 0;
    for (size_t a = 0; a < dataset.areas.count; a++)
        found += dataset.areas.items[a].neighbour_count;
    assert_int_equal(found, links);
    assert_near(moran_i(&dataset.areas, dataset.values), i, 1e-10);
}

TEST(a_grid_agrees_with_spdep) {
    check(dataset_in(grid_file(5, 4)), 110, 0.407521620391);
}

TEST(the_states_populations_agree_with_spdep) {
    MapDataDesc desc = dataset_in(SOURCE_DIR "/data/sets/us-states.geojson");
    desc.values.column = "population";
    check(desc, 214, 0.00699649846657);
}

TEST(the_districts_with_their_islands_agree_with_spdep) {
    check(uk_districts(), 1910, 0.559404819218);
}

TEST(a_shapefile_of_tracts_agrees_with_spdep) {
    MapDataDesc desc = dataset_in(public_data("sf/sftracts_wpop.shp"));
    desc.features.id = "GEOID";
    desc.values.column = "pop14";
    check(desc, 1168, 0.101410721161);
}

TEST(the_cv_uses_the_sample_deviation) {
    assert_near(coefficient_of_variation((double[]){2, 4, 6}, 3), 0.5, 1e-12);
    assert_near(weighted_mean((double[]){20, 60}, (double[]){1, 3}, 2), 50, 1e-12);
}
