#include "vis/imaxes/normalised_table.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>

enum { CONTINUOUS_BINS = 20 };
/* A category's rows are spread over this share of its band, or they would all be one point. */
static const double jitter_width = 0.36;

static ImaxesColumn column_of(const DataColumn *data, size_t rows) {
    assert(data->levels.count <= MAX_BINS);
    ImaxesColumn column = {
        .data = data, .extent = column_extent(data, rows), .bins = CONTINUOUS_BINS};
    bool whole = true;
    for (const double *value = data->values; value < data->values + rows; value++) {
        column.has_missing = column.has_missing || isnan(*value);
        whole = whole && (isnan(*value) || (fabs(*value) < 1e9 && *value == floor(*value)));
    }
    if (data->levels.count > 0)
        column.extent = (Range){0, (double)data->levels.count - 1};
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

double imaxes_column_share(const ImaxesColumn *column, double value) {
    return (value - column->domain.low) / (column->domain.high - column->domain.low);
}

double imaxes_column_value(const ImaxesColumn *column, double share) {
    return column->domain.low + share * (column->domain.high - column->domain.low);
}

/* From -0.5 to 0.5, and unrelated between columns: the finaliser of MurmurHash3. */
static double jitter_of(size_t row, size_t column) {
    uint32_t hash = (uint32_t)(row * MAX_COLUMNS + column);
    hash = (hash ^ hash >> 16) * 0x85EBCA6BU;
    hash = (hash ^ hash >> 13) * 0xC2B2AE35U;
    return (hash ^ hash >> 16) / 4294967296.0 - 0.5;
}

static size_t common_divisor(size_t a, size_t b) {
    return b ? common_divisor(b, a % b) : a;
}

size_t imaxes_table_row_at(const ImaxesTable *table, size_t position) {
    assert(position < table->rows);
    return position * table->stride % table->rows;
}

size_t imaxes_table_position_of(const ImaxesTable *table, size_t row) {
    return row < table->rows ? row * table->inverse_stride % table->rows : NOT_FOUND;
}

static void fill_column(ImaxesTable *table, size_t index) {
    ImaxesColumn *column = &table->columns[index];
    float *shares = table->shares + index * table->rows;
    for (size_t position = 0; position < table->rows; position++) {
        size_t row = imaxes_table_row_at(table, position);
        double value = column->data->values[row];
        if (column->data->levels.count > 0)
            value += jitter_width * jitter_of(row, index);
        shares[position] = MISSING_SHARE;
        if (isnan(value))
            continue;
        double share = fmin(fmax(imaxes_column_share(column, value), 0), 1);
        shares[position] = (float)share;
        column->counts[(size_t)fmin(share * (double)column->bins, (double)column->bins - 1)]++;
    }
}

/* Steps of the golden ratio spread evenly over the rows, and a step that has no common divisor with
 * their number meets each of them once. */
static void choose_drawing_order(ImaxesTable *table) {
    table->stride = (size_t)(0.618 * (double)table->rows);
    while (common_divisor(table->rows, table->stride) != 1)
        table->stride++;
    table->inverse_stride = 0;
    while (table->rows > 1 && imaxes_table_row_at(table, table->inverse_stride) != 1)
        table->inverse_stride++;
}

void imaxes_table_fill(ImaxesTable *table, const DataTable *source, Arena *arena) {
    assert(source->rows > 0 && source->count <= MAX_COLUMNS);
    table->rows = source->rows;
    table->count = source->count;
    table->shares =
        arena_reserve(arena, table->shares, table->rows * table->count + 1, sizeof(float));
    table->uploaded = false;
    choose_drawing_order(table);
    for (size_t i = 0; i < table->count; i++) {
        table->columns[i] = column_of(&source->columns[i], table->rows);
        fill_column(table, i);
    }
}
