/* ImAxes (Cordeil, Cunningham, Dwyer, Thomas and Marriott 2017): axes that combine into plots.
 *
 *     handling -> workspace -> grammar -> facets and links -> sieve -> marks and dress */
#pragma once

#include "technique/vis.h"

extern const Vis imaxes_vis;
