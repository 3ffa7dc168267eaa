/* Makes a question of `rows-in-range` from a dataset that has more rows than a trial shows. It
 * chooses the ranges first, then the count, and last the rows: so many within the ranges, and the
 * rest outside. Neither the ranges nor the number of rows in any one of them then says anything
 * about the count, and no row is near a bound. */
#pragma once

#include "vis/imaxes/study/count_ranges.h"

/* On success it has replaced the sample's rows, and the ranges are of that table. It fails if it
 * finds no ranges for which the dataset could give every count of `answers`. */
bool count_sample_draw(TableSample *sample, Range answers, CountRanges *out_ranges);
