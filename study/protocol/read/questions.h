/* The questions of an `ask` step. */
#pragma once

#include "study/protocol/read/reader.h"

/* `outer` is the factor for each of whose levels a block asks them, or NOT_FOUND. */
void read_questions(ProtocolReader *reader, YamlNode *node, size_t outer, ProcedureEntry *entry);
