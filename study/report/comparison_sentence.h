/* The sentence about one pair of levels. */
#pragma once

#include "study/report/comparisons.h"

/* `where` follows the name of the response. A brief sentence has only the effect and its interval.
 */
const char *comparison_in_words(const TestOutcome *outcome, const Comparisons *comparisons,
                                const Comparison *comparison, const char *where, bool brief);

/* Whether its interval excludes no effect although its p-value is not significant, or the reverse.
 * That can happen where the two come from different methods. */
bool comparison_interval_disagrees(const Comparison *comparison, EffectKind kind);

/* Such as "1.25 s" and "95% CI [0.40, 2.10]", which have the same decimals. */
const char *amount_in_words(Effect effect, const char *unit, Arena *arena);
const char *interval_in_words(Effect effect, Arena *arena);
