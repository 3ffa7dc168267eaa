/* Decides which facets are near enough to be linked: Cordeil et al. 2017, "PCP Brushing". */
#pragma once

#include "vis/imaxes/plots.h"

/* An axis that a hand holds also links to the nearest axis on the shelf. */
typedef struct {
    size_t shelved_count; /* their segments are at MAX_AXES and after */
    AxisSet held_axes;
} ShelfSweep;

/* Replaces `plots->links`; call it after imaxes_plots_find_facets. A link that was there lasts a
 * little beyond the threshold, so that it does not flicker. */
void imaxes_links_find(ImaxesPlots *plots, const AxisSegment *segments,
                       GrammarTolerances tolerances, ShelfSweep sweep);
