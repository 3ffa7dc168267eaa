/* The `factors` section, with the two that every study has: `condition` and `dataset`. */
#pragma once

#include "study/protocol/read/reader.h"

void read_factors(ProtocolReader *reader, YamlNode *root);

/* Call after the procedure. Reports a factor that is not used, and a design too large to balance.
 */
void check_factors(ProtocolReader *reader);
