#include "analysis/tests/cell_pairs.h"

#include "analysis/distributions.h"
#include "analysis/models/cholesky.h"
#include "analysis/models/estimate.h"
#include "analysis/tests/adjust_pairs.h"
#include "analysis/tests/marginal_means.h"
#include "analysis/ties.h"

#include <gsl/gsl_math.h>
#include <math.h>

/* The levels of one factor, within one level of `by` if there is such a factor. */
typedef struct {
    const CellTable *table;
    const ErrorStrata *aligned; /* or NULL */
    size_t variable, by, by_level;
} CellFamily;

/* The weight of a cell in a group is the product of its two weights. */
typedef struct {
    double *of_cells, *of_groups;
} CellWeights;

static Names levels_of(const CellFamily *family, size_t variable) {
    return family->table->sample->variables[variable].levels.names;
}

/* Level a less level b; or the mean of level a, if b is NOT_FOUND. */
static double *weigh_crossing(const CellFamily *family, const Crossing *crossing, size_t a,
                              size_t b, Arena *arena) {
    double *weights = ARENA_NEW(arena, double, crossing->count);
    for (size_t i = 0; i < crossing->count; i++) {
        weights[i] = 1;
        for (size_t v = 0; v < family->table->sample->formula->variable_count; v++) {
            if (!(crossing->factors >> v & 1))
                continue;
            size_t level = crossing_level(crossing, v, i);
            if (v == family->variable)
                weights[i] *= (level == a) - (level == b);
            else if (v == family->by)
                weights[i] *= level == family->by_level;
            else
                weights[i] /= (double)crossing->levels[v];
        }
    }
    return weights;
}

static CellWeights weigh(const CellFamily *family, size_t a, size_t b, Arena *arena) {
    return (CellWeights){.of_cells = weigh_crossing(family, &family->table->cells, a, b, arena),
                         .of_groups = weigh_crossing(family, &family->table->groups, a, b, arena)};
}

/* The variance of an estimate, as a multiple of that of one id's weighted sum of cells. */
static double variance_factor(const CellTable *table, CellWeights weights) {
    double sum = 0;
    for (size_t g = 0; g < table->groups.count; g++)
        sum += pow(weights.of_groups[g], 2) / table->group_sizes[g];
    return sum;
}

static Estimate estimate_with_own_error(const CellTable *table, CellWeights weights, Arena *arena) {
    size_t width = table->cells.count;
    double *scores = ARENA_NEW(arena, double, table->id_count);
    double *means = ARENA_NEW(arena, double, table->groups.count);
    for (size_t id = 0; id < table->id_count; id++) {
        scores[id] = dot(weights.of_cells, table->y + id * width, width);
        means[table->group_of[id]] += scores[id] / table->group_sizes[table->group_of[id]];
    }
    double df = (double)(table->id_count - table->groups.count);
    double squares = 0;
    for (size_t id = 0; id < table->id_count; id++)
        squares += pow(scores[id] - means[table->group_of[id]], 2);
    double sd = sqrt(squares / df);
    return (Estimate){
        .estimate = dot(weights.of_groups, means, table->groups.count),
        .se = ties_equal(sd, 0, table->scale) ? NAN : sd * sqrt(variance_factor(table, weights)),
        .df = df};
}

/* A difference within a level of `by` lies in two strata. Its degrees of freedom are then
 * Satterthwaite's. */
static Estimate estimate_with_strata(const ErrorStrata *strata, CellWeights weights, Arena *arena) {
    const CellTable *table = strata->table;
    size_t width = table->cells.count;
    double variance = 0;
    double uncertainty = 0;
    for (const ErrorStratum *stratum = strata->items; stratum < strata->items + strata->count;
         stratum++) {
        double share = 0;
        for (size_t c = 0; c < stratum->size; c++)
            share += pow(dot(stratum->contrasts + c * width, weights.of_cells, width), 2);
        double part = share > 1e-20 ? share * stratum->squares / stratum->df : 0;
        variance += part;
        uncertainty += part * part / stratum->df;
    }
    double df = variance * variance / uncertainty;
    return (Estimate){.estimate = estimate_with_own_error(table, weights, arena).estimate,
                      .se = variance > 0 ? sqrt(variance * variance_factor(table, weights)) : NAN,
                      .df = ties_equal(df, round(df), 0) ? round(df) : df};
}

static cJSON *start_row(const CellFamily *family, cJSON *table) {
    const Formula *formula = family->table->sample->formula;
    cJSON *row = result_add_row(table, FIELDS(STR("factor", formula->names[family->variable])));
    if (family->by != NOT_FOUND)
        result_put(row, FIELDS(STR("by", levels_of(family, family->by).items[family->by_level])));
    return row;
}

/* Of the 95% interval that holds for the differences of this many means. */
static double half_width(Estimate found, size_t means) {
    return found.se * tukey_quantile(0.05, means, found.df) / M_SQRT2;
}

static void put_estimate(cJSON *row, Estimate found, size_t means) {
    double half = half_width(found, means);
    result_put(row,
               FIELDS(NUM("estimate", found.estimate), NUM("se", found.se), NUM("df", found.df),
                      NUM("ci_low", found.estimate - half), NUM("ci_high", found.estimate + half)));
}

/* Returns whether the pair can be tested. */
static bool add_pair(const CellFamily *family, size_t a, size_t b, cJSON *pairs) {
    Arena scratch = {0};
    Names levels = levels_of(family, family->variable);
    CellWeights weights = weigh(family, a, b, &scratch);
    Estimate plain = estimate_with_own_error(family->table, weights, &scratch);
    Estimate tested =
        family->aligned ? estimate_with_strata(family->aligned, weights, &scratch) : plain;
    cJSON *row = result_put(start_row(family, pairs),
                            FIELDS(STR("a", levels.items[a]), STR("b", levels.items[b])));
    put_estimate(row, tested, levels.count);
    double t = tested.estimate / tested.se;
    double sd = plain.se / sqrt(variance_factor(family->table, weights));
    result_put(row, FIELDS(NUM("p", tukey_upper(fabs(t) * M_SQRT2, levels.count, tested.df)),
                           NUM("t", t),
                           NUM("p_unadjusted", tukey_upper(fabs(t) * M_SQRT2, 2, tested.df)),
                           NUM("d", plain.estimate / sd)));
    if (family->aligned) {
        double half = half_width(plain, levels.count);
        result_put(row, FIELDS(NUM("difference", plain.estimate),
                               NUM("difference_low", plain.estimate - half),
                               NUM("difference_high", plain.estimate + half)));
    }
    arena_clear(&scratch);
    return !isnan(t);
}

static void add_factor(CellFamily *family, cJSON *means, cJSON *pairs, Arena *arena,
                       cJSON *result) {
    const char *name = family->table->sample->formula->names[family->variable];
    Names levels = levels_of(family, family->variable);
    size_t families = family->by == NOT_FOUND ? 1 : levels_of(family, family->by).count;
    bool all_tested = true;
    for (family->by_level = 0; family->by_level < families; family->by_level++) {
        for (size_t a = 0; a < levels.count; a++) {
            CellWeights weights = weigh(family, a, NOT_FOUND, arena);
            put_estimate(
                result_put(start_row(family, means), FIELDS(STR("level", levels.items[a]))),
                estimate_with_own_error(family->table, weights, arena), 2);
            for (size_t b = a + 1; b < levels.count && levels.count <= MAX_LEVELS_PAIRED; b++)
                all_tested = add_pair(family, a, b, pairs) && all_tested;
        }
    }
    if (levels.count > MAX_LEVELS_PAIRED)
        result_note(result,
                    "The %zu levels of %s are too many to compare in pairs; the limit is %d.",
                    levels.count, name, MAX_LEVELS_PAIRED);
    if (!all_tested)
        result_note(result, "Some pairs of %s cannot be tested, since their error variance is 0.",
                    name);
}

void cell_pairs_add(const CellTable *table, AlignForPairs align, TestOptions options, Arena *arena,
                    cJSON *result) {
    const Formula *formula = table->sample->formula;
    size_t by = test_by_variable(formula, options);
    cJSON *means = cJSON_AddArrayToObject(result, "means");
    cJSON *pairs = cJSON_AddArrayToObject(result, "pairs");
    for (size_t v = 0; v < formula->variable_count; v++) {
        if (!(formula_predictors(formula) >> v & 1) || v == by)
            continue;
        Term factors = (Term)1 << v | (by == NOT_FOUND ? 0 : (Term)1 << by);
        ErrorStrata aligned = align ? align(table, factors, arena) : (ErrorStrata){0};
        CellFamily family = {
            .table = table, .aligned = align ? &aligned : NULL, .variable = v, .by = by};
        add_factor(&family, means, pairs, arena, result);
    }
    adjust_pairs(result, ADJUST_HOLM, "p_holm");
}
