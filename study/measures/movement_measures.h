/* The measures that every vis has: how much the head, the hands and the vis moved, and how well the
 * head was tracked. */
#pragma once

#include "technique/measures.h"

/* Each ends with a NULL name. */
extern const TrialMeasure movement_measures[];
extern const MeasureSummary movement_summaries[];
