/* A list of steps: the procedure's, or those before and after the trials of a block. This reads
 * `say`, `rest`, `explore` and `ask` itself. */
#pragma once

#include "study/protocol/read/factor_scope.h"

typedef void (*BlockReader)(ProtocolReader *reader, YamlNode *node, FactorScope scope,
                            ProcedureEntry *entry);

/* `outer` is the factor for each of whose levels a block runs them, or NOT_FOUND. `block_reader` is
 * NULL where there can be no block. */
Procedure read_entries(ProtocolReader *reader, YamlNode *node, const char *what,
                       const FactorScope *scope, size_t outer, BlockReader block_reader);
