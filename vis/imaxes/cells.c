#include "vis/imaxes/cells.h"

#include <math.h>
#include <stdint.h>

enum { USUAL_BINS = 20 };
/* A category's rows are spread over this share of its band, or they would all be one point. */
static const double jitter = 0.36;

static Column column_of(const DataColumn *attribute, size_t rows) {
    Column column = {attribute, column_extent(attribute, rows), .bins = USUAL_BINS};
    bool whole = true;
    for (const double *value = attribute->values; value < attribute->values + rows; value++) {
        column.has_missing = column.has_missing || isnan(*value);
        whole = whole && (isnan(*value) || (fabs(*value) < 1e9 && *value == floor(*value)));
    }
    if (attribute->levels.count > 0)
        column.extent = (Range){0, (double)attribute->levels.count - 1};
    Range domain = column.extent.low <= column.extent.high ? column.extent : (Range){0, 0};
    double width = domain.high - domain.low;
    bool constant = !(width > 1e-100);
    column.discrete = constant || (whole && width < MAX_BINS);
    if (column.discrete) {
        double margin = fmax(0.5, fabs(domain.low) * 1e-10);
        domain = (Range){domain.low - margin, domain.high + margin};
        column.bins = constant ? 1 : (size_t)width + 1;
    }
    column.domain = domain;
    return column;
}

double column_share(const Column *column, double value) {
    return (value - column->domain.low) / (column->domain.high - column->domain.low);
}

double column_value(const Column *column, double share) {
    return column->domain.low + share * (column->domain.high - column->domain.low);
}

/* From -0.5 to 0.5, and unrelated between columns: the finaliser of MurmurHash3. */
static double scatter(size_t row, size_t column) {
    uint32_t hash = (uint32_t)(row * MAX_COLUMNS + column);
    hash = (hash ^ hash >> 16) * 0x85EBCA6BU;
    hash = (hash ^ hash >> 13) * 0xC2B2AE35U;
    return (hash ^ hash >> 16) / 4294967296.0 - 0.5;
}

static size_t common_divisor(size_t a, size_t b) {
    return b ? common_divisor(b, a % b) : a;
}

size_t cells_row_at(const Cells *cells, size_t position) {
    return position * cells->stride % cells->rows;
}

size_t cells_position_of(const Cells *cells, double row) {
    if (!(row >= 0 && row < (double)cells->rows) || row != floor(row))
        return NOT_FOUND;
    size_t position = 0;
    while (cells_row_at(cells, position) != (size_t)row)
        position++;
    return position;
}

static void fill_column(Cells *cells, size_t index) {
    Column *column = &cells->columns[index];
    float *shares = cells->shares + index * cells->rows;
    for (size_t position = 0; position < cells->rows; position++) {
        size_t row = cells_row_at(cells, position);
        double value = column->attribute->values[row];
        if (column->attribute->levels.count > 0)
            value += jitter * scatter(row, index);
        shares[position] = MISSING_CELL;
        if (isnan(value))
            continue;
        double share = fmin(fmax(column_share(column, value), 0), 1);
        shares[position] = (float)share;
        column->counts[(size_t)fmin(share * (double)column->bins, (double)column->bins - 1)]++;
    }
}

void cells_fill(Cells *cells, const DataTable *table, Arena *arena) {
    cells->rows = table->rows;
    cells->count = table->count < MAX_COLUMNS ? table->count : MAX_COLUMNS;
    cells->shares =
        arena_reserve(arena, cells->shares, cells->rows * cells->count + 1, sizeof(float));
    cells->uploaded = false;
    /* Steps of the golden section fall evenly, and one without a common divisor meets every row. */
    cells->stride = (size_t)(0.618 * (double)cells->rows);
    while (common_divisor(cells->rows, cells->stride) != 1)
        cells->stride++;
    for (size_t i = 0; i < cells->count; i++) {
        cells->columns[i] = column_of(&table->columns[i], cells->rows);
        fill_column(cells, i);
    }
}
