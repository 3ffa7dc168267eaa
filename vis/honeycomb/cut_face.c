#include "vis/honeycomb/cut_face.h"

#include "analysis/spatial/hexbin.h"
#include "base/maths.h"

#include <assert.h>
#include <math.h>

enum { BISECTIONS = 20 };

/* A face's size is the width of a regular hexagon with its area. */
static const double flat_size = 0.68;
static const double steepest_size = 0.35;
static const double steepest_offset = 0.18; /* of its centroid from the tile's centre */

typedef struct {
    double size, offset;
} FaceShape;

/* Of the face whose plane is 1 below the apex. A higher plane gives the same shape, smaller. */
static FaceShape shape_of(const Point *corners, Point uphill, double rise) {
    double kept[6];
    for (int i = 0; i < 6; i++)
        kept[i] = 1 / (1 + rise * (uphill.x * corners[i].x + uphill.y * corners[i].y));
    double area = 0;
    Point moment = {0, 0};
    for (int i = 0; i < 6; i++) {
        int next = (i + 1) % 6;
        double slice = kept[i] * kept[next];
        area += slice;
        moment.x += slice * (kept[i] * corners[i].x + kept[next] * corners[next].x) / 3;
        moment.y += slice * (kept[i] * corners[i].y + kept[next] * corners[next].y) / 3;
    }
    return (FaceShape){.size = sqrt(area / 6),
                       .offset = sqrt(moment.x * moment.x + moment.y * moment.y) / area};
}

/* The tilt alone sets the ratio of offset to size, and the height then sets the size. */
Vec3 cut_face_plane(Point uphill, double steepness, bool flat_top) {
    assert(steepness >= 0 && steepness <= 1);
    Point corners[6];
    double furthest = 0;
    for (int i = 0; i < 6; i++) {
        double angle = (i + (flat_top ? 0 : 0.5)) * PI / 3;
        corners[i] = (Point){HEX_CORNER * cos(angle), HEX_CORNER * sin(angle)};
        furthest = fmax(furthest, uphill.x * corners[i].x + uphill.y * corners[i].y);
    }
    double size = flat_size + steepness * (steepest_size - flat_size);
    Range rises = {0, 1 / furthest};
    for (int i = 0; i < BISECTIONS; i++) {
        double rise = (rises.low + rises.high) / 2;
        FaceShape shape = shape_of(corners, uphill, rise);
        if (shape.offset / shape.size < steepness * steepest_offset / size)
            rises.low = rise;
        else
            rises.high = rise;
    }
    return xyz((float)(rises.low * uphill.x), (float)(rises.low * uphill.y),
               (float)(1 - size / shape_of(corners, uphill, rises.low).size));
}

Vec3 cut_face_wide_plane(Point uphill, double steepness, double height) {
    double rise = 0.58 / HEX_CORNER * steepness;
    return xyz((float)(rise * uphill.x), (float)(rise * uphill.y), (float)(0.59 + 0.04 * height));
}
