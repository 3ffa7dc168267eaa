#include "analysis/random.h"

#include <assert.h>
#include <gsl/gsl_randist.h>

/* The finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
static uint64_t mix(uint64_t bits) {
    bits += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

gsl_rng *random_stream(Arena *arena, uint64_t seed, StreamPurpose purpose, uint64_t first,
                       uint64_t second) {
    gsl_rng *random = ARENA_NEW(arena, gsl_rng, 1);
    *random =
        (gsl_rng){.type = gsl_rng_mt19937, .state = arena_alloc(arena, 1, gsl_rng_mt19937->size)};
    gsl_rng_set(random, (uint32_t)mix(mix(mix(mix(seed) ^ purpose) ^ first) ^ second));
    return random;
}

size_t random_index(gsl_rng *random, size_t count) {
    assert(count > 0);
    return gsl_rng_uniform_int(random, count);
}

double random_between(gsl_rng *random, double low, double high) {
    return low + (high - low) * gsl_rng_uniform(random);
}

void random_shuffle(gsl_rng *random, void *items, size_t count, size_t item_size) {
    if (count > 1)
        gsl_ran_shuffle(random, items, count, item_size);
}
