#include "vis/wedges/study/forest_map.h"

#include "data/geo/projection.h"

#include <math.h>

static const double margin = 1.16;
static const double least_width_m = 20000;
static const double finest = 0.002; /* smaller details are not drawn; a share of the width */

typedef struct {
    Point at;
    size_t ring;
} BorderCorner;

/* The part of the projected land that the map shows. */
typedef struct {
    Point middle;
    double width_m;
    BorderCorner *corners;
    size_t corner_count, ring_count;
} MapFrame;

static Point on_map(const MapFrame *map, Point metres) {
    return (Point){(metres.x - map->middle.x) / map->width_m,
                   (metres.y - map->middle.y) / map->width_m};
}

void forest_bound_area(Area *area) {
    if (area->ring_count > 0 && area->rings[0].count > 0)
        area->inside = area->rings[0].points[0];
    area_find_bounds(area);
}

static void add_ring(MapFrame *map, Ring *ring, Arena *scratch) {
    Area area = {.rings = ring, .ring_count = 1};
    forest_bound_area(&area);
    Point low = on_map(map, area.low);
    Point high = on_map(map, area.high);
    if (low.x > 0.5 || high.x < -0.5 || low.y > FOREST_MAP_HEIGHT / 2 ||
        high.y < -FOREST_MAP_HEIGHT / 2 || hypot(high.x - low.x, high.y - low.y) < 3 * finest)
        return;
    Point last = {INFINITY, 0};
    for (size_t i = 0; i < ring->count; i++) {
        Point at = on_map(map, ring->points[i]);
        if (hypot(at.x - last.x, at.y - last.y) < finest)
            continue;
        ARENA_PUSH(scratch, map->corners, map->corner_count,
                   (BorderCorner){.at = at, .ring = map->ring_count});
        last = at;
    }
    map->ring_count++;
}

static void add_borders(ForestLoad *load, MapFrame *map, const Projection *projection) {
    for (size_t i = 0; i < load->land.count; i++) {
        Area *area = &load->land.items[i].area;
        Error too_far; /* what cannot be projected is on the other side of the globe */
        if (projection_apply(projection, area, &too_far))
            for (size_t ring = 0; ring < area->ring_count; ring++)
                add_ring(map, &area->rings[ring], load->scratch);
    }
    Arena *arena = load->arena;
    DataTable *table = data_tables_add(&load->dataset->tables, "borders", map->corner_count, arena);
    double *rings =
        data_table_add_column(table, "ring", "The outline that it is a corner of", arena)->values;
    double *xs =
        data_table_add_column(table, "map_x", "On the map, which is 1 wide", arena)->values;
    double *ys =
        data_table_add_column(table, "map_y", "On the map, which is 1 wide", arena)->values;
    for (size_t i = 0; i < map->corner_count; i++) {
        rings[i] = (double)map->corners[i].ring;
        xs[i] = map->corners[i].at.x;
        ys[i] = map->corners[i].at.y;
    }
}

bool forest_add_map(ForestLoad *load) {
    SiteRow *sites = load->rows.sites;
    Ring places = {.points = ARENA_NEW(load->scratch, Point, load->rows.site_count),
                   .count = load->rows.site_count};
    for (size_t i = 0; i < places.count; i++)
        places.points[i] = (Point){sites[i].values[SITE_LONGITUDE], sites[i].values[SITE_LATITUDE]};
    Area all = {.id = "sites", .rings = &places, .ring_count = 1};
    Projection *projection = projection_create(&(Areas){.items = &all, .count = 1}, load->error);
    if (!projection)
        return false;
    bool ok = projection_apply(projection, &all, load->error);
    if (ok) {
        forest_bound_area(&all);
        double needed_m =
            fmax(all.high.x - all.low.x, (all.high.y - all.low.y) / FOREST_MAP_HEIGHT);
        MapFrame map = {.middle = {(all.low.x + all.high.x) / 2, (all.low.y + all.high.y) / 2},
                        .width_m = fmax(least_width_m, margin * needed_m)};
        for (size_t i = 0; i < places.count; i++) {
            Point at = on_map(&map, places.points[i]);
            sites[i].values[SITE_MAP_X] = at.x;
            sites[i].values[SITE_MAP_Y] = at.y;
        }
        add_borders(load, &map, projection);
    }
    projection_destroy(projection);
    return ok;
}
