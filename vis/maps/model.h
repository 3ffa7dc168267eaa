/* A map as a thing in the room: what it shows, how large it is and where. No GL.
 *
 * Its frame has x east, y north and z out of the map, along which heights grow. */
#pragma once

#include "data/settings.h"
#include "data/stimulus.h"
#include "vis/grab.h"

typedef struct {
    const Stimulus *stimulus;
    Pose pose;
    float width_m;      /* of the longer side */
    float max_height_m; /* at a value of 100 */
    bool coloured, shadows;
    float rise; /* 0 for a choropleth, 1 for prisms at their full height */
} MapModel;

/* Settings that every map has, and that those with heights add. */
extern const SettingSpec map_settings[], height_settings[];

/* Flat, coloured, and placed as the settings say. */
MapModel map_model_make(const Settings *settings, const Stimulus *stimulus, Pose anchor);

/* Half the sides of the map itself, and of the plate under it and its legends. */
vec2s map_half_size(const MapModel *model);
vec2s map_plate_half_size(const MapModel *model);

Grabbable map_grabbable(const MapModel *model);

/* The middle of an area's top face, in the map's frame. */
Vec3 map_top_of(const MapModel *model, size_t area);

/* The angle between the map's normal and the horizontal plane: 0 upright, 90 lying flat. */
float map_tilt_deg(Pose pose);
