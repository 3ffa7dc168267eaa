/* Labels that look like numbers. The ids 1.1 and 1.10, 01 and 1, or two of twenty digits, can be
 * one number and still be two people. */
#pragma once

#include "base/text.h"

/* Finds two rows that have the same number and spell it differently. Rows whose number is NAN do
 * not count. Returns false if there are none. */
bool spellings_find_clash(const double *numbers, const char *const *spellings, size_t count,
                          size_t out_rows[2]);
