/* Reads and checks a protocol, and loads its datasets. */
#pragma once

#include "study/protocol/problems.h"
#include "study/protocol/protocol.h"

/* Reads a file, or the bundled protocol of that name if there is no such file. It also generates
 * every kind of trial once, to be sure that it can be. Returns NULL if there are problems. */
const Protocol *protocol_load(const char *path_or_name, const Catalogue *catalogue, Arena *arena,
                              Problems *problems);

/* The same for text in memory. Paths in it are relative to `file`. */
const Protocol *protocol_parse(const char *text, const char *file, const Catalogue *catalogue,
                               Arena *arena, Problems *problems);

Names protocol_bundled_names(Arena *arena);
