#include "support/technique.h"

#include "vis/draw/area_mesh.h"

static double covered(const AreaMesh *mesh, size_t area) {
    double sum = 0;
    for (const AreaMeshVertex *c = mesh->corners; c < mesh->corners + mesh->corner_count; c += 3)
        if (c->area == area)
            sum += fabsf((c[1].x - c[0].x) * (c[2].y - c[0].y) -
                         (c[2].x - c[0].x) * (c[1].y - c[0].y)) /
                   2;
    return sum;
}

static double mesh_area_of(Ring *rings, size_t count) {
    AreaMesh mesh =
        area_mesh_make(&(Areas){&(Area){.rings = rings, .ring_count = count}, 1}, arena);
    double enclosed = 0; /* by the walls, which is the same only if they all face outwards */
    for (const AreaMeshEdge *e = mesh.edges; e < mesh.edges + mesh.edge_count; e++)
        enclosed += (e->from[0] * e->to[1] - e->to[0] * e->from[1]) / 2;
    assert_near(enclosed, covered(&mesh, 0), 1e-6);
    return enclosed;
}

TEST(holes_stay_open_and_islands_are_filled_whichever_way_they_run) {
    Point shell[] = {{0, 0}, {0, 4}, {4, 4}, {4, 0}};
    Point hole[] = {{1, 1}, {1, 2}, {2, 2}, {2, 1}};
    Point island[] = {{5, 0}, {7, 0}, {5, 2}};
    assert_near(mesh_area_of((Ring[]){{shell, 4}, {hole, 4, true}, {island, 3}}, 3), 16 - 1 + 2,
                1e-6);
}

TEST(both_halves_of_a_bow_tie_are_filled) {
    Point bow[] = {{0, 0}, {2, 2}, {2, 0}, {0, 2}};
    assert_near(mesh_area_of(&(Ring){bow, 4}, 1), 2, 1e-6);
}

TEST(every_district_is_drawn_in_proportion_to_its_size) {
    Dataset uk = dataset_of(uk_districts());
    AreaMesh mesh = area_mesh_make(&uk.areas, arena);
    double drawn = 0;
    double km2 = 0;
    for (size_t i = 0; i < uk.areas.count; i++) {
        drawn += covered(&mesh, i);
        km2 += uk.areas.items[i].area_km2;
    }
    for (size_t i = 0; i < uk.areas.count; i++)
        assert_near(covered(&mesh, i) / drawn * km2 / uk.areas.items[i].area_km2, 1, 0.1);
}
