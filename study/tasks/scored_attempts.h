/* Which attempts at a trial count in an analysis. The report, its R script, `stats --scored`,
 * `power` and the console all take the rule from here. */
#pragma once

#include "base/text.h"

/* The rule for the rows of trials.csv: columns, and the value that each must have, in turn. */
Names scored_attempt_rule(void);

typedef struct {
    bool done;      /* it was not interrupted, skipped or redone */
    bool practice;  /* it is a practice trial */
    bool attention; /* it is a check of attention */
} AttemptFlags;

/* The same rule, for one attempt. It does not allocate. */
bool attempt_is_scored(AttemptFlags attempt);
