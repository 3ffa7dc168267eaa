/* The worlds that are open, their miniatures and their wedges: all that is drawn, with no GL.
 *
 * Bearings in the room are from the anchor's forward direction. The miniatures hang on an arc about
 * the anchor. Their heights and their order alone decide the wedges. */
#pragma once

#include "base/input.h"
#include "technique/stimulus.h"
#include "vis/wedges/land.h"

#define MINIATURE_DISTANCE_M 0.92F
#define MINIATURE_RADIUS_M 0.15F
#define MINIATURE_PITCH_DEG 20.5F /* between neighbours that touch */

/* Heights of a miniature's centre, from the eyes. */
#define MINIATURE_CLOSES_M (-0.5F)
#define MINIATURE_LOWEST_M (-0.46F)
#define MINIATURE_USUAL_M (-0.25F)
#define MINIATURE_HIGHEST_M 0.1F

/* Where in a world the anchor stands. */
typedef struct {
    float east_m, north_m;
    float lift_m;      /* above the ground */
    float heading_deg; /* the azimuth that the middle of the wedge looks along */
} Viewpoint;

typedef struct {
    bool open;
    bool given; /* by the stimulus, so that no other site may take its letter */
    size_t site;
    size_t serial; /* changes whenever a site is opened here */
    Land land;
    Viewpoint view;
    float home_deg;    /* where the miniature's spring is anchored */
    float resting_deg; /* where the springs balance */
    float bearing_deg, height_m;
    size_t order;           /* from the left */
    float from_deg, to_deg; /* the wedge; equal if it has none */
} World;

typedef enum { SWITCH_LOCK, SWITCH_ALL, SWITCH_AWAY, SWITCH_COUNT } GroveSwitch;

typedef struct {
    const Stimulus *stimulus;
    Forest forest;
    Pose anchor;
    bool single, browse, sidestep, all_glyphs;
    float span_deg, spacing_m, stand_back_m;
    float reach_m; /* from the middle of a site: as far as one can walk, and a miniature's rim */
    float speed_m_per_s, comfort, volume;

    World worlds[MAX_WORLDS]; /* by letter */
    size_t serial;
    bool switches[SWITCH_COUNT];
    bool modified; /* by the other hand or by the switch */
    float vignette;

    /* Each of these is NOT_FOUND for none. */
    size_t focus, held;
    size_t site; /* that the beam has snapped to */
    size_t tree; /* whose details are shown */
    Pose card;   /* of those details */
} Grove;

/* With no world open. */
void grove_start(Grove *grove, const Settings *settings, const Stimulus *stimulus, Pose anchor);

/* The world that has or had this site, or else the first that is free. NOT_FOUND if all are taken.
 */
size_t grove_world_for(const Grove *grove, size_t site);

/* After these, and after a change to a home or a height, call grove_arrange. */
void grove_open(Grove *grove, size_t world, size_t site, float home_deg);
void grove_close(Grove *grove, size_t world);

/* Balances the springs, orders the worlds and shares the span among them. */
void grove_arrange(Grove *grove);

/* Lets the miniatures move towards their resting places. */
void grove_relax(Grove *grove, float elapsed_s);

/* Fills in the open worlds from left to right, and counts them. */
size_t grove_in_order(const Grove *grove, size_t out_worlds[MAX_WORLDS]);

/* The floor under the anchor, and a miniature's centre, in the room. */
Pose grove_floor(const Grove *grove);
Vec3 grove_miniature(const Grove *grove, size_t world);

/* A world's origin in the room. */
Pose grove_world_pose(const Grove *grove, size_t world);

static inline bool world_is_seen(const World *world) {
    return world->open && world->to_deg > world->from_deg;
}

static inline float world_middle_deg(const World *world) {
    return (world->from_deg + world->to_deg) / 2;
}
