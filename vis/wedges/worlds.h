/* The state of the technique, with no GL: the worlds that are open, their miniatures and their
 * wedges. A world is one forest site, shown at life size. Worlds are numbered by letter, from 0.
 *
 * Bearings in the room are from the anchor's forward direction. The miniatures hang on an arc about
 * the anchor. Their heights and their order alone decide the wedges. */
#pragma once

#include "technique/stimulus.h"
#include "vis/interact/grab.h"
#include "vis/interact/travel.h"
#include "vis/wedges/ground.h"

#define MINIATURE_DISTANCE_M 0.92F
#define MINIATURE_RADIUS_M 0.15F
#define MINIATURE_SPACING_DEG 20.5F    /* between neighbours that touch */
#define MINIATURE_FORESHORTENING 0.76F /* the cosine of a miniature's lean away from the head */

/* Heights of a miniature's centre, from the eyes. */
#define MINIATURE_CLOSES_M (-0.5F)
#define MINIATURE_LOWEST_M (-0.46F)
#define MINIATURE_START_M (-0.25F)
#define MINIATURE_HIGHEST_M 0.1F

#define WORLD_MAX_LIFT_M 100.0F

typedef struct {
    bool open;
    bool from_stimulus; /* then no other site may take its letter, even while it is closed */
    size_t site;
    size_t serial; /* changes whenever a site is opened here, so that drawing can keep a cache */
    SiteGround ground;
    TravelViewpoint view;        /* of the anchor; the heading is that of the wedge's middle */
    float home_deg;              /* the bearing to which the miniature's spring pulls it */
    float resting_deg;           /* where the springs balance */
    float bearing_deg, height_m; /* of the miniature */
    size_t order;                /* from the left */
    float from_deg, to_deg;      /* the wedge; equal if it has none */
} World;

typedef enum {
    SWITCH_SAME_HEIGHT,
    SWITCH_ALL_WORLDS,
    SWITCH_PUT_AWAY,
    SWITCH_COUNT
} SiteTableSwitch;

typedef struct {
    const Stimulus *stimulus;
    Forest forest;
    Pose anchor;

    /* From the settings. */
    bool one_at_a_time, browse, sidestep, all_glyphs;
    float span_deg, spacing_m, start_m;
    float extent_m; /* from the middle of a site: as far as one can walk, and a miniature's rim */
    float speed_m_per_s, full_vignette, volume;

    World items[MAX_WORLDS];
    size_t last_serial;
    bool switches[SWITCH_COUNT];
    bool all_worlds; /* actions apply to every world, by the switch or the other hand's grip */
    float vignette;
    Grab grab; /* its objects are the worlds' miniatures */

    /* Each of these is NOT_FOUND for none. */
    size_t focus;          /* the world that the controls act on */
    size_t pointed_site;   /* on the table */
    size_t inspected_tree; /* whose details are shown */
    Pose details_pose;
} WorldSet;

/* With no world open. The first time, `worlds` must be `{0}`. */
void worlds_start(WorldSet *worlds, const Settings *settings, const Stimulus *stimulus,
                  Pose anchor);

/* The world that has or had this site, or else the first free one. NOT_FOUND if all are taken. */
size_t worlds_slot_for_site(const WorldSet *worlds, size_t site);

/* After these, and after a change to a `home_deg` or a `height_m`, call worlds_arrange. */
void worlds_open(WorldSet *worlds, size_t world, size_t site, float home_deg);
void worlds_close(WorldSet *worlds, size_t world);

/* Balances the springs, orders the worlds and shares the span among them. */
void worlds_arrange(WorldSet *worlds);

/* Moves the miniatures towards their resting places. */
void worlds_move_miniatures(WorldSet *worlds, float elapsed_s);

/* Fills in the open worlds from left to right, and counts them. */
size_t worlds_in_order(const WorldSet *worlds, size_t out_order[MAX_WORLDS]);

/* The tangent of the elevation at which the participant sees the highest treetop of any open
 * world, or 0 if none is above the eyes. */
float worlds_highest_crown(const WorldSet *worlds);

/* These three are in the room. The floor's pose is that under the anchor. */
Pose worlds_floor(const WorldSet *worlds);
Vec3 worlds_miniature_centre(const WorldSet *worlds, size_t world);
Pose worlds_origin(const WorldSet *worlds, size_t world);

/* The world whose miniature is held, or NOT_FOUND. */
static inline size_t worlds_held(const WorldSet *worlds) {
    return grab_held(&worlds->grab);
}

static inline bool world_is_seen(const World *world) {
    return world->open && world->to_deg > world->from_deg;
}

static inline float world_middle_deg(const World *world) {
    return (world->from_deg + world->to_deg) / 2;
}
