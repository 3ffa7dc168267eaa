#include "vis/draw/area_mesh.h"

#include <glad/gl.h> /* before GLU, which would bring the system's GL header */

#include <GL/glu.h>
#include <math.h>

/* Walls are shaded by their direction over this much of the map, or a ragged coast would flicker.
 */
static const double smoothing = 0.004;
enum { SMOOTHING_POINTS = 24 }; /* or over this many points of the outline, if that is shorter */

typedef struct {
    double xyz[3];
} GluVertex;

typedef struct {
    AreaMesh mesh;
    Arena *arena;
    Arena scratch;
    uint32_t area;
    bool outlining;
    Ring loop;
} AreaMeshBuilder;

static Point point_along(const Ring *loop, size_t from, size_t stride) {
    Point start = loop->points[from];
    Point at = start;
    for (size_t i = 0; i < SMOOTHING_POINTS && (i == 0 || i + 1 < loop->count / 3); i++) {
        from = (from + stride) % loop->count;
        at = loop->points[from];
        if (hypot(at.x - start.x, at.y - start.y) >= smoothing)
            break;
    }
    return at;
}

static float heading(Point from, Point to) {
    return (float)atan2(from.x - to.x, to.y - from.y);
}

static void end_loop(void *context) {
    AreaMeshBuilder *builder = context;
    const Ring *loop = &builder->loop;
    for (size_t i = 0; i < loop->count; i++) {
        size_t next = (i + 1) % loop->count;
        Point a = loop->points[i];
        Point b = loop->points[next];
        AreaMeshEdge edge = {.from = {(float)a.x, (float)a.y},
                             .to = {(float)b.x, (float)b.y},
                             .area = builder->area};
        edge.from_heading = edge.to_heading = heading(a, b);
        if (hypot(b.x - a.x, b.y - a.y) < 2 * smoothing) { /* long walls keep their corners */
            edge.from_heading =
                heading(point_along(loop, i, loop->count - 1), point_along(loop, i, 1));
            edge.to_heading =
                heading(point_along(loop, next, loop->count - 1), point_along(loop, next, 1));
        }
        ARENA_PUSH(builder->arena, builder->mesh.edges, builder->mesh.edge_count, edge);
    }
    builder->loop.count = 0;
}

static void take_vertex(void *data, void *context) {
    AreaMeshBuilder *builder = context;
    const double *xyz = ((const GluVertex *)data)->xyz;
    if (builder->outlining)
        ARENA_PUSH(builder->arena, builder->loop.points, builder->loop.count,
                   (Point){xyz[0], xyz[1]});
    else
        ARENA_PUSH(builder->arena, builder->mesh.corners, builder->mesh.corner_count,
                   (AreaMeshVertex){(float)xyz[0], (float)xyz[1], builder->area});
}

static void make_crossing(const double at[3], void *data[4], const float weights[4],
                          void **out_data, void *context) {
    (void)data, (void)weights;
    AreaMeshBuilder *builder = context;
    GluVertex *vertex = ARENA_NEW(&builder->scratch, GluVertex, 1);
    *vertex = (GluVertex){{at[0], at[1], 0}};
    *out_data = vertex;
}

/* With this callback set, GLU gives separate triangles instead of fans and strips. */
static void ignore_edge_flag(GLboolean flag) {
    (void)flag;
}

static void tessellate(GLUtesselator *glu, AreaMeshBuilder *builder, const Area *area,
                       bool outlining) {
    builder->outlining = outlining;
    gluTessProperty(glu, GLU_TESS_BOUNDARY_ONLY, outlining);
    gluTessBeginPolygon(glu, builder);
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        GluVertex *vertices = ARENA_NEW(&builder->scratch, GluVertex, ring->count);
        bool reverse = (ring_signed_area(ring) < 0) != ring->hole;
        gluTessBeginContour(glu);
        for (size_t i = 0; i < ring->count; i++) {
            Point point = ring->points[reverse ? ring->count - 1 - i : i];
            vertices[i] = (GluVertex){{point.x, point.y, 0}};
            gluTessVertex(glu, vertices[i].xyz, &vertices[i]);
        }
        gluTessEndContour(glu);
    }
    gluTessEndPolygon(glu);
    arena_clear(&builder->scratch);
}

AreaMesh area_mesh_make(const Areas *areas, Arena *arena) {
    AreaMeshBuilder builder = {.arena = arena,
                               .mesh.first_corners = ARENA_NEW(arena, size_t, areas->count + 1),
                               .mesh.first_edges = ARENA_NEW(arena, size_t, areas->count + 1)};
    GLUtesselator *glu = gluNewTess();
    gluTessNormal(glu, 0, 0, 1);
    gluTessProperty(glu, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    gluTessCallback(glu, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)take_vertex);
    gluTessCallback(glu, GLU_TESS_END_DATA, (_GLUfuncptr)end_loop);
    gluTessCallback(glu, GLU_TESS_COMBINE_DATA, (_GLUfuncptr)make_crossing);
    gluTessCallback(glu, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)ignore_edge_flag);
    for (builder.area = 0; builder.area < areas->count; builder.area++) {
        tessellate(glu, &builder, &areas->items[builder.area], false);
        tessellate(glu, &builder, &areas->items[builder.area], true);
        builder.mesh.first_corners[builder.area + 1] = builder.mesh.corner_count;
        builder.mesh.first_edges[builder.area + 1] = builder.mesh.edge_count;
    }
    gluDeleteTess(glu);
    return builder.mesh;
}
