/* The `datasets` section. Each is loaded here, so that its errors come with the others. */
#pragma once

#include "study/protocol/read/reader.h"

/* Call after the factors. */
void read_datasets(ProtocolReader *reader, YamlNode *root);
