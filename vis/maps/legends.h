#pragma once

#include "vis/maps/legend_axes.h"

typedef MapLegendPlace LegendPlace;
#define legend_place map_legend_place
