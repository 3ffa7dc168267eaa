/* The table-top model of a terrain: what it shows, how large it is, where it is, and which level of
 * detail each part has. Needs no GL. Its frame has x east, y north and z up from the lowest ground,
 * in metres. Call terrain_model_start for each stimulus, and terrain_model_follow in each frame.
 *
 * A zone splits into the finer zones inside it while the viewpoint is near enough to it. The
 * viewpoint moves only when the head is more than `slack_m` from it, so that a swaying head changes
 * nothing. The detail depends on the viewpoint alone, which both eyes share and which is logged. */
#pragma once

#include "technique/stimulus.h"
#include "vis/draw/palette.h"
#include "vis/interact/grab.h"
#include "vis/terrain/summary.h"

/* For a model 1 m wide. */
#define TERRAIN_BASE_M 0.015F         /* the thickness of the slab under the lowest ground */
#define TERRAIN_HATCH_PITCH_M 0.0045F /* between the lines of the densest hatching */

enum { TERRAIN_HATCH_GROUND = 0xEDEDED }; /* under hatching that stands in for colour */

extern const SettingSpec terrain_settings[];

/* A zone that the question is about. */
typedef struct {
    size_t zone;
    const char *letter; /* or NULL */
    Vec3 foot;          /* of its pin, which the vis fills in */
} TerrainTarget;

/* Start from `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    Terrain terrain;
    TerrainSummary summary;
    TerrainTarget *targets;
    size_t target_count;
    bool *stays_split; /* for each zone: it never merges, because that would show the answer */

    Pose pose;
    float width_m;
    float relief_m;        /* from the lowest ground to the highest */
    float shaded_relief_m; /* the same, for the shading */
    float start_tilt_deg, shading, slack_m;
    size_t mesh_cells;
    Palette palette;
    Classification classes;
    size_t hatched; /* the variable that the hatching shows, or NOT_FOUND */
    bool lines, statistics, shades_targets;

    Vec3 viewpoint;                           /* in the model's frame */
    float split_within_m[TERRAIN_MAX_LEVELS]; /* how near a zone of each level must be to split */
} TerrainModel;

/* Whether terrain_settings and class_settings fit together. If not, it blames one of them. */
bool terrain_model_check(const Settings *settings, Error *error);

/* Whether terrain_settings suit a dataset. If not, it blames one of them. */
bool terrain_model_fits(const Settings *settings, const Dataset *dataset, Error *error);

/* In front of `anchor`, a levelled head. */
void terrain_model_start(TerrainModel *model, const Settings *settings, const Stimulus *stimulus,
                         Pose anchor);

/* Moves the viewpoint to within `slack_m` of a head at this point in the world. */
void terrain_model_follow(TerrainModel *model, Vec3 head);

vec2s terrain_model_half_size(const TerrainModel *model);
Grabbable terrain_model_bounds(const TerrainModel *model);

/* A point on the ground inside a zone, with x and y in model units and z a share of the relief. */
Vec3 terrain_zone_place(const Terrain *terrain, size_t zone);
/* The same point in metres, in the model's frame. */
Vec3 terrain_model_point(const TerrainModel *model, size_t zone);

/* The level that is shown at that point, as shaders/terrain/zones.glsl finds it. */
size_t terrain_model_level_at(const TerrainModel *model, size_t zone);

/* Whether the map can show a classification, which hatching alone cannot for all. */
bool terrain_model_can_class(const TerrainModel *model, Classification kind);
/* Goes on to the next or the previous one that it can. */
void terrain_model_switch_classes(TerrainModel *model, bool forwards);

/* The width of a line of the hatching, for a model 1 m wide. */
float terrain_model_hatch_width(const TerrainModel *model);

Colour terrain_model_class_colour(const TerrainModel *model, size_t index);
