/* A grove as logged state, and back. docs/techniques/wedges.md lists the names. */
#pragma once

#include "technique/vis_state.h"
#include "vis/wedges/grove.h"

void grove_journal_write(const Grove *grove, VisState *out_state);

/* What is missing or out of range reads as closed, none or zero. */
void grove_journal_read(Grove *grove, const VisState *state);
