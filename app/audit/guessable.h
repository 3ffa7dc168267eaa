/* `guessable`: whether a participant could do well without reading the vis. Each block is judged as
 * a whole, and then in the parts of it that a participant can tell apart. */
#pragma once

#include "app/audit/results.h"

void audit_guessable(Audit *audit);
