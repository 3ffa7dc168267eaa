/* Matches ids that two files spell differently. It is the one rule for tables of values, and for
 * `exclude`, `targets` and `truth`. A closer match always wins over a looser one. */
#pragma once

#include "base/text.h"
#include "data/geo/areas.h"

typedef enum {
    ID_EXACT,
    /* Apart from letter case, Unicode normal form, a final ".0", and the US Census Bureau's prefix,
     * as in 0500000US01001. */
    ID_RESPELLED,
    ID_WITHOUT_ZEROS, /* and apart from a number's leading zeros */
    ID_CLOSENESS_COUNT
} IdCloseness;

/* Two ids match at this closeness if their keys are equal. */
const char *id_key(const char *id, IdCloseness closeness, Arena *arena);

typedef struct {
    size_t *row_of_area; /* NOT_FOUND if it has none */
    bool *row_is_taken;
    size_t matched, exact; /* areas */
    /* The first key that more than one area or more than one row has, while the other side has it
     * too: two of the areas and two of the rows. What there is not is NOT_FOUND. */
    size_t rival_areas[2], rival_rows[2];
} IdPairs;

/* Pairs each area with at most one row. A row that one area has taken is not offered more loosely
 * to another. An empty id matches nothing. */
IdPairs id_pair_up(Names areas, Names rows, Arena *arena);

/* The first area that has this id or name. Fails if there is none, or if areas with different ids
 * fit equally well. If the match is not exact, a line is added to the notes. */
bool area_find(const Areas *areas, const char *text, size_t *out_area, Names *notes, Arena *arena,
               Error *error);
