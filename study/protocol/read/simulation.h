/* The `simulation` section: how simulated participants behave, and how each level changes that. */
#pragma once

#include "study/protocol/read/reader.h"

void read_simulation(ProtocolReader *reader, YamlNode *node);
