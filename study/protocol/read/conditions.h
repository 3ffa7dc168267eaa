/* The `conditions` section: a vis, its settings, and the name that participants know it by. */
#pragma once

#include "study/protocol/read/reader.h"

/* Call after the factors and the trial tables, which its settings may follow. */
void read_conditions(ProtocolReader *reader, YamlNode *root);
