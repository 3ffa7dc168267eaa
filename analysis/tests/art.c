/* `art`: the aligned rank transform (Wobbrock et al. 2011) of each id's cell means, with the pairs
 * of ART-C (Elkin et al. 2021). */
#include "analysis/tests/cell_pairs.h"
#include "analysis/tests/error_strata.h"
#include "analysis/tests/ranks.h"
#include "analysis/tests/statistical_test.h"
#include "analysis/ties.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* A response with no more values than a scale from 0 to 20 is taken to be ordinal. */
enum { MAX_ORDINAL_VALUES = 21 };
static const double HEAVY_SKEWNESS = 1;

/* Adds to each of `values` a multiple of the mean of all that share its levels of these factors. */
static void add_means(const CellTable *table, Term factors, double multiple, double *values,
                      Arena *arena) {
    Crossing crossing = crossing_make(table->sample, factors);
    long double *sums = ARENA_NEW(arena, long double, crossing.count);
    size_t *counts = ARENA_NEW(arena, size_t, crossing.count);
    size_t count = table->id_count * table->cells.count;
    for (size_t at = 0; at < count; at++) {
        size_t combination = cell_table_combination(table, &crossing, at);
        sums[combination] += table->y[at];
        counts[combination]++;
    }
    for (size_t at = 0; at < count; at++) {
        size_t combination = cell_table_combination(table, &crossing, at);
        values[at] += multiple * (double)(sums[combination] / counts[combination]);
    }
}

static double *residuals_of(const CellTable *table, Arena *arena) {
    size_t count = table->id_count * table->cells.count;
    double *residuals = memcpy(ARENA_NEW(arena, double, count), table->y, count * sizeof(double));
    add_means(table, table->cells.factors | table->groups.factors, -1, residuals, arena);
    return residuals;
}

static ErrorStrata strata_of_ranks(const CellTable *table, double *aligned, Arena *arena) {
    size_t count = table->id_count * table->cells.count;
    ties_restore(aligned, count, table->scale);
    ranks_replace(aligned, count, arena);
    CellTable *ranks = memcpy(ARENA_NEW(arena, CellTable, 1), table, sizeof *table);
    ranks->y = aligned;
    ranks->scale = (double)count;
    return strata_make(ranks, arena);
}

/* A term's effect is the alternating sum of the means by each subset of its factors. */
static ErrorStrata align_for_term(const CellTable *table, Term term, Arena *arena) {
    double *aligned = residuals_of(table, arena);
    Term subset = 0;
    do {
        add_means(table, subset, __builtin_parity(term ^ subset) ? -1 : 1, aligned, arena);
        subset = (subset - term) & term;
    } while (subset != 0);
    return strata_of_ranks(table, aligned, arena);
}

/* ART-C joins the factors of a comparison into one, and aligns for that factor's main effect. */
static ErrorStrata align_for_pairs(const CellTable *table, Term factors, Arena *arena) {
    double *aligned = residuals_of(table, arena);
    add_means(table, factors, 1, aligned, arena);
    add_means(table, 0, -1, aligned, arena);
    return strata_of_ranks(table, aligned, arena);
}

/* Stops counting once there are too many for an ordinal scale. */
static size_t count_distinct(const double *values, size_t count) {
    double seen[MAX_ORDINAL_VALUES + 1];
    size_t distinct = 0;
    for (size_t i = 0; i < count && distinct <= MAX_ORDINAL_VALUES; i++) {
        size_t k = 0;
        while (k < distinct && seen[k] != values[i])
            k++;
        if (k == distinct)
            seen[distinct++] = values[i];
    }
    return distinct;
}

static void note_risks(const CellTable *table, Arena *arena, cJSON *result) {
    const ModelSample *sample = table->sample;
    Text note = text_start(arena);
    text_add(&note, "ART is unreliable on ordinal or heavily skewed data, where it can find "
                    "effects that are not there.");
    size_t distinct = count_distinct(sample->y, sample->count);
    if (distinct <= MAX_ORDINAL_VALUES && 2 * distinct <= sample->count)
        text_add(&note,
                 " This response has only %zu different values: use `clmm` for ratings, or `glmm` "
                 "for counts and right or wrong answers.",
                 distinct);
    double skewness =
        gsl_stats_skew(residuals_of(table, arena), 1, table->id_count * table->cells.count);
    if (fabs(skewness) > HEAVY_SKEWNESS)
        text_add(&note,
                 " This response is heavily skewed (its residuals have a skewness of %.1f): "
                 "transform it, as with log(), and use `anova` or `lmm`.",
                 skewness);
    result_note(result, "%s", note.chars);

    double least = 0;
    double most = 0;
    gsl_stats_minmax(&least, &most, table->group_sizes, 1, table->groups.count);
    if (least != most && __builtin_popcount(table->groups.factors) > 1)
        result_note(result,
                    "The groups differ in size, from %.0f to %.0f, so aligning for one factor "
                    "between subjects may leave some of another's effect in it. `anova` and `lmm` "
                    "allow for unequal groups.",
                    least, most);
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    CellTable table;
    if (!cell_table_make(sample, arena, result, &table, error))
        return false;
    /* ARTool's choice: R's aov where there are error strata, and type III where there are none. */
    SquaresType type = table.cells.factors ? SQUARES_TYPE_I : SQUARES_TYPE_III;
    for (size_t i = 0; i < sample->formula->fixed.count; i++) {
        Term term = sample->formula->fixed.items[i];
        ErrorStrata strata = align_for_term(&table, term, arena);
        TermTest test = strata_test_term(&strata, term, type, arena);
        double eta2 = isnan(test.f) ? NAN : test.squares / (test.squares + test.stratum->squares);
        result_put(strata_add_test(&strata, term, test, arena, result),
                   FIELDS(NUM("eta2_p", eta2)));
    }
    cell_pairs_add(&table, align_for_pairs, options, arena, result);
    note_risks(&table, arena, result);
    return true;
}

const StatisticalTest art_test = {
    .name = "art",
    .title = "Analysis of variance of aligned ranks",
    .example = "y ~ a * b | id",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
    .is_factorial = true,
    .needs_independent_rows = true,
};
