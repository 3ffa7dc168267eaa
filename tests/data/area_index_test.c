#include "support/data.h"

#include "base/maths.h"
#include "data/geo/area_index.h"

/* By the angle that the rings wind around the point. */
static bool holds(const Area *area, Point point) {
    double turns = 0;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            Point a = ring->points[i];
            Point b = ring->points[(i + 1) % ring->count];
            a = (Point){a.x - point.x, a.y - point.y};
            b = (Point){b.x - point.x, b.y - point.y};
            turns += atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y) / (2 * PI);
        }
    }
    return lround(turns) % 2 != 0;
}

TEST(the_index_agrees_with_brute_force_on_real_outlines) {
    Areas areas = map_named("us-states").areas;
    const AreaIndex *index = area_index_make(&areas, arena);
    size_t found = 0;
    for (int i = 0; i < 1500; i++) { /* Roberts' low-discrepancy sequence */
        Point point = {1.1 * fmod(i * 0.7548776662, 1) - 0.55,
                       0.7 * fmod(i * 0.569840291, 1) - 0.35};
        size_t expected = NOT_FOUND;
        for (size_t k = 0; k < areas.count; k++)
            expected = holds(&areas.items[k], point) ? k : expected;
        assert_int_equal(area_index_find(index, point), expected);
        found += expected != NOT_FOUND;
    }
    assert_in_range(found, 500, 1000);
}

TEST(a_point_on_a_shared_border_is_in_an_area_and_one_in_a_hole_is_not) {
    Ring rings[] = {{(Point[]){{0, 0}, {3, 0}, {3, 7}}, 3},
                    {(Point[]){{2, 1}, {2.5, 1}, {2.5, 2}, {2, 2}}, 4, true},
                    {(Point[]){{0, 0}, {3, 7}, {0, 7}}, 3}};
    Area items[] = {{"a", "a", rings, 2}, {"b", "b", rings + 2, 1}};
    area_find_bounds(&items[0]);
    area_find_bounds(&items[1]);
    const AreaIndex *index = area_index_make(&(Areas){items, 2}, arena);
    for (int i = 1; i < 1000; i++)
        assert_in_range(area_index_find(index, (Point){0.003 * i, 0.007 * i}), 0, 1);
    assert_int_equal(area_index_find(index, (Point){2.2, 1.5}), NOT_FOUND);
    assert_int_equal(area_index_find(index, (Point){2.7, 1.5}), 0);
}
