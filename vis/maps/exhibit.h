#pragma once

#include "vis/maps/scene.h"

typedef MapScene Exhibit;
typedef PlacedMap MapModel;
