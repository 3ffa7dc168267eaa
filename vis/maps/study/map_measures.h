/* What maps add to the analysis of a study. A map logs `tilt_deg`, the tilt of the view in use, and
 * `facing`, whose label is the view that the participant faces. These summarise both over time. */
#pragma once

#include "technique/measures.h"

extern const TrialMeasure map_measures[];
extern const MeasureSummary map_summaries[];
extern const StateRoutine map_routines[];
