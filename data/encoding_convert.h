/* Converts text from a known encoding to UTF-8. encoding.h finds out which it is. */
#pragma once

#include "base/file.h"

/* The IANA name for what users and .cpg files write, such as "latin1", "1252", "ANSI 1251",
 * "shift-jis" or "mac roman". NULL if this system has no such encoding. */
const char *encoding_named(const char *name, Arena *arena);

/* False if the bytes are not text in that encoding. `*out_text` then has what came before. */
bool encoding_convert(Bytes bytes, const char *encoding, Arena *arena, char **out_text);
