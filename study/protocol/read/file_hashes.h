/* Lists the hash of every file that a condition shows, so that replacing a picture counts as a
 * change to the protocol. */
#pragma once

#include "study/protocol/read/reader.h"

/* Appends to the protocol's `file_listing`. Call it only if there are no problems. */
void hash_shown_files(ProtocolReader *reader);
