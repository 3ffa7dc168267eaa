/* Faster instructions that only some processors have. Compile a second copy of a function with
 * WITH_WIDE_VECTORS before it, and call that copy only if processor_has_wide_vectors(). */
#pragma once

#include <stdbool.h>

#ifdef __x86_64__
#define WITH_WIDE_VECTORS __attribute__((target("avx2")))
#else
#define WITH_WIDE_VECTORS
#endif

bool processor_has_wide_vectors(void);
