#include "data/geo/topology.h"

#include "data/geo/area_shape.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* Points closer than about this share of the map (a centimetre on a map of Britain) are one. */
static const double snap = 1e-8;
enum { MAX_AREAS_AT_A_POINT = 256 };

/* One ring's use of a point. */
typedef struct {
    int32_t x, y;
    size_t area;
    size_t index; /* among all uses, ring after ring */
} PointUse;

/* A point, however many rings pass through it. Keeping it keeps it in all of them, which is why
 * no gap can open. */
typedef struct {
    Point at;
    size_t before, after; /* in the first ring that used it */
    bool used, junction, kept;
} SharedVertex;

typedef struct {
    size_t from, to;
} IndexPair;

typedef struct {
    Arena scratch;
    SharedVertex *vertices;
    size_t *vertex_of_use;
    IndexPair *borders;
    size_t border_count;
    IndexPair *spans; /* room for simplify_span */
} Topology;

/* A ring as vertex numbers. */
typedef struct {
    const size_t *vertices;
    size_t count;
} VertexLoop;

static int order(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

static int compare_uses(const void *left, const void *right) {
    const PointUse *a = left;
    const PointUse *b = right;
    if (a->x != b->x)
        return order(a->x, b->x);
    return a->y != b->y ? order(a->y, b->y) : order((int64_t)a->index, (int64_t)b->index);
}

static int compare_pairs(const void *left, const void *right) {
    const IndexPair *a = left;
    const IndexPair *b = right;
    return a->from != b->from ? order((int64_t)a->from, (int64_t)b->from)
                              : order((int64_t)a->to, (int64_t)b->to);
}

static bool add_borders(Topology *topology, const PointUse *uses, size_t count) {
    size_t areas[MAX_AREAS_AT_A_POINT];
    size_t area_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && uses[i].area == uses[i - 1].area)
            continue;
        if (area_count == MAX_AREAS_AT_A_POINT)
            return false;
        for (size_t j = 0; j < area_count; j++) {
            ARENA_PUSH(&topology->scratch, topology->borders, topology->border_count,
                       (IndexPair){areas[j], uses[i].area});
            ARENA_PUSH(&topology->scratch, topology->borders, topology->border_count,
                       (IndexPair){uses[i].area, areas[j]});
        }
        areas[area_count++] = uses[i].area;
    }
    return true;
}

static bool merge_points(Topology *topology, const Areas *areas, Error *error) {
    PointUse *uses = NULL;
    size_t count = 0;
    for (size_t a = 0; a < areas->count; a++) {
        const Area *area = &areas->items[a];
        for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
            for (const Point *p = ring->points; p < ring->points + ring->count; p++)
                ARENA_PUSH(&topology->scratch, uses, count,
                           (PointUse){(int32_t)lround(p->x / snap), (int32_t)lround(p->y / snap), a,
                                      count});
    }
    if (count > 0)
        qsort(uses, count, sizeof *uses, compare_uses);
    topology->vertices = ARENA_NEW(&topology->scratch, SharedVertex, count);
    topology->vertex_of_use = ARENA_NEW(&topology->scratch, size_t, count);
    for (size_t first = 0, end = 0, vertex = 0; first < count; first = end, vertex++) {
        while (end < count && uses[end].x == uses[first].x && uses[end].y == uses[first].y)
            topology->vertex_of_use[uses[end++].index] = vertex;
        topology->vertices[vertex].at = (Point){uses[first].x * snap, uses[first].y * snap};
        if (!add_borders(topology, uses + first, end - first)) {
            error_set(error, "more than %d areas meet at one point of area `%s`",
                      MAX_AREAS_AT_A_POINT, areas->items[uses[first].area].id);
            return error_hint(error, "the file may repeat the same outlines; keep one of each");
        }
    }
    return true;
}

static void assign_neighbours(Topology *topology, Areas *areas, Arena *arena) {
    if (topology->border_count > 0)
        qsort(topology->borders, topology->border_count, sizeof(IndexPair), compare_pairs);
    for (size_t i = 0; i < topology->border_count; i++) {
        Area *area = &areas->items[topology->borders[i].from];
        if (i == 0 || compare_pairs(&topology->borders[i - 1], &topology->borders[i]) != 0)
            ARENA_PUSH(arena, area->neighbours, area->neighbour_count, topology->borders[i].to);
    }
}

static SharedVertex *vertex_at(const Topology *topology, VertexLoop loop, size_t position) {
    return &topology->vertices[loop.vertices[position % loop.count]];
}

/* A junction is where rings that ran together part. */
static void mark_junctions(Topology *topology, VertexLoop loop) {
    for (size_t i = 0; i < loop.count; i++) {
        SharedVertex *vertex = vertex_at(topology, loop, i);
        size_t before = loop.vertices[(i + loop.count - 1) % loop.count];
        size_t after = loop.vertices[(i + 1) % loop.count];
        if (!vertex->used)
            *vertex =
                (SharedVertex){.at = vertex->at, .before = before, .after = after, .used = true};
        else if (!(vertex->before == before && vertex->after == after) &&
                 !(vertex->before == after && vertex->after == before))
            vertex->junction = true;
    }
}

/* Douglas and Peucker (1973), between two positions of a loop. */
static void simplify_span(Topology *topology, VertexLoop loop, IndexPair whole, double tolerance) {
    size_t pending = 0;
    ARENA_PUSH(&topology->scratch, topology->spans, pending, whole);
    vertex_at(topology, loop, whole.from)->kept = true;
    while (pending > 0) {
        IndexPair span = topology->spans[--pending];
        Point from = vertex_at(topology, loop, span.from)->at;
        Point to = vertex_at(topology, loop, span.to)->at;
        size_t furthest = NOT_FOUND;
        double greatest = tolerance;
        for (size_t i = span.from + 1; i < span.to; i++) {
            double distance = point_distance_to_segment(vertex_at(topology, loop, i)->at, from, to);
            if (distance > greatest) {
                greatest = distance;
                furthest = i;
            }
        }
        if (furthest == NOT_FOUND)
            continue;
        vertex_at(topology, loop, furthest)->kept = true;
        ARENA_PUSH(&topology->scratch, topology->spans, pending, (IndexPair){span.from, furthest});
        ARENA_PUSH(&topology->scratch, topology->spans, pending, (IndexPair){furthest, span.to});
    }
}

static void simplify_loop(Topology *topology, VertexLoop loop, double tolerance) {
    /* Without a junction, the lowest vertex is a start that an enclave and its hole agree on. */
    size_t start = 0;
    for (size_t i = 0; i < loop.count && !vertex_at(topology, loop, start)->junction; i++)
        if (vertex_at(topology, loop, i)->junction || loop.vertices[i] < loop.vertices[start])
            start = i;
    for (size_t from = start, to = start + 1; to <= start + loop.count; to++) {
        if (to == start + loop.count || vertex_at(topology, loop, to)->junction) {
            simplify_span(topology, loop, (IndexPair){from, to}, tolerance);
            from = to;
        }
    }
}

/* An area's largest ring keeps its shape even if it is smaller than the tolerance. */
static void simplify_area(Topology *topology, const Area *area, const VertexLoop *loops,
                          double tolerance) {
    size_t largest = 0;
    double greatest = 0;
    for (size_t r = 0; r < area->ring_count; r++) {
        simplify_loop(topology, loops[r], tolerance);
        double size = fabs(ring_signed_area(&area->rings[r]));
        if (size > greatest) {
            greatest = size;
            largest = r;
        }
    }
    double perimeter = 0;
    for (size_t i = 0; i < loops[largest].count; i++) {
        Point a = vertex_at(topology, loops[largest], i)->at;
        Point b = vertex_at(topology, loops[largest], i + 1)->at;
        perimeter += hypot(a.x - b.x, a.y - b.y);
    }
    if (greatest < 4 * tolerance * perimeter)
        simplify_loop(topology, loops[largest], greatest / perimeter / 4);
}

static void keep_rings(const Topology *topology, Area *area, const VertexLoop *loops,
                       Arena *arena) {
    Ring *rings = ARENA_NEW(arena, Ring, area->ring_count);
    size_t count = 0;
    bool shell_kept = false;
    for (size_t r = 0; r < area->ring_count; r++) {
        Ring ring = {.hole = area->rings[r].hole};
        for (size_t i = 0; i < loops[r].count; i++)
            if (vertex_at(topology, loops[r], i)->kept)
                ARENA_PUSH(arena, ring.points, ring.count, vertex_at(topology, loops[r], i)->at);
        if (!ring.hole)
            shell_kept = ring.count >= 3;
        if (ring.count >= 3 && shell_kept)
            rings[count++] = ring;
    }
    area->rings = rings;
    area->ring_count = count;
}

bool topology_apply(Areas *areas, double tolerance, Arena *arena, Error *error) {
    Topology topology = {0};
    if (!merge_points(&topology, areas, error)) {
        arena_clear(&topology.scratch);
        return false;
    }
    assign_neighbours(&topology, areas, arena);

    VertexLoop **loops = ARENA_NEW(&topology.scratch, VertexLoop *, areas->count);
    const size_t *next_use = topology.vertex_of_use;
    for (size_t a = 0; a < areas->count; a++) {
        const Area *area = &areas->items[a];
        loops[a] = ARENA_NEW(&topology.scratch, VertexLoop, area->ring_count);
        for (size_t r = 0; r < area->ring_count; next_use += area->rings[r++].count) {
            loops[a][r] = (VertexLoop){next_use, area->rings[r].count};
            mark_junctions(&topology, loops[a][r]);
        }
    }
    for (size_t a = 0; a < areas->count; a++)
        simplify_area(&topology, &areas->items[a], loops[a], tolerance);
    for (size_t a = 0; a < areas->count; a++)
        keep_rings(&topology, &areas->items[a], loops[a], arena);
    arena_clear(&topology.scratch);
    return true;
}
