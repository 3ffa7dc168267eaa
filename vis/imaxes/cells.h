/* A table as it is drawn: every value as a share of its column's domain, worked out once. */
#pragma once

#include "vis/imaxes/study/shown_columns.h"

#define MISSING_CELL (-1.0F) /* as in shaders/imaxes/rows.glsl */
enum { MAX_BINS = MAX_CATEGORIES };

typedef struct {
    const DataColumn *attribute;
    Range extent;  /* of the values; backwards if there are none */
    Range domain;  /* never empty */
    bool discrete; /* categories, a constant or a few whole numbers, with a bin for each */
    bool has_missing;
    size_t bins;
    size_t counts[MAX_BINS];
} Column;

/* Start from `{0}`. */
typedef struct {
    const Dataset *dataset; /* NULL for a trial's own table */
    Column columns[MAX_COLUMNS];
    size_t count, rows;
    size_t stride;
    float *shares;   /* column after column, in drawing order */
    unsigned buffer; /* GL's name for its copy of them */
    bool uploaded;
} Cells;

/* Reuses its room. */
void cells_fill(Cells *cells, const DataTable *table, Arena *arena);

double column_share(const Column *column, double value);
double column_value(const Column *column, double share);

/* Rows are drawn out of order, so that in a sorted table no category covers another. */
size_t cells_row_at(const Cells *cells, size_t position);

/* NOT_FOUND for a number that is no row. */
size_t cells_position_of(const Cells *cells, double row);

static inline float cells_share(const Cells *cells, size_t column, size_t position) {
    return cells->shares[column * cells->rows + position];
}
