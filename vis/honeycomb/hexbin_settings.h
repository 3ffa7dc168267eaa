/* The settings of `vis: hexbin`: what they may be, and the layout that they give. */
#pragma once

#include "vis/honeycomb/layout.h"

/* The settings that can be changed while the plot is shown. */
typedef enum {
    ADJUST_ZOOM,
    ADJUST_TILES,
    ADJUST_KERNEL,
    ADJUST_SHADE,
    ADJUST_POINTS,
    ADJUSTMENT_COUNT
} HexbinAdjustment;

extern const SettingSpec hexbin_settings[];
extern const SettingSpec hexbin_adjustable_settings[]; /* one for each HexbinAdjustment, in order */

/* For the Schema and the Vis. */
bool hexbin_settings_check(const Settings *settings, Error *error);
bool hexbin_settings_fit(const Settings *settings, const Dataset *dataset, Error *error);
bool hexbin_can_show(const Settings *settings, const Stimulus *stimulus, Error *error);

/* Whether `adjust` lists it. */
bool hexbin_settings_offer(const Settings *settings, HexbinAdjustment adjustment);

/* Fitted to the stimulus's own tiles, and not yet updated. */
HoneycombLayout hexbin_layout_of(const Settings *settings, const Stimulus *stimulus, Pose anchor);
