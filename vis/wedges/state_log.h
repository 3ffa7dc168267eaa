/* Writes the worlds as logged state, and reads them back. docs/techniques/wedges.md lists the
 * names. */
#pragma once

#include "technique/vis_state.h"
#include "vis/wedges/worlds.h"

void wedges_state_write(const WorldSet *worlds, VisState *out_state);

/* What is missing or out of range reads as closed, none or zero. */
void wedges_state_read(WorldSet *worlds, const VisState *state);
