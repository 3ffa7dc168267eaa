/* What every map condition is made of: up to three maps of one stimulus, to be grabbed, faced and
 * pointed at. A condition adds its maps in `show`, and may change them after each update. The
 * functions that take `void *` are those of a Vis, for any struct that starts with an Exhibit.
 */
#pragma once

#include "technique/vis_state.h"
#include "vis/interact/simulated_handling.h"
#include "vis/maps/choice.h"
#include "vis/maps/figure.h"
#include "vis/maps/pointer.h"

enum { MAX_MAPS = 3 };

/* Every condition has the first, and those with heights the second. Each adds its own `distance_m`.
 */
extern const SettingSpec map_settings[], height_settings[];

typedef struct {
    Arena *arena;
    Settings settings;
    const Stimulus *stimulus;
    Pose anchor, head;

    MapModel maps[MAX_MAPS];
    const char *names[MAX_MAPS]; /* in the log */
    size_t count;
    size_t first_shown, shown_count;
    Chart chart;
    Grab grab; /* of those shown */
    Pointer pointer;
    AreaChoice choice;
    Figure figures[MAX_MAPS];
    size_t far_to_near[MAX_MAPS];
} Exhibit;

void *exhibit_create(Arena *arena);

/* Starts with no maps. */
void exhibit_start(Exhibit *exhibit, const Settings *settings, const Stimulus *stimulus,
                   Pose anchor);

/* Adds a map and shows it, `bearing_deg` to the right of straight ahead. `furthest` is the last
 * form that it will take, and the one that it is given. */
MapModel *exhibit_add(Exhibit *exhibit, const char *name, MapForm furthest, float bearing_deg,
                      float tilt_deg);

/* Orders the bars for the head as it is now. */
void exhibit_order_bars(Exhibit *exhibit, const MapModel *map);

void exhibit_update(void *self, const InputFrame *input, OutputFrame *output);
void exhibit_state(const void *self, VisState *out_state);
void exhibit_restore(void *self, const VisState *state);
Vec3 exhibit_top_point(const void *self);
void exhibit_warm_up(void *self);
void exhibit_prepare(void *self, Graphics *graphics, Vec3 viewer);
void exhibit_draw(void *self);

/* The entries of a Vis that no map condition does differently. */
#define EXHIBIT_METHODS                                                                            \
    .create = exhibit_create, .top_point = exhibit_top_point, .warm_up = exhibit_warm_up,          \
    .prepare = exhibit_prepare, .draw = exhibit_draw, .phrases = figure_phrases,                   \
    .handling = &simulated_leaning_back
