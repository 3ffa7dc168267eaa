#include "data/geo/shapes.h"

static GEOSGeometry *geos_ring(GEOSContextHandle_t geos, const Ring *ring) {
    unsigned count = (unsigned)ring->count;
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, count + 1, 2);
    for (unsigned i = 0; i <= count; i++)
        GEOSCoordSeq_setXY_r(geos, sequence, i, ring->points[i % count].x,
                             ring->points[i % count].y);
    return GEOSGeom_createLinearRing_r(geos, sequence);
}

GEOSGeometry *shape_of_area(GEOSContextHandle_t geos, const Area *area) {
    Arena scratch = {0};
    GEOSGeometry **rings = ARENA_NEW(&scratch, GEOSGeometry *, area->ring_count);
    GEOSGeometry **parts = ARENA_NEW(&scratch, GEOSGeometry *, area->ring_count);
    unsigned part_count = 0;
    for (size_t i = 0; i < area->ring_count; i++)
        rings[i] = geos_ring(geos, &area->rings[i]);
    for (size_t shell = 0, end = 1; shell < area->ring_count; shell = end++) {
        while (end < area->ring_count && area->rings[end].hole)
            end++;
        parts[part_count++] = GEOSGeom_createPolygon_r(geos, rings[shell], rings + shell + 1,
                                                       (unsigned)(end - shell - 1));
    }
    GEOSGeometry *raw = GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, parts, part_count);
    arena_clear(&scratch);
    if (GEOSisValid_r(geos, raw) == 1)
        return raw;
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(geos);
    GEOSMakeValidParams_setMethod_r(geos, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos, how, 0);
    GEOSGeometry *valid = GEOSMakeValidWithParams_r(geos, raw, how);
    GEOSMakeValidParams_destroy_r(geos, how);
    GEOSGeom_destroy_r(geos, raw);
    return valid;
}

static void add_ring(GEOSContextHandle_t geos, const GEOSGeometry *line, bool hole, Area *area,
                     Arena *arena) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos, line);
    unsigned count = 0;
    if (!sequence || !GEOSCoordSeq_getSize_r(geos, sequence, &count) || count < 4)
        return;
    Ring ring = {.points = ARENA_NEW(arena, Point, count - 1), .count = count - 1, .hole = hole};
    for (unsigned i = 0; i + 1 < count; i++)
        GEOSCoordSeq_getXY_r(geos, sequence, i, &ring.points[i].x, &ring.points[i].y);
    ARENA_PUSH(arena, area->rings, area->ring_count, ring);
}

void shape_add_rings(GEOSContextHandle_t geos, const GEOSGeometry *shape, Area *area,
                     Arena *arena) {
    int type = shape ? GEOSGeomTypeId_r(geos, shape) : -1;
    if (type == GEOS_POLYGON) {
        add_ring(geos, GEOSGetExteriorRing_r(geos, shape), false, area, arena);
        for (int i = 0; i < GEOSGetNumInteriorRings_r(geos, shape); i++)
            add_ring(geos, GEOSGetInteriorRingN_r(geos, shape, i), true, area, arena);
    } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
        for (int i = 0; i < GEOSGetNumGeometries_r(geos, shape); i++)
            shape_add_rings(geos, GEOSGetGeometryN_r(geos, shape, i), area, arena);
    }
}
