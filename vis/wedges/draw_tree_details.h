/* The notice that shows all that is known of one tree. */
#pragma once

#include "vis/draw/sketch.h"
#include "vis/wedges/study/forest_data.h"

/* It moves the sketch's plane. */
void tree_details_add(Sketch *sketch, const Forest *forest, size_t tree, Vec3 centre, Vec3 viewer);
