/* Our own parsers, each given any bytes. None may crash, and what one accepts must hold together.
 * `./dev fuzz` runs them under libFuzzer, and app/mutation_test.c on seeded mutations. */
#pragma once

#include "base/file.h"

/* Each returns whether the bytes were accepted. */
bool fuzz_protocol(Bytes bytes);
bool fuzz_formula(Bytes bytes);
bool fuzz_table(Bytes bytes);
bool fuzz_workbook(Bytes bytes);
