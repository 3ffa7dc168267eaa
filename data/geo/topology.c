#include "data/geo/topology.h"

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
} Use;

/* A point, however many rings pass through it. Keeping it keeps it in all of them, which is why
 * no gap can open. */
typedef struct {
    Point at;
    size_t before, after; /* in the first ring that used it */
    bool used, junction, kept;
} Vertex;

typedef struct {
    size_t from, to;
} Pair;

typedef struct {
    Arena scratch;
    Vertex *vertices;
    size_t *vertex_of_use;
    Pair *borders;
    size_t border_count;
    Pair *spans; /* room for simplify_span */
} Mesh;

/* A ring as vertex numbers. */
typedef struct {
    const size_t *vertices;
    size_t count;
} Loop;

static int order(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

static int compare_uses(const void *left, const void *right) {
    const Use *a = left;
    const Use *b = right;
    if (a->x != b->x)
        return order(a->x, b->x);
    return a->y != b->y ? order(a->y, b->y) : order((int64_t)a->index, (int64_t)b->index);
}

static int compare_pairs(const void *left, const void *right) {
    const Pair *a = left;
    const Pair *b = right;
    return a->from != b->from ? order((int64_t)a->from, (int64_t)b->from)
                              : order((int64_t)a->to, (int64_t)b->to);
}

static bool note_borders(Mesh *mesh, const Use *uses, size_t count) {
    size_t areas[MAX_AREAS_AT_A_POINT];
    size_t area_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && uses[i].area == uses[i - 1].area)
            continue;
        if (area_count == MAX_AREAS_AT_A_POINT)
            return false;
        for (size_t j = 0; j < area_count; j++) {
            ARENA_PUSH(&mesh->scratch, mesh->borders, mesh->border_count,
                       (Pair){areas[j], uses[i].area});
            ARENA_PUSH(&mesh->scratch, mesh->borders, mesh->border_count,
                       (Pair){uses[i].area, areas[j]});
        }
        areas[area_count++] = uses[i].area;
    }
    return true;
}

static bool merge_points(Mesh *mesh, const Areas *areas, Error *error) {
    Use *uses = NULL;
    size_t count = 0;
    for (size_t a = 0; a < areas->count; a++) {
        const Area *area = &areas->items[a];
        for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++)
            for (const Point *p = ring->points; p < ring->points + ring->count; p++)
                ARENA_PUSH(
                    &mesh->scratch, uses, count,
                    (Use){(int32_t)lround(p->x / snap), (int32_t)lround(p->y / snap), a, count});
    }
    if (count > 0)
        qsort(uses, count, sizeof *uses, compare_uses);
    mesh->vertices = ARENA_NEW(&mesh->scratch, Vertex, count);
    mesh->vertex_of_use = ARENA_NEW(&mesh->scratch, size_t, count);
    for (size_t first = 0, end = 0, vertex = 0; first < count; first = end, vertex++) {
        while (end < count && uses[end].x == uses[first].x && uses[end].y == uses[first].y)
            mesh->vertex_of_use[uses[end++].index] = vertex;
        mesh->vertices[vertex].at = (Point){uses[first].x * snap, uses[first].y * snap};
        if (!note_borders(mesh, uses + first, end - first)) {
            error_set(error, "more than %d areas meet at one point of area `%s`",
                      MAX_AREAS_AT_A_POINT, areas->items[uses[first].area].id);
            return error_hint(error, "the file may repeat the same outlines; keep one of each");
        }
    }
    return true;
}

static void assign_neighbours(Mesh *mesh, Areas *areas, Arena *arena) {
    if (mesh->border_count > 0)
        qsort(mesh->borders, mesh->border_count, sizeof(Pair), compare_pairs);
    for (size_t i = 0; i < mesh->border_count; i++) {
        Area *area = &areas->items[mesh->borders[i].from];
        if (i == 0 || compare_pairs(&mesh->borders[i - 1], &mesh->borders[i]) != 0)
            ARENA_PUSH(arena, area->neighbours, area->neighbour_count, mesh->borders[i].to);
    }
}

static Vertex *vertex_at(const Mesh *mesh, Loop loop, size_t position) {
    return &mesh->vertices[loop.vertices[position % loop.count]];
}

/* A junction is where rings that ran together part. */
static void mark_junctions(Mesh *mesh, Loop loop) {
    for (size_t i = 0; i < loop.count; i++) {
        Vertex *vertex = vertex_at(mesh, loop, i);
        size_t before = loop.vertices[(i + loop.count - 1) % loop.count];
        size_t after = loop.vertices[(i + 1) % loop.count];
        if (!vertex->used)
            *vertex = (Vertex){.at = vertex->at, .before = before, .after = after, .used = true};
        else if (!(vertex->before == before && vertex->after == after) &&
                 !(vertex->before == after && vertex->after == before))
            vertex->junction = true;
    }
}

static double distance_to_segment(Point p, Point a, Point b) {
    Point run = {b.x - a.x, b.y - a.y};
    double squared = run.x * run.x + run.y * run.y;
    double t = squared > 0 ? ((p.x - a.x) * run.x + (p.y - a.y) * run.y) / squared : 0;
    t = fmin(fmax(t, 0), 1);
    return hypot(p.x - a.x - t * run.x, p.y - a.y - t * run.y);
}

/* Douglas and Peucker (1973), between two positions of a loop. */
static void simplify_span(Mesh *mesh, Loop loop, Pair whole, double tolerance) {
    size_t pending = 0;
    ARENA_PUSH(&mesh->scratch, mesh->spans, pending, whole);
    vertex_at(mesh, loop, whole.from)->kept = true;
    while (pending > 0) {
        Pair span = mesh->spans[--pending];
        Point from = vertex_at(mesh, loop, span.from)->at;
        Point to = vertex_at(mesh, loop, span.to)->at;
        size_t furthest = NOT_FOUND;
        double most = tolerance;
        for (size_t i = span.from + 1; i < span.to; i++) {
            double distance = distance_to_segment(vertex_at(mesh, loop, i)->at, from, to);
            if (distance > most) {
                most = distance;
                furthest = i;
            }
        }
        if (furthest == NOT_FOUND)
            continue;
        vertex_at(mesh, loop, furthest)->kept = true;
        ARENA_PUSH(&mesh->scratch, mesh->spans, pending, (Pair){span.from, furthest});
        ARENA_PUSH(&mesh->scratch, mesh->spans, pending, (Pair){furthest, span.to});
    }
}

static void simplify_loop(Mesh *mesh, Loop loop, double tolerance) {
    /* Without a junction, the lowest vertex is a start that an enclave and its hole agree on. */
    size_t start = 0;
    for (size_t i = 0; i < loop.count && !vertex_at(mesh, loop, start)->junction; i++)
        if (vertex_at(mesh, loop, i)->junction || loop.vertices[i] < loop.vertices[start])
            start = i;
    for (size_t from = start, to = start + 1; to <= start + loop.count; to++) {
        if (to == start + loop.count || vertex_at(mesh, loop, to)->junction) {
            simplify_span(mesh, loop, (Pair){from, to}, tolerance);
            from = to;
        }
    }
}

/* An area's largest ring keeps its shape even if it is smaller than the tolerance. */
static void simplify_area(Mesh *mesh, const Area *area, const Loop *loops, double tolerance) {
    size_t largest = 0;
    double most = 0;
    for (size_t r = 0; r < area->ring_count; r++) {
        simplify_loop(mesh, loops[r], tolerance);
        double size = fabs(ring_signed_area(&area->rings[r]));
        if (size > most) {
            most = size;
            largest = r;
        }
    }
    double perimeter = 0;
    for (size_t i = 0; i < loops[largest].count; i++) {
        Point a = vertex_at(mesh, loops[largest], i)->at;
        Point b = vertex_at(mesh, loops[largest], i + 1)->at;
        perimeter += hypot(a.x - b.x, a.y - b.y);
    }
    if (most < 4 * tolerance * perimeter)
        simplify_loop(mesh, loops[largest], most / perimeter / 4);
}

static void keep_rings(const Mesh *mesh, Area *area, const Loop *loops, Arena *arena) {
    Ring *rings = ARENA_NEW(arena, Ring, area->ring_count);
    size_t count = 0;
    bool shell_kept = false;
    for (size_t r = 0; r < area->ring_count; r++) {
        Ring ring = {.hole = area->rings[r].hole};
        for (size_t i = 0; i < loops[r].count; i++)
            if (vertex_at(mesh, loops[r], i)->kept)
                ARENA_PUSH(arena, ring.points, ring.count, vertex_at(mesh, loops[r], i)->at);
        if (!ring.hole)
            shell_kept = ring.count >= 3;
        if (ring.count >= 3 && shell_kept)
            rings[count++] = ring;
    }
    area->rings = rings;
    area->ring_count = count;
}

bool topology_apply(Areas *areas, double tolerance, Arena *arena, Error *error) {
    Mesh mesh = {0};
    if (!merge_points(&mesh, areas, error)) {
        arena_clear(&mesh.scratch);
        return false;
    }
    assign_neighbours(&mesh, areas, arena);

    Loop **loops = ARENA_NEW(&mesh.scratch, Loop *, areas->count);
    const size_t *next_use = mesh.vertex_of_use;
    for (size_t a = 0; a < areas->count; a++) {
        const Area *area = &areas->items[a];
        loops[a] = ARENA_NEW(&mesh.scratch, Loop, area->ring_count);
        for (size_t r = 0; r < area->ring_count; next_use += area->rings[r++].count) {
            loops[a][r] = (Loop){next_use, area->rings[r].count};
            mark_junctions(&mesh, loops[a][r]);
        }
    }
    for (size_t a = 0; a < areas->count; a++)
        simplify_area(&mesh, &areas->items[a], loops[a], tolerance);
    for (size_t a = 0; a < areas->count; a++)
        keep_rings(&mesh, &areas->items[a], loops[a], arena);
    arena_clear(&mesh.scratch);
    return true;
}
