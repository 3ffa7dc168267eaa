/* The analysis of variance of a table of cells. Each combination of the factors within subjects has
 * an error stratum, as in R's `Error(id / (a * b))`. A term is tested in the stratum of those of
 * its factors that are within subjects. */
#pragma once

#include "analysis/tests/cell_table.h"

typedef struct {
    Term within;
    size_t size;        /* the number of contrasts among the cells */
    double *contrasts;  /* orthonormal; a row of weights for each */
    double *means;      /* of the groups: a row for each contrast */
    double *products;   /* the residuals' sums of squares and products, size by size */
    double squares, df; /* of the error; the squares are 0 if they are only rounding */
} ErrorStratum;

typedef struct {
    const CellTable *table;
    ErrorStratum *items;
    size_t count;
} ErrorStrata;

ErrorStrata strata_make(const CellTable *table, Arena *arena);

/* The two differ only if the groups differ in size. */
typedef enum {
    SQUARES_TYPE_I,   /* each term after those before it in the formula, as R's aov has them */
    SQUARES_TYPE_III, /* each term after all the others, so that every group counts equally */
} SquaresType;

typedef struct {
    const ErrorStratum *stratum;
    double squares, df;
    double f, p; /* NAN if there is no error variance */
} TermTest;

TermTest strata_test_term(const ErrorStrata *strata, Term term, SquaresType type, Arena *arena);

/* Adds a row with `term`, `f`, `df_num`, `df_den` and `p` to the result's table `tests`. */
cJSON *strata_add_test(const ErrorStrata *strata, Term term, TermTest test, Arena *arena,
                       cJSON *result);

/* Greenhouse and Geisser's epsilon: 1 for a single contrast. */
double stratum_epsilon(const ErrorStratum *stratum);

/* The p of Mauchly's test. NAN for a single contrast, or if there are too few ids. */
double stratum_mauchly(const ErrorStratum *stratum, size_t cell_count, Arena *arena);
