/* Finds which option of a choice is the true answer. */
#pragma once

#include "technique/stimulus.h"

/* It is the option whose text is the truth. Otherwise, if the options are numbers or ranges, it is
 * the one nearest to the true number. NOT_FOUND if the stimulus has no truth. `written` is where
 * the options came from. On failure it blames a setting. */
bool right_option_find(Names options, TrialCell written, const Stimulus *stimulus, Arena *arena,
                       size_t *out_right, Error *error);
