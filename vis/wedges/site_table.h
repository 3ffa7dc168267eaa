/* The sloping table in front of the participant: its place, and the places of its parts. Boxes are
 * in metres, in the table's plane. No GL. */
#pragma once

#include "vis/draw/box.h"
#include "vis/wedges/worlds.h"

#define SITE_TABLE_BOX ((Box){-0.62F, -0.25F, 0.62F, 0.25F})
#define SITE_TABLE_CHART ((Box){-0.32F, -0.163F, 0.32F, 0.234F}) /* in the map's proportions */

/* The table's plane, in the anchor's frame and in the room. */
Pose site_table_from_anchor(void);
Pose site_table_pose(const WorldSet *worlds);

/* Returns whether the switch is there. When the table is put away, only one is. */
bool site_table_switch(const WorldSet *worlds, SiteTableSwitch which, Box *out_box);
