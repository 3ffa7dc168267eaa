/* The `with` of a block or an exploration, which holds factors at one level. */
#pragma once

#include "study/protocol/read/factor_scope.h"

/* Reads the levels into the entry and the scope, and checks that a vis can be shown there. */
void read_fixed_levels(ProtocolReader *reader, YamlNode *map, FactorScope *scope,
                       ProcedureEntry *entry);
