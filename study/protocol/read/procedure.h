/* The `procedure` section: the list of steps, among which are the blocks of trials. */
#pragma once

#include "study/protocol/read/reader.h"

/* Call after the factors, the trial tables, the datasets and the conditions. */
void read_procedure(ProtocolReader *reader, YamlNode *root);
