/* Answering by pointing at an area. */
#pragma once

#include "vis/maps/model.h"
#include "vis/sketch.h"

/* Areas are numbers here, and NAN for none. */
typedef struct {
    const Stimulus *stimulus;
    double pointed, picked;
    HandInput hands[HAND_COUNT];
    float beams_m[HAND_COUNT];
    Sketch sketch;
} AreaChoice;

void choice_start(AreaChoice *choice, const Stimulus *stimulus);

/* Returns the frame without the clicks that picked. */
InputFrame choice_update(AreaChoice *choice, const MapModel *maps, size_t count,
                         const InputFrame *input, Haptics *haptics);
void choice_prepare(AreaChoice *choice, const MapModel *maps, size_t count, Graphics *graphics,
                    Vec3 viewer);
