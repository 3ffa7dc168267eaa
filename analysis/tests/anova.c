/* `anova`: the analysis of variance of each id's cell means, as R's afex::aov_ez gives it. */
#include "analysis/distributions.h"
#include "analysis/tests/cell_pairs.h"
#include "analysis/tests/error_strata.h"
#include "analysis/tests/statistical_test.h"

#include <math.h>

static void add_test(const ErrorStrata *strata, Term term, Arena *arena, cJSON *result) {
    TermTest test = strata_test_term(strata, term, SQUARES_TYPE_III, arena);
    const ErrorStratum *stratum = test.stratum;
    double all_errors = 0;
    for (size_t i = 0; i < strata->count; i++)
        all_errors += strata->items[i].squares;
    double epsilon = stratum_epsilon(stratum);
    double mauchly = stratum_mauchly(stratum, strata->table->cells.count, arena);
    bool tested = !isnan(test.f);
    cJSON *row = result_put(
        strata_add_test(strata, term, test, arena, result),
        FIELDS(
            NUM("epsilon_gg", epsilon),
            NUM("p_gg", tested ? f_upper(test.f, epsilon * test.df, epsilon * stratum->df) : NAN),
            NUM("p_mauchly", mauchly),
            NUM("eta2_g", tested ? test.squares / (test.squares + all_errors) : NAN),
            NUM("eta2_p", tested ? test.squares / (test.squares + stratum->squares) : NAN)));
    if (mauchly < 0.05)
        result_note(result,
                    "Mauchly's test rejects sphericity for %s, so report its p_gg, not its p.",
                    result_text(row, "term"));
    else if (tested && isnan(mauchly) && stratum->size > 1)
        result_note(result,
                    "Mauchly's test of %s cannot be made, since there are too few ids or the cells "
                    "depend on each other. Report its p_gg, not its p.",
                    result_text(row, "term"));
}

static bool run(const ModelSample *sample, TestOptions options, Arena *arena, cJSON *result,
                Error *error) {
    CellTable table;
    if (!cell_table_make(sample, arena, result, &table, error))
        return false;
    ErrorStrata strata = strata_make(&table, arena);
    for (size_t i = 0; i < sample->formula->fixed.count; i++)
        add_test(&strata, sample->formula->fixed.items[i], arena, result);
    cell_pairs_add(&table, NULL, options, arena, result);
    return true;
}

const StatisticalTest anova_test = {
    .name = "anova",
    .title = "Analysis of variance",
    .example = "y ~ a * b | id",
    .run = run,
    .id = ID_OPTIONAL,
    .predictors_are_factors = true,
    .is_factorial = true,
    .needs_independent_rows = true,
};
