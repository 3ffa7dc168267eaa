/* Where the tiles of a honeycomb plot are, and how each looks. Needs no GL.
 *
 * The plot lies in the plane z = 0 of its pose, centred on the origin, and is measured in metres.
 * Fill in a HoneycombLayout and call honeycomb_layout_fit once. Then call honeycomb_layout_update,
 * and again whenever the tiles, the zoom or the middle change. */
#pragma once

#include "analysis/classes.h"
#include "vis/draw/palette.h"
#include "vis/honeycomb/study/tile_tables.h"
#include "vis/interact/grab.h"
#include "vis/interact/pick.h"

enum {
    HONEYCOMB_PANEL_COLOUR = 0xF7F7F5,
    HONEYCOMB_TEXT_COLOUR = 0x1F2329,
    HONEYCOMB_QUIET_COLOUR = 0x535B68,
    HONEYCOMB_CONTEXT_COLOUR = 0xD9DBDF
};

typedef struct {
    HoneycombTiles tiles;
    const DataTable *marks; /* the tiles within the task's red outline, or NULL */
    bool generated;         /* the points describe nothing real */
    Raster pictures;        /* as study/tile_pictures.h packs them; empty if there are none */

    bool relief, diamond, amber; /* the three cues of Trautner et al. 2022, section 3 */
    bool scatter;                /* only the points are drawn */
    bool contours;               /* a line around each diamond's cut face */
    bool axes;
    bool concave;    /* the pyramids are hollows */
    bool wide_faces; /* in the replay of a trial from before steep faces were made narrow */
    Palette palette;
    bool reversed;    /* the palette */
    bool square_root; /* the scale; otherwise it is linear */
    bool rescales;    /* the scales follow the tiles that are in view */
    Classification classification;
    size_t class_count;
    float y_sign;       /* 1, or -1 if y runs downwards */
    float relief_tiles; /* the height of the highest tile that shading assumes, in tile widths */
    float height_m;     /* the real height of the highest tile; 0 for a flat plot */
    float point_m;      /* the diameter of the points */
    float point_opacity;
    float picture_size; /* the diameter of a tile's picture, in tile widths; 0 for none */
    Pose pose;
    float width_m;
    float controls_m; /* the height of the sliders at the foot of the panel; 0 for none */
    double zoom;
    Point middle; /* of the view, in the data's units; NAN for that of the whole plot */

    /* honeycomb_layout_fit sets these. */
    Point whole_middle;
    double whole_m_per_x;
    vec2s half_size; /* of the frame, which is the part within the axes */

    /* honeycomb_layout_update sets these. */
    double m_per_x;
    Range range; /* of the colour scale */
    double max_slope;
    Classes classes;
} HoneycombLayout;

/* Makes the frame hold all the tiles, within a box that is `width_m` wide and three quarters as
 * tall. */
void honeycomb_layout_fit(HoneycombLayout *layout);

/* Keeps the view within the whole plot, and sets the scales. `room` must hold a number for each
 * tile. */
void honeycomb_layout_update(HoneycombLayout *layout, double *room);

/* From the data's units to the plot's plane, and back. */
vec2s honeycomb_from_data(const HoneycombLayout *layout, Point point);
Point honeycomb_to_data(const HoneycombLayout *layout, vec2s point);

vec2s honeycomb_tile_centre(const HoneycombLayout *layout, size_t tile);
float honeycomb_tile_width_m(const HoneycombLayout *layout);

/* Whether the tile is drawn, and some of it lies within the frame. */
bool honeycomb_tile_is_in_view(const HoneycombLayout *layout, size_t tile);

/* Of a pyramid before it is cut, if the plot has real height. Zooming does not change it. */
float honeycomb_pyramid_height_m(const HoneycombLayout *layout);

/* With real height, a hollow needs room beneath it, so every tile is raised by this much. */
float honeycomb_base_height_m(const HoneycombLayout *layout);

/* The centre of a drawn tile's top, in the plot's frame, not counting its diamond. */
Vec3 honeycomb_tile_top(const HoneycombLayout *layout, size_t tile);

/* Six corners of a hexagon around `top`, in the world. */
void honeycomb_hexagon(const HoneycombLayout *layout, Vec3 top, float radius_m, Vec3 *out_corners);

Box honeycomb_frame_box(const HoneycombLayout *layout);

/* The panel behind the plot, with room for the axes, the legend and the sliders. */
Box honeycomb_panel_box(const HoneycombLayout *layout);
Grabbable honeycomb_grabbable(const HoneycombLayout *layout);

/* A value's place on the scale, from 0 to 1, whatever its class. */
float honeycomb_share(const HoneycombLayout *layout, double value);

/* The colour at a place on the palette. Amber tiles are translucent, and their alpha is `share`. */
Colour honeycomb_colour(const HoneycombLayout *layout, float on_palette, float share);
Colour honeycomb_tile_colour(const HoneycombLayout *layout, size_t tile);

/* As cut_face.h describes it. */
Vec3 honeycomb_cut_plane(const HoneycombLayout *layout, size_t tile);

/* The first drawn tile that a ray in the world meets. The panel counts as background. */
PickHit honeycomb_ray_hit(const HoneycombLayout *layout, Pose ray);
