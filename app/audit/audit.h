/* The audit asks of a protocol what a critical reviewer would. It generates the trials of the first
 * participants (sample.h), draws some of them (pictures.h), and runs a check for each code. It
 * knows no technique: all that it needs of one is in technique/vis.h and technique/task.h. The same
 * protocol always gives the same findings. docs/design/audit.md has each check's method. */
#pragma once

#include "app/audit/results.h"

/* How many participants to generate when the user does not say. */
size_t audit_usual_participants(const Protocol *protocol);

/* Fails if a trial cannot be generated or drawn. A finding is no failure. */
bool audit_run(const Protocol *protocol, size_t participants, Graphics *graphics, Arena *arena,
               Audit *out_audit, Error *error);
