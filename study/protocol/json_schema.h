/* The protocol's grammar for editors. It knows the shape of each value, and not whether a name
 * refers to anything, so `check` has the last word. */
#pragma once

#include "study/protocol/protocol.h"

const char *json_schema_text(const Catalogue *catalogue, Arena *arena);
