/* Which attempts at a trial count in an analysis. The report, its R script, `stats --scored`,
 * `power` and the console all take the rule from here. */
#pragma once

#include "base/text.h"

/* The rule for the rows of trials.csv: columns, and the value that each must have, in turn. */
Names scored_attempt_rule(void);

/* The rule that also keeps an attempt whose stimulus an earlier one had shown. */
Names scored_attempt_rule_with_shown_again(void);

typedef struct {
    bool done;        /* it was not interrupted, skipped or redone */
    bool practice;    /* it is a practice trial */
    bool attention;   /* it is a check of attention */
    bool shown_again; /* an earlier attempt had shown its stimulus */
} AttemptFlags;

/* The same rule, for one attempt. It does not allocate. */
bool attempt_is_scored(AttemptFlags attempt);
