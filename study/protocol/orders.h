/* Counterbalancing: the order in which each slot meets a factor's levels. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/text.h"

typedef enum {
    ORDER_FIXED,
    ORDER_RANDOM,
    ORDER_LATIN,
    ORDER_BALANCED_LATIN, /* Williams (1949): each level follows each other equally often */
    ORDER_COMPLETE,
    ORDER_BETWEEN,
} Order;

enum { MAX_COMPLETE_LEVELS = 8 };

/* As a protocol writes them. The list is in the order of Order. */
Names order_names(void);
const char *order_name(Order order);

/* How many different rows an order has; 1 for a fixed or a random one. */
size_t order_row_count(Order order, size_t level_count);

/* Writes one row, counted from 0, and returns its length: 1 for a between factor, else all the
 * levels. A random order comes back unshuffled. */
size_t order_row(Order order, size_t level_count, size_t row, uint16_t *out_levels);

/* Gives a slot, counted from 1, its row of each of several orders. Each order cycles through its
 * rows on its own, and the product of the row counts has every combination once. */
void order_rows_of_slot(size_t slot, const size_t *row_counts, size_t count, size_t *out_rows);
