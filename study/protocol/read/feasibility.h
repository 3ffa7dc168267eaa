/* Checks, before anyone puts a headset on, that settings work at every level that they can meet. */
#pragma once

#include "study/protocol/read/factor_scope.h"

/* Generates every distinct kind of trial in a block, with less effort than a session may spend. */
void check_block_feasible(ProtocolReader *reader, const Block *block, const FactorScope *scope);

/* Checks that a condition's settings fit together, and suit each dataset that they can meet. */
void check_vis_settings(ProtocolReader *reader, const VaryingSettings *vis,
                        const FactorScope *scope);

/* Asks each condition's vis whether it can show all of the block's stimuli. For an exploration,
 * `block` is NULL, and the stimulus is the dataset. */
void check_stimuli_shown(ProtocolReader *reader, const Block *block, const FactorScope *scope);
