/* What is drawn around a map besides its legends. Each adds to a sketch, and adds nothing in a
 * form that does not have it. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/maps/model.h"

/* Lettered lines to the two targets of a comparison. */
void marks_leaders(const MapModel *model, const Label letters[2], Vec3 viewer, Sketch *sketch);

/* Outlines around the targets' bars, and a dot over each. */
void marks_target_bars(const MapModel *model, Vec3 viewer, Sketch *sketch);

/* The chart's backdrop and grid lines. */
void marks_backdrop(const MapModel *model, Vec3 viewer, Sketch *sketch);

/* In a corner of the plate, or of the backdrop. */
void marks_caption(const MapModel *model, const Label *caption, Vec3 viewer, Sketch *sketch);

/* A grip along the tilt's axis, to be twisted like a throttle (Yang et al. 2020, section 5.2). */
void marks_handle(const MapModel *model, bool held, Sketch *sketch);
