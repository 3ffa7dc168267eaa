/* The `analysis` section: tests, and formulas over the columns that the study will have. */
#pragma once

#include "study/protocol/read/reader.h"

/* Call after the procedure, whose blocks and questions a formula may name. */
void read_analysis(ProtocolReader *reader, YamlNode *node);
