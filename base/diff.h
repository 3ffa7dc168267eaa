/* What differs between two texts, line by line. */
#pragma once

#include "base/text.h"

/* Lists the lines that were removed ("- 12: ...") and added ("+ 12: ..."), each after a line break.
 * If there are many, the first few are followed by a count of the rest. `*out_first_line` is the
 * number of the first line of `now` that differs. */
char *diff_lines(const char *before, const char *now, Arena *arena, size_t *out_first_line);
