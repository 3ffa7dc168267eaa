/* Finds the rows of labels that some programs put between the header and the data: the US Census's
 * descriptions, Qualtrics's questions and ids, Eurostat's second header, or a row of units. */
#pragma once

#include "data/tables/top_rows.h"

/* How many rows under the header are labels. With `only_certain`, a row is not taken for labels
 * merely because it has words where the rows under it have numbers. */
size_t count_label_rows(const TopRows *rows, size_t header, bool only_certain);
