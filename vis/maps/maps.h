/* All the map visualisations of Yang, Dwyer, Marriott, Jenny and Goodwin (2020), "Tilt Map". */
#pragma once

#include "vis/maps/combined_views.h"
#include "vis/maps/single_views.h"
#include "vis/maps/tilt_map.h"
