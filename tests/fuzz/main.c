/* libFuzzer's entry. The build names the target. */
#include "fuzz/targets.h"

#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    FUZZ_TARGET((Bytes){memcpy(arena_alloc(&arena, size + 1, 1), data, size), size});
    arena_clear(&arena);
    return 0;
}
