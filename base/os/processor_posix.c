#include "base/os/processor.h"

bool processor_has_wide_vectors(void) {
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}
