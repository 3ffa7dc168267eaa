/* Worlds-in-Wedges (Nam et al. 2019), and its baseline of one world at a time. */
#pragma once

#include "technique/vis.h"

extern const Vis wedges_vis, one_world_vis;
