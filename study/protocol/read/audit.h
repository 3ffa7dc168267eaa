/* The section `audit`, which lists the findings that a protocol accepts. */
#pragma once

#include "study/protocol/read/reader.h"

/* After the factors and the procedure. */
void read_audit(ProtocolReader *reader, YamlNode *node);

/* The same section of a stored protocol, which was checked when it was stored. It needs none of the
 * protocol's files. */
Acceptances acceptances_of_stored_text(const char *text, Arena *arena);
