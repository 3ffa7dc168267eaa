/* What differs between two texts, line by line. */
#pragma once

#include "base/text.h"

/* A line for each that was removed ("- 12: ...") or added ("+ 12: ..."), each after a line break,
 * and cut short with a count if there are many. Sets the first line of `now` that differs. */
char *diff_lines(const char *before, const char *now, Arena *arena, size_t *out_first_line);
