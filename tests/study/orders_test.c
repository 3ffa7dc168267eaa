#include "support/base.h"

#include "study/protocol/orders.h"

enum { MOST = 9 };

typedef struct {
    size_t positions[MOST][MOST], follows[MOST][MOST];
} Counts;

static Counts count_rows(Order order, size_t n) {
    Counts counts = {0};
    for (size_t row = 0; row < order_row_count(order, n); row++) {
        uint16_t levels[MOST] = {0};
        assert_int_equal(order_row(order, n, row, levels), n);
        unsigned seen = 0;
        for (size_t i = 0; i < n; i++) {
            seen |= 1U << levels[i];
            counts.positions[levels[i]][i]++;
            if (i > 0)
                counts.follows[levels[i - 1]][levels[i]]++;
        }
        assert_int_equal(seen, (1U << n) - 1);
    }
    return counts;
}

TEST(a_latin_square_puts_each_level_in_each_position_once) {
    for (size_t n = 2; n <= MOST; n++) {
        Counts counts = count_rows(ORDER_LATIN, n);
        for (size_t i = 0; i < n * n; i++)
            assert_int_equal(counts.positions[i / n][i % n], 1);
    }
}

TEST(a_williams_design_balances_carry_over_with_2n_rows_for_odd_n) {
    for (size_t n = 2; n <= MOST; n++) {
        size_t times = 1 + n % 2;
        assert_int_equal(order_row_count(ORDER_BALANCED_LATIN, n), times * n);
        Counts counts = count_rows(ORDER_BALANCED_LATIN, n);
        for (size_t i = 0; i < n * n; i++) {
            assert_int_equal(counts.positions[i / n][i % n], times);
            assert_int_equal(counts.follows[i / n][i % n], i / n == i % n ? 0 : times);
        }
    }
}

TEST(a_complete_order_has_every_permutation_once) {
    bool *seen = ARENA_NEW(arena, bool, 3125);
    assert_int_equal(order_row_count(ORDER_COMPLETE, 5), 120);
    count_rows(ORDER_COMPLETE, 5);
    for (size_t row = 0; row < 120; row++) {
        uint16_t levels[5] = {0};
        order_row(ORDER_COMPLETE, 5, row, levels);
        size_t code = 0;
        for (size_t i = 0; i < 5; i++)
            code = 5 * code + levels[i];
        assert_false(seen[code]);
        seen[code] = true;
    }
}

TEST(nested_orders_hand_out_every_combination_of_rows_once) {
    for (size_t shape = 0; shape < 216; shape++) {
        size_t counts[] = {1 + shape % 6, 1 + shape / 6 % 6, 1 + shape / 36};
        bool seen[6][6][6] = {0};
        for (size_t slot = 1; slot <= counts[0] * counts[1] * counts[2]; slot++) {
            size_t rows[3] = {0};
            order_rows_of_slot(slot, counts, 3, rows);
            assert_true(rows[0] < counts[0] && rows[1] < counts[1] && rows[2] < counts[2]);
            assert_false(seen[rows[0]][rows[1]][rows[2]]);
            seen[rows[0]][rows[1]][rows[2]] = true;
        }
    }
}
