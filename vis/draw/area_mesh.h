/* Areas as triangles and edges, in map units. Make the mesh once for a dataset, with
 * area_mesh_make, and upload it. Needs no GL context. */
#pragma once

#include "data/geo/areas.h"

#include <stdint.h>

/* Shaders read these two structs from storage buffers, so their layout is fixed. */
typedef struct {
    float x, y;
    uint32_t area;
} AreaMeshVertex;

/* The area lies on its left. */
typedef struct {
    float from[2], to[2];
    float from_heading, to_heading; /* of the outward normal, smoothed along the outline; radians */
    uint32_t area;
    uint32_t padding;
} AreaMeshEdge;

typedef struct {
    AreaMeshVertex *corners; /* three to a triangle */
    size_t corner_count;
    AreaMeshEdge *edges;
    size_t edge_count;
    size_t *first_corners, *first_edges; /* of each area, and one past the last */
} AreaMesh;

/* Holes stay open, and where an outline crosses itself, both sides are filled. */
AreaMesh area_mesh_make(const Areas *areas, Arena *arena);
