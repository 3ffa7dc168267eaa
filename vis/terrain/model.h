/* A terrain as a thing in the room: what it shows, how large it is, where, and in what detail.
 * No GL. Its frame has x east, y north and z up from its lowest ground, in metres.
 *
 * A zone shows the finer zones inside it while the viewpoint is near enough to it. The viewpoint
 * trails the head on a slack line, so that a swaying head changes nothing. What is shown follows
 * from the viewpoint alone, which both eyes share and the log holds. */
#pragma once

#include "technique/stimulus.h"
#include "vis/draw/palette.h"
#include "vis/interact/grab.h"
#include "vis/terrain/summary.h"

/* For a model 1 m wide. */
#define PLINTH_M 0.015F
#define HATCH_PITCH_M 0.0045F /* between the lines of the densest hatching */

extern const SettingSpec terrain_settings[];

typedef struct {
    size_t zone;
    const char *letter; /* or NULL */
} Marked;

/* Start from `{0}`. */
typedef struct {
    Terrain terrain;
    Summary summary;
    Marked marked[MAX_MARKED];
    size_t marked_count;

    Pose pose;
    float width_m;
    float relief_m; /* from the lowest ground to the highest */
    float start_tilt_deg, shading, slack_m;
    size_t mesh_cells;
    Palette palette;
    Classification classes;
    bool hatching, lines, statistics;

    Vec3 viewpoint;
    float opens_m[MAX_DETAIL_LEVELS]; /* how near a zone of each level must be */
} TerrainModel;

/* In front of `anchor`, a levelled head. */
void terrain_model_start(TerrainModel *model, const Settings *settings, const Stimulus *stimulus,
                         Pose anchor);

/* Draws the viewpoint after a head that is at this place in the room. */
void terrain_model_follow(TerrainModel *model, Vec3 head);

vec2s terrain_model_half_size(const TerrainModel *model);
Grabbable terrain_model_bounds(const TerrainModel *model);

/* On the ground inside a zone. Its z is a share of the relief. */
Vec3 terrain_zone_place(const Terrain *terrain, size_t zone);
Vec3 terrain_model_point(const TerrainModel *model, size_t zone);

/* The level that is shown at that point, as shaders/terrain/theme.glsl finds it. */
size_t terrain_model_level_at(const TerrainModel *model, size_t zone);

Colour terrain_model_class_colour(const TerrainModel *model, size_t index);
