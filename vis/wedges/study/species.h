/* Tree species by their codes in the US Forest Inventory (SPCD), in eight groups. */
#pragma once

#include <stdbool.h>

typedef enum {
    SPECIES_PINE,
    SPECIES_SPRUCE,
    SPECIES_HEMLOCK,
    SPECIES_CEDAR,
    SPECIES_OAK,
    SPECIES_MAPLE,
    SPECIES_BIRCH,
    SPECIES_OTHER,
    SPECIES_GROUP_COUNT
} SpeciesGroup;

#define SPECIES_GROUP_NAMES                                                                        \
    "Pine", "Spruce, fir", "Hemlock", "Cedar", "Oak", "Maple", "Birch, aspen", "Other broadleaf"

SpeciesGroup species_group(int code);

/* NULL for all but the common species. */
const char *species_name(int code);

static inline bool species_is_conifer(SpeciesGroup group) {
    return group <= SPECIES_CEDAR;
}
