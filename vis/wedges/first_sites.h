/* Which sites are open when a stimulus is first shown. */
#pragma once

#include "vis/wedges/worlds.h"

/* Fails if the setting `open` names a site that the forest lacks, one twice, or too many. */
bool wedges_check_open_setting(const Settings *settings, const Forest *forest, Error *error);

/* Opens the stimulus's sites, or else those that `open` names, or else some examples. */
void wedges_open_first_sites(WorldSet *worlds, const Settings *settings);
