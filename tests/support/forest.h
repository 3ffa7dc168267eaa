/* A forest of twelve sites for the tests of wedges, and access to the logged state of a vis. */
#pragma once

#include "support/vis.h"
#include "vis/wedges/scenery_random.h"
#include "vis/wedges/site_chart.h"
#include "vis/wedges/wedges.h"

enum { TEST_SITES = 12 };

/* Site i is `s<i>`, at a map_x of (i - 5.5) / 15. Its first tree is a spruce 20 m tall in the very
 * middle, and the others are lower. Odd sites fall to the west by 20 percent. */
static inline Stimulus *test_forest(size_t trees_each) {
    static const int codes[] = {97, 129, 261, 68, 833, 316, 375, 531};
    ForestRows rows = {.sites = ARENA_NEW(arena, SiteRow, TEST_SITES),
                       .trees = ARENA_NEW(arena, TreeRow, TEST_SITES * trees_each),
                       .site_count = TEST_SITES};
    uint32_t random_state = 1;
    for (size_t i = 0; i < TEST_SITES; i++) {
        SiteRow *site = &rows.sites[i];
        *site = (SiteRow){.id = text_format(arena, "s%zu", i),
                          .values = {[SITE_YEAR] = 2000 + (double)(i % 3),
                                     [SITE_ELEVATION] = 10 * (double)i,
                                     [SITE_MAP_X] = ((double)i - 5.5) / 15}};
        for (size_t subplot = 0; subplot < SUBPLOTS; subplot++) {
            site->values[SITE_SLOPE + subplot] = i % 2 ? 20 : 0;
            site->values[SITE_ASPECT + subplot] = 270;
        }
        for (size_t n = 0; n < trees_each; n++) {
            double height_m = n ? scenery_random(&random_state, 4, 18) : 20;
            double east_m = n ? scenery_random(&random_state, -5, 5) : 0;
            double north_m = n ? scenery_random(&random_state, -5, 5) : 0;
            rows.trees[rows.tree_count++] = (TreeRow){
                .values = {(double)i, (double)(1 + n % SUBPLOTS), east_m, north_m, codes[n % 8],
                           height_m, 2 * height_m, 0.6, 30 * height_m, 5 * height_m}};
        }
    }
    Dataset dataset = {.kind = "forest"};
    forest_add_tables(&rows, &dataset.tables, arena);
    return stimulus_of(dataset);
}

static inline double value_of(Shown vis, const char *name) {
    return scalar_of(vis, name).value;
}

static inline Vec3 position_of(Shown vis, const char *name) {
    VisState state = state_of(vis);
    const Pose *pose = vis_state_object(&state, name);
    assert_non_null(pose);
    return pose ? pose->position : xyz(0, 0, 0);
}

static inline void set_scalar(Shown vis, const char *name, double value) {
    VisState state = state_of(vis);
    for (size_t i = 0; i < state.scalar_count; i++)
        if (text_equal(state.scalars[i].name, name))
            state.scalars[i].value = value;
    vis.kind->restore(vis.self, &state);
}
