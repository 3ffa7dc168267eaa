/* Hashes of 64 bits, by which the audit tells whether two trials ask the same thing. They are never
 * stored. Each function adds to a hash, which starts as 0. */
#pragma once

#include "technique/stimulus.h"

#include <stdint.h>

uint64_t fingerprint_text(uint64_t hash, const char *text);
uint64_t fingerprint_number(uint64_t hash, double number);

/* Its tables and its assets. */
uint64_t fingerprint_dataset(uint64_t hash, const Dataset *dataset);

/* Its own tables and assets, its prompt and its truth, but not its dataset. */
uint64_t fingerprint_stimulus(uint64_t hash, const Stimulus *stimulus);
