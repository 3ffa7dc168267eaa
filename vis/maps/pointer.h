/* Pointing at an area to read its name and value. */
#pragma once

#include "technique/vis_state.h"
#include "vis/interact/pick.h"
#include "vis/maps/model.h"

/* Start from `{0}`. */
typedef struct {
    bool enabled;
    const MapModel *map; /* NULL while nothing is pointed at */
    size_t area;
    Pointing pointing;

    Sketch sketch;
    Label name, value;
    bool labelled;
} Pointer;

void pointer_start(Pointer *pointer, const Stimulus *stimulus, bool enabled);

/* A hand that holds its trigger does not point. The hand that pointed last has priority. */
void pointer_update(Pointer *pointer, const MapModel *maps, size_t count, const InputFrame *input,
                    OutputFrame *output);
VisScalar pointer_state(const Pointer *pointer);
void pointer_restore(Pointer *pointer, const MapModel *map, VisScalar state);

/* Points at the area with the longest name, so that there is room for any. */
void pointer_warm_up(Pointer *pointer, const MapModel *map);

void pointer_prepare(Pointer *pointer, Graphics *graphics, Vec3 viewer);
void pointer_draw(Pointer *pointer);
