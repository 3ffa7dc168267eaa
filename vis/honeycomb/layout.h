/* Where the tiles of a honeycomb plot are, and how each looks. Needs no GL.
 *
 * The plot lies in the plane z = 0 of its pose, centred on the origin, and is measured in metres.
 * Fill in a HoneycombLayout, call honeycomb_layout_fit, and call it again if the tiles change. */
#pragma once

#include "vis/draw/palette.h"
#include "vis/honeycomb/study/tile_tables.h"
#include "vis/interact/grab.h"
#include "vis/interact/pick.h"

enum { HONEYCOMB_PANEL_COLOUR = 0xF7F7F5, HONEYCOMB_TEXT_COLOUR = 0x1F2329 };

typedef struct {
    HoneycombTiles tiles;
    const DataTable *marks; /* the tiles within the task's red outline, or NULL */
    bool generated;         /* the points describe nothing real */

    bool relief, diamond, amber; /* the three cues of Trautner et al. 2022, section 3 */
    bool contours;               /* a line around each diamond's cut face */
    Palette palette;
    bool reversed;      /* the palette */
    bool square_root;   /* the scale; otherwise it is linear */
    float y_sign;       /* 1, or -1 if y runs downwards */
    float relief_tiles; /* the height of the highest tile that shading assumes, in tile widths */
    float height_m;     /* the real height of the highest tile; 0 for a flat plot */
    float point_m;      /* the diameter of the points in amber tiles */
    Pose pose;
    float width_m;

    /* honeycomb_layout_fit sets these. */
    Point middle; /* in the data's units */
    double m_per_x;
    vec2s half_size; /* of the part within the axes */
} HoneycombLayout;

/* Scales the tiles to fit a box that is `width_m` wide and three quarters as tall. */
void honeycomb_layout_fit(HoneycombLayout *layout);

/* From the data's units to the plot's plane, and back. */
vec2s honeycomb_from_data(const HoneycombLayout *layout, Point point);
Point honeycomb_to_data(const HoneycombLayout *layout, vec2s point);

vec2s honeycomb_tile_centre(const HoneycombLayout *layout, size_t tile);
float honeycomb_tile_width_m(const HoneycombLayout *layout);

/* The centre of a drawn tile's top, in the plot's frame, not counting its diamond. */
Vec3 honeycomb_tile_top(const HoneycombLayout *layout, size_t tile);

/* The panel behind the plot, with room for the axes and the legend. */
Box honeycomb_panel_box(const HoneycombLayout *layout);
Grabbable honeycomb_grabbable(const HoneycombLayout *layout);

/* A value's place on the scale, from 0 to 1. */
float honeycomb_share(const HoneycombLayout *layout, double value);

/* Amber tiles are translucent, and the alpha is their opacity. */
Colour honeycomb_colour(const HoneycombLayout *layout, float share);

/* A diamond is a pyramid of height 1 over a tile, with its top cut off by a plane. The result's x
 * and y are how much the plane rises over one tile's width, to the right and upwards, and its z is
 * the plane's height at the tile's centre. The plane never dips below the pyramid's base. */
Vec3 honeycomb_cut_plane(const HoneycombLayout *layout, size_t tile);

/* The first drawn tile that a ray in the world meets. The panel counts as background. */
PickHit honeycomb_ray_hit(const HoneycombLayout *layout, Pose ray);
