/* A `block` of trials: its factors, its practice, the steps around it, and its task. */
#pragma once

#include "study/protocol/read/factor_scope.h"

void read_block(ProtocolReader *reader, YamlNode *node, FactorScope scope, ProcedureEntry *entry);
