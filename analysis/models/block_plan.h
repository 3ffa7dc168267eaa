/* Chooses how to eliminate a model's random effects. One grouping factor, usually the participant,
 * divides the rows into blocks. Its effects, and those of every factor that is nested in it, are
 * eliminated block by block. The effects of the other factors form one dense matrix. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_DENSE_EFFECTS = 8000 };

typedef struct {
    const size_t *level_of; /* each row */
    size_t levels;
    size_t effects; /* at each level */
} GroupShape;

typedef struct {
    size_t group;    /* whose levels are the blocks */
    uint32_t nested; /* a bit for each group whose levels each lie in one block */
} BlockPlan;

/* The plan that takes the least arithmetic. False if each leaves more than MAX_DENSE_EFFECTS. */
bool block_plan_choose(const GroupShape *groups, size_t count, size_t rows, BlockPlan *out_plan);
