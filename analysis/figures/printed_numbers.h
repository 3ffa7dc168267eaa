/* Numbers as a paper prints them: rounded, and with a real minus sign. NAN is a dash. */
#pragma once

#include "base/text.h"

/* The decimals that show a number of this size to three significant digits. Below 1, there are two
 * such digits. */
int decimals_for(double size);

const char *number_printed(double value, int decimals, Arena *arena);

/* Degrees of freedom: whole if they are, or else with one decimal. */
const char *df_printed(double df, Arena *arena);

/* Such as ".012" or "< .001". */
const char *p_printed(double p, Arena *arena);

/* Such as "p = .012" or "p < .001". */
const char *p_in_words(double p, Arena *arena);
