#include "vis/wedges/study/forest_map.h"

#include "data/geo/projection.h"

#include <assert.h>
#include <math.h>

static const double margin = 1.16;
static const double least_width_m = 20000;
static const double finest = 0.002; /* smaller details are not drawn; a share of the width */

/* The part of the projected land that the map shows. */
typedef struct {
    Point middle;
    double width_m;
    Point *corners;
    size_t *rings; /* of each corner */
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
        size_t count = map->corner_count;
        ARENA_PUSH(scratch, map->rings, count, map->ring_count);
        ARENA_PUSH(scratch, map->corners, map->corner_count, at);
        last = at;
    }
    map->ring_count++;
}

static void add_place_columns(DataTable *table, const Point *places, Arena *arena) {
    size_t rows = table->rows;
    assert(places || rows == 0);
    double *xs =
        data_table_add_column(table, "map_x", "On the map, which is 1 wide", arena)->values;
    double *ys =
        data_table_add_column(table, "map_y", "On the map, which is 1 wide", arena)->values;
    for (size_t i = 0; i < rows; i++) {
        xs[i] = places[i].x;
        ys[i] = places[i].y;
    }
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
    for (size_t i = 0; i < map->corner_count; i++)
        rings[i] = (double)map->rings[i];
    add_place_columns(table, map->corners, arena);
}

/* The table is there only if the protocol asks for it: a study that is under way is refused if its
 * own data gains one. */
static void add_other_plots(ForestLoad *load, const MapFrame *map, const Projection *projection) {
    Arena *arena = load->arena;
    Names *notes = &load->dataset->notes;
    size_t all = load->other_plot_count;
    if (!settings_flag(load->settings, "other_plots")) {
        if (all > 0)
            names_add(
                notes, arena,
                text_format(arena, "%zu plots have no trees; `other_plots: true` maps them", all));
        return;
    }
    Point *places = ARENA_NEW(load->scratch, Point, all);
    size_t count = 0;
    for (size_t i = 0; i < all; i++) {
        Point at = load->other_plots[i];
        Ring ring = {.points = &at, .count = 1};
        Error too_far;
        if (!projection_apply(projection, &(Area){.id = "", .rings = &ring, .ring_count = 1},
                              &too_far))
            continue;
        places[count] = on_map(map, at);
        count += fabs(places[count].x) <= 0.5 && fabs(places[count].y) <= FOREST_MAP_HEIGHT / 2;
    }
    add_place_columns(data_tables_add(&load->dataset->tables, "other_plots", count, arena), places,
                      arena);
    names_add(notes, arena,
              text_format(arena, "%zu other plots are on the map, and %zu lie beyond its edges",
                          count, all - count));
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
        add_other_plots(load, &map, projection);
    }
    projection_destroy(projection);
    return ok;
}
