/* The quiet room that everything is shown in. */
#pragma once

#include "vis/gl/target.h"

/* Starts a picture with the room in it. */
void draw_room(RenderTarget *target, Graphics *graphics, const View *view);
