/* The data of a factorial design, as `anova` and `art` take them: one row for each id, with its
 * mean in each cell. A factor is within subjects if any id has more than one level of it. The
 * factors within subjects make the cells of a row, and those between subjects sort the rows into
 * groups. Without `| id`, each row of the sample is an id of its own. */
#pragma once

#include "analysis/models/sample.h"
#include "analysis/result.h"

/* The combinations of the levels of some factors, numbered with the first varying slowest. */
typedef struct {
    Term factors;
    size_t count;
    size_t levels[MAX_VARIABLES], strides[MAX_VARIABLES]; /* of each of those factors */
} Crossing;

typedef struct {
    const ModelSample *sample;
    Crossing cells, groups;
    size_t id_count;
    size_t *group_of; /* each id's */
    double *group_sizes;
    double *y;    /* id by id */
    double scale; /* for telling ties: see ties.h */
} CellTable;

/* Leaves out the ids that lack a cell, and names them in a note. Adds `ids`, `within` and `between`
 * to `result`. Fails, in words, if a group or a cell is empty. */
bool cell_table_make(const ModelSample *sample, Arena *arena, cJSON *result, CellTable *out_table,
                     Error *error);

/* A factor's level in one of the combinations. */
size_t crossing_level(const Crossing *crossing, size_t variable, size_t combination);

/* The crossing of some of the sample's factors. */
Crossing crossing_make(const ModelSample *sample, Term factors);

/* The combination of a crossing's factors that `y[at]` belongs to. */
size_t cell_table_combination(const CellTable *table, const Crossing *crossing, size_t at);
