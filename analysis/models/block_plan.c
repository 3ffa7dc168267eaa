#include "analysis/models/block_plan.h"

#include "base/arena.h"

#include <math.h>

/* Keeps a block's own matrix within a few tens of megabytes. */
enum { MAX_BLOCK_EFFECTS = 2000 };

/* If `inner` is nested in `outer`, adds its effects to the sizes of the blocks. */
static bool add_if_nested(GroupShape inner, GroupShape outer, size_t rows, double *sizes,
                          Arena *arena) {
    size_t *blocks = ARENA_NEW(arena, size_t, inner.levels); /* counted from 1 */
    for (size_t row = 0; row < rows; row++) {
        size_t *block = &blocks[inner.level_of[row]];
        if (*block && *block != outer.level_of[row] + 1)
            return false;
        *block = outer.level_of[row] + 1;
    }
    for (size_t level = 0; level < inner.levels; level++)
        sizes[blocks[level] - 1] += (double)inner.effects;
    return true;
}

/* Completes the plan, and returns a rough count of the multiplications in one elimination. */
static double cost_of(const GroupShape *groups, size_t count, size_t rows, BlockPlan *plan,
                      Arena *arena) {
    GroupShape outer = groups[plan->group];
    double *sizes = ARENA_NEW(arena, double, outer.levels);
    double dense = 0;
    double dense_in_row = 0;
    for (size_t g = 0; g < count; g++) {
        if (add_if_nested(groups[g], outer, rows, sizes, arena)) {
            plan->nested |= (uint32_t)1 << g;
        } else {
            dense += (double)(groups[g].levels * groups[g].effects);
            dense_in_row += (double)groups[g].effects;
        }
    }
    double reached = fmin(dense, dense_in_row * (double)rows / (double)outer.levels) + 4;
    double cost = dense > MAX_DENSE_EFFECTS ? INFINITY : pow(dense, 3) / 24; /* LAPACK is quicker */
    for (size_t block = 0; block < outer.levels; block++)
        cost += sizes[block] > MAX_BLOCK_EFFECTS
                    ? INFINITY
                    : sqrt(sizes[block]) * pow(sizes[block] + reached, 2);
    return cost;
}

bool block_plan_choose(const GroupShape *groups, size_t count, size_t rows, BlockPlan *out_plan) {
    Arena scratch = {0};
    double least = INFINITY;
    for (size_t g = 0; g < count; g++) {
        BlockPlan plan = {.group = g};
        double cost = cost_of(groups, count, rows, &plan, &scratch);
        if (cost < least)
            *out_plan = plan;
        least = fmin(least, cost);
    }
    arena_clear(&scratch);
    return isfinite(least);
}
