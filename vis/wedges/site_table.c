#include "vis/wedges/site_table.h"

Pose site_table_from_anchor(void) {
    return pose_at(xyz(0, -0.66F, -0.88F), 0, -54);
}

Pose site_table_pose(const WorldSet *worlds) {
    return pose_compose(worlds->anchor, site_table_from_anchor());
}

bool site_table_switch(const WorldSet *worlds, SiteTableSwitch which, Box *out_box) {
    *out_box = box_around(0.217F * ((float)which - 1), -0.207F, 0.206F, 0.052F);
    return which == SWITCH_PUT_AWAY || !worlds->switches[SWITCH_PUT_AWAY];
}
