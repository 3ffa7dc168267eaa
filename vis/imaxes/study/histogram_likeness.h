/* In a sample of rows, two columns that are correlated stray from the dataset in the same way, or
 * in opposite ways: one row gives both their greatest values, say. Their histograms and the numbers
 * at the ends of their axes then hint at the answer, with no plot of the two. A task measures that
 * hint with this module, and chooses questions on which it is right no more often than chance. */
#pragma once

#include "vis/imaxes/study/table_task.h"

/* How a column's sample differs from the dataset, each in about its own standard errors. */
typedef struct {
    double mean, spread, skew, least, greatest;
} HistogramShape;

/* Whether the task should balance the hint on this sample. It need not if all rows are shown. */
bool histogram_hint_applies(const TableSample *sample);

/* Fills in the entry of each column that can be asked about. There is room for MAX_COLUMNS. */
void histogram_shapes_of(const TableSample *sample, HistogramShape *out_shapes);

/* Squared distances between two shapes: as they are, and with one upside down. */
typedef struct {
    double upright, mirrored;
} ShapeDistances;

ShapeDistances histogram_shapes_compare(const HistogramShape *a, const HistogramShape *b);
