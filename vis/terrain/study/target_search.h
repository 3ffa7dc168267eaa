/* Finds the zones that a trial may ask about, and how often the participant has met each. Call
 * terrain_search_start, and clear `scratch` afterwards even if that failed. */
#pragma once

#include "technique/task.h"
#include "vis/terrain/study/terrain_data.h"

/* The settings that every task on a terrain has, besides `prompt` and `level`. */
extern const SettingSpec terrain_target_settings[];

typedef struct {
    const TaskRequest *request;
    Stimulus stimulus; /* so far: its dataset, and its values if they are fresh */
    Terrain terrain;   /* of that stimulus */
    const double *means, *counts;
    size_t *zones; /* that may be targets: those met least often first, and otherwise shuffled */
    size_t count;
    bool *eligible;    /* whether each zone may be a target */
    size_t *times_met; /* how often each zone has been a target for this participant */
    Arena scratch;
} TargetSearch;

/* `arena` is the stimulus's. */
bool terrain_search_start(const TaskRequest *request, Arena *arena, TargetSearch *search,
                          Error *error);

static inline Point terrain_search_place(const TargetSearch *search, size_t zone) {
    return (Point){search->terrain.x[zone], search->terrain.y[zone]};
}

/* From 0 at the southern edge to 1 at the northern. */
static inline double terrain_search_north(const TargetSearch *search, size_t zone) {
    return 0.5 + search->terrain.y[zone] / search->terrain.size.y;
}
