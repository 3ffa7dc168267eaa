/* The `wording` section: a study's translations of the program's phrases. */
#pragma once

#include "study/protocol/read/reader.h"

void read_wording(ProtocolReader *reader, YamlNode *node);
