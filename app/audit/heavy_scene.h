/* `heavy-scene`: whether a frame is over the drawing budget, in a trial or an exploration. */
#pragma once

#include "app/audit/pictures.h"
#include "app/audit/results.h"

void audit_heavy_scenes(Audit *audit, DrawnSteps drawn);
