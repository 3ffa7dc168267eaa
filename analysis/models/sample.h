/* A formula's variables, evaluated on the rows of a frame that have them all. */
#pragma once

#include "analysis/grouping.h"
#include "analysis/models/formula.h"

typedef struct {
    DataFrameColumn series;
    bool is_factor;
    Grouping levels; /* of a factor */
    double typical; /* of a covariate: its value at the means of its columns, as emmeans takes it */
} SampleVariable;

typedef struct {
    const Formula *formula;
    DataFrame frame;
    size_t count, dropped;
    double *y;
    SampleVariable variables[MAX_VARIABLES];
    const DataFrameColumn *people; /* whose each row is, if a column's name tells; cells may lack */
    bool allows_row_effects; /* a random factor may have a level for each row, as with counts */
} ModelSample;

/* The column that identifies people, to judge by its name; NULL if there is none. */
const char *sample_person_column(Names columns);

/* The rows that have a value in each of these columns. The frame has those columns in that order,
 * and then any column that identifies people. It shares their cells if every row is complete.
 * Fails if there is no such row. */
bool sample_complete_rows(const DataFrame *frame, Names columns, Arena *arena, DataFrame *out_frame,
                          Error *error);

/* With `all_factors`, numbers on the right of the formula are levels too. */
bool sample_make(const Formula *formula, const DataFrame *frame, bool all_factors, Arena *arena,
                 ModelSample *out_sample, Error *error);

/* By the combinations of a term's variables. The empty term is one group, "all". */
Grouping sample_grouping(const ModelSample *sample, Term term, Arena *arena);

/* Arithmetic on the columns, for every row. NULL on failure. */
double *frame_evaluate(const DataFrame *frame, const Expr *expr, Arena *arena, Error *error);
