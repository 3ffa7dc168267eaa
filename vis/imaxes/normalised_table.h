/* A table in the form in which it is drawn. Every value becomes a "share" of its column's domain,
 * from 0 to 1. Rows are drawn out of order, so that in a sorted table no category covers another; a
 * row's "position" is its place in that drawing order. */
#pragma once

#include "data/tables/typed_columns.h"
#include "technique/dataset.h"

#define MISSING_SHARE (-1.0F) /* as in shaders/imaxes/rows.glsl */
enum { MAX_BINS = MAX_CATEGORIES };

typedef struct {
    const DataColumn *data;
    Range extent;  /* of the values; `low` is above `high` if there are none */
    Range domain;  /* the values that an axis spans; never empty */
    bool discrete; /* categories, a constant or a few whole numbers, with a bin for each */
    bool has_missing;
    size_t bins;             /* of its histogram */
    size_t counts[MAX_BINS]; /* of rows, in each bin */
} ImaxesColumn;

/* Start from `{0}`. */
typedef struct {
    const Dataset *dataset; /* NULL for a table that a task made for one trial */
    ImaxesColumn columns[MAX_COLUMNS];
    size_t count, rows;
    size_t stride, inverse_stride; /* from a position to a row, and back, modulo `rows` */
    float *shares;                 /* column after column, each in drawing order */
    unsigned buffer;               /* GL's name for its copy of them */
    bool uploaded;
} ImaxesTable;

/* Reuses the table's memory. `source` must have a row, and outlive the table's use. */
void imaxes_table_fill(ImaxesTable *table, const DataTable *source, Arena *arena);

double imaxes_column_share(const ImaxesColumn *column, double value);
double imaxes_column_value(const ImaxesColumn *column, double share);

size_t imaxes_table_row_at(const ImaxesTable *table, size_t position);

/* NOT_FOUND if the table has no such row. */
size_t imaxes_table_position_of(const ImaxesTable *table, size_t row);
