/* Where a honeycomb plot's tiles are, and how each looks. Needs no GL.
 * The plot lies in the plane z = 0 of its pose, centred, in metres. */
#pragma once

#include "vis/draw/palette.h"
#include "vis/honeycomb/study/tiles.h"
#include "vis/interact/grab.h"

enum { COMB_PLATE = 0xF7F7F5, COMB_INK = 0x1F2329 };

typedef struct {
    Tiles tiles;
    const DataTable *marks; /* or NULL */
    bool generated;
    bool relief, diamond, amber, contours, rooted, reversed;
    float up; /* 1, or -1 if y runs downwards */
    Palette palette;
    float relief_tiles; /* the height of the highest, for the shadows */
    float height_m;     /* and in truth; 0 unless it has depth */
    float point_m;

    Pose pose;
    float width_m;
    Point middle; /* in the data's units */
    double m_per_x;
    vec2s half_size; /* of the part within the axes */
} Comb;

/* Sets the last three, so that the tiles fit a box that is `width_m` wide and three quarters as
 * tall. */
void comb_fit(Comb *comb);

vec2s comb_from_data(const Comb *comb, Point point);
Point comb_to_data(const Comb *comb, vec2s point);
vec2s comb_centre(const Comb *comb, size_t tile);
float comb_tile_m(const Comb *comb);

/* With its axes and its legend. */
Box comb_plate(const Comb *comb);
Grabbable comb_grabbable(const Comb *comb);

/* A value's place on the scale, from 0 to 1. */
float comb_share(const Comb *comb, double value);

/* Its alpha is the opacity of amber. */
Colour comb_colour(const Comb *comb, float share);

/* The plane that cuts a pyramid of height 1 over a tile: its rise over one tile's width to the
 * right and upwards, and in z its height at the centre. It never dips below the base. */
Vec3 comb_cut(const Comb *comb, size_t tile);

typedef struct {
    size_t tile;      /* NOT_FOUND if none is drawn there */
    float distance_m; /* 0 if the ray misses the plate */
} CombHit;

CombHit comb_hit(const Comb *comb, Pose ray);
