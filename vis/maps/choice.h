/* Answering by pointing at an area. */
#pragma once

#include "vis/interact/pick.h"
#include "vis/maps/model.h"

typedef struct {
    Pointing pointing; /* at areas */
    Sketch sketch;
} AreaChoice;

/* Returns the frame without the clicks that picked. */
InputFrame choice_update(AreaChoice *choice, const MapModel *maps, size_t count,
                         const InputFrame *input, OutputFrame *output);
void choice_prepare(AreaChoice *choice, const MapModel *maps, size_t count, Graphics *graphics,
                    Vec3 viewer);
