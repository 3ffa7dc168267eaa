#include "study/protocol/orders.h"

#include <assert.h>
#include <string.h>

static size_t factorial(size_t n) {
    size_t product = 1;
    for (; n > 1; n--)
        product *= n;
    return product;
}

size_t order_row_count(Order order, size_t level_count) {
    if (level_count < 2)
        return 1;
    switch (order) {
    case ORDER_LATIN:
    case ORDER_BETWEEN:
        return level_count;
    case ORDER_BALANCED_LATIN:
        return level_count % 2 ? 2 * level_count : level_count;
    case ORDER_COMPLETE:
        return factorial(level_count);
    default:
        return 1;
    }
}

/* The first row runs 0, 1, n-1, 2, n-2, ...; for odd n a second square mirrors the first. */
static size_t williams_level(size_t n, size_t row, size_t position) {
    if (row >= n)
        position = n - 1 - position;
    return ((position % 2 ? (position + 1) / 2 : n - position / 2) + row) % n;
}

/* Every run of n rows is a Latin square, so stopping early still balances positions. */
static void complete_row(size_t n, size_t row, uint16_t *levels) {
    size_t rest = row / n;
    for (size_t position = 1; position < n; position++) {
        size_t pick = rest % (n - position);
        rest /= n - position;
        uint16_t level = levels[position + pick];
        memmove(levels + position + 1, levels + position, pick * sizeof *levels);
        levels[position] = level;
    }
    for (size_t position = 0; position < n; position++)
        levels[position] = (uint16_t)((levels[position] + row) % n);
}

size_t order_row(Order order, size_t level_count, size_t row, uint16_t *out_levels) {
    assert(row < order_row_count(order, level_count));
    if (order == ORDER_BETWEEN) {
        out_levels[0] = (uint16_t)row;
        return 1;
    }
    for (size_t position = 0; position < level_count; position++) {
        size_t level = position;
        if (order == ORDER_LATIN)
            level = (position + row) % level_count;
        else if (order == ORDER_BALANCED_LATIN)
            level = williams_level(level_count, row, position);
        out_levels[position] = (uint16_t)level;
    }
    if (order == ORDER_COMPLETE && level_count > 0)
        complete_row(level_count, row, out_levels);
    return level_count;
}

static size_t least_common_multiple(size_t a, size_t b) {
    size_t multiple = a;
    while (multiple % b != 0)
        multiple += a;
    return multiple;
}

void order_rows_of_slot(size_t slot, const size_t *row_counts, size_t count, size_t *out_rows) {
    assert(slot >= 1);
    size_t combinations = 1;
    for (size_t i = 0; i < count; i++) {
        /* The rows so far and those of this order pair up in the same way again after their least
         * common multiple. This order is shifted by one row each time that happens. */
        size_t index = (slot - 1) % (combinations * row_counts[i]);
        size_t shifts = index / least_common_multiple(combinations, row_counts[i]);
        out_rows[i] = (index + shifts) % row_counts[i];
        combinations *= row_counts[i];
    }
}

static const char *names[] = {
    [ORDER_FIXED] = "fixed",       [ORDER_RANDOM] = "random",
    [ORDER_LATIN] = "latin",       [ORDER_BALANCED_LATIN] = "balanced-latin",
    [ORDER_COMPLETE] = "complete", [ORDER_BETWEEN] = "between",
};

Names order_names(void) {
    return NAMES_OF(names);
}

const char *order_name(Order order) {
    return names[order];
}
