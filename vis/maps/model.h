/* A map as a thing in the room: what it shows, in what form, how large it is and where. No GL.
 *
 * Its frame has x east, y north and z out of the map, along which heights grow. */
#pragma once

#include "analysis/classes.h"
#include "data/geo/map_data.h"
#include "technique/area_table.h"
#include "vis/draw/box.h"
#include "vis/interact/grab.h"
#include "vis/maps/chart.h"

/* Each runs from 0 to 1, and starts only once the one before has ended. */
typedef struct {
    float rise;   /* from a choropleth to prisms */
    float shrink; /* from prisms to bars that stand on the map */
    float slide;  /* from there to a bar chart */
} MapForm;

#define FORM_CHOROPLETH ((MapForm){0, 0, 0})
#define FORM_PRISM ((MapForm){1, 0, 0})
#define FORM_BARS ((MapForm){1, 1, 1})

typedef struct {
    const Stimulus *stimulus;
    Pose pose;
    float width_m;      /* of the longer side */
    float max_height_m; /* at a value of 100 */
    bool coloured, shadows;
    bool handle;
    MapForm form;
    const Chart *chart; /* NULL if it never shrinks */
    Classes classes;    /* of its colours */
    AreaTable areas;    /* the stimulus's values and targets */
} MapModel;

/* Half the sides of the map itself, and of the plate under it and its legends. */
vec2s map_half_size(const MapModel *model);
vec2s map_plate_half_size(const MapModel *model);

/* The same for the backdrop of its chart, in the chart's plane. */
Box map_chart_box(const MapModel *model);

/* The middle of its handle. */
Vec3 map_handle_at(const MapModel *model);
Grabbable map_grabbable(const MapModel *model);

/* How high a value of 100 is, in its present form. */
float map_height_m(const MapModel *model);

/* Where the colour of a value is on the ramp, from 0 to 1. */
float map_shade_of(const MapModel *model, double value);

/* Half of a bar's width and depth, in its present form. */
vec2s map_bar_half_size(const MapModel *model);

/* The direction in which a bar is wide. */
vec2s map_bar_axis(const MapModel *model);

/* The middle of the foot and of the top of an area's prism or bar. shaders/maps/geometry.glsl
 * computes the same. */
Vec3 map_foot_of(const MapModel *model, size_t area);
Vec3 map_top_of(const MapModel *model, size_t area);

/* The angle between the map's normal and the horizontal plane: 0 upright, 90 lying flat. */
float map_tilt_deg(Pose pose);
