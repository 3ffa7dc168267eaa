/* Which single- or double-byte encoding some text that is not Unicode is in. */
#pragma once

#include "base/file.h"

/* `declared` may be NULL. It wins a tie. */
const char *encoding_guess(Bytes bytes, const char *declared, Arena *arena);
