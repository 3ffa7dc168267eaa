/* Worlds-in-Wedges (Nam et al. 2019), and its baseline of one world at a time. */
#pragma once

#include "vis/vis.h"

extern const VisKind wedges_vis, one_world_vis;
