#include "analysis/tests/error_strata.h"

#include "analysis/distributions.h"
#include "analysis/models/cholesky.h"
#include "analysis/ties.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Helmert's contrast of level `last` with those before it, scaled to length 1. */
static double helmert_weight(size_t last, size_t level) {
    double n = (double)last;
    return (level < last ? -1 : level == last ? n : 0) / sqrt(n * (n + 1));
}

/* Orthonormal contrasts among a crossing's combinations, which span the effect of a term. */
static double *contrasts_of(const Crossing *crossing, Term term, Arena *arena, size_t *out_count) {
    *out_count = 1;
    for (size_t v = 0; v < MAX_VARIABLES; v++)
        *out_count *= term >> v & 1 ? crossing->levels[v] - 1 : 1;
    double *weights = ARENA_NEW(arena, double, *out_count * crossing->count);
    for (size_t at = 0; at < *out_count * crossing->count; at++) {
        size_t contrast = at / crossing->count;
        weights[at] = 1;
        for (size_t v = 0; v < MAX_VARIABLES; v++) {
            if (term >> v & 1) {
                size_t choices = crossing->levels[v] - 1;
                weights[at] *= helmert_weight(1 + contrast % choices,
                                              crossing_level(crossing, v, at % crossing->count));
                contrast /= choices;
            } else if (crossing->factors >> v & 1) {
                weights[at] /= sqrt((double)crossing->levels[v]);
            }
        }
    }
    return weights;
}

static ErrorStratum stratum_make(const CellTable *table, Term within, Arena *arena) {
    ErrorStratum stratum = {.within = within};
    stratum.contrasts = contrasts_of(&table->cells, within, arena, &stratum.size);
    size_t size = stratum.size;
    size_t ids = table->id_count;
    size_t width = table->cells.count;
    stratum.means = ARENA_NEW(arena, double, size * table->groups.count);
    stratum.products = ARENA_NEW(arena, double, size *size);
    double *residuals = ARENA_NEW(arena, double, size *ids);
    for (size_t c = 0; c < size; c++) {
        double *scores = residuals + c * ids;
        double *means = stratum.means + c * table->groups.count;
        for (size_t id = 0; id < ids; id++) {
            scores[id] = dot(stratum.contrasts + c * width, table->y + id * width, width);
            means[table->group_of[id]] += scores[id] / table->group_sizes[table->group_of[id]];
        }
        for (size_t id = 0; id < ids; id++)
            scores[id] -= means[table->group_of[id]];
        for (size_t other = 0; other <= c; other++)
            stratum.products[c * size + other] = stratum.products[other * size + c] =
                dot(scores, residuals + other * ids, ids);
        stratum.squares += stratum.products[c * size + c];
    }
    stratum.df = (double)(size * (ids - table->groups.count));
    if (ties_equal(sqrt(stratum.squares / stratum.df), 0, table->scale * (double)width))
        stratum.squares = 0;
    return stratum;
}

ErrorStrata strata_make(const CellTable *table, Arena *arena) {
    ErrorStrata strata = {.table = table};
    Term within = 0;
    do { /* over every subset of the factors */
        ErrorStratum stratum = stratum_make(table, within, arena);
        ARENA_PUSH(arena, strata.items, strata.count, stratum);
        within = (within - table->cells.factors) & table->cells.factors;
    } while (within != 0);
    return strata;
}

/* Orthonormal vectors with an entry for each group. */
typedef struct {
    double *vectors;
    size_t count;
} Basis;

/* Adds the contrasts of a term between subjects, by Gram and Schmidt's method. Each group's weight
 * is multiplied by this power of its size. */
static void extend_basis(Basis *basis, const CellTable *table, Term between, double power,
                         Arena *arena) {
    size_t groups = table->groups.count;
    size_t count = 0;
    const double *contrasts = contrasts_of(&table->groups, between, arena, &count);
    assert(basis->count + count <= groups);
    for (size_t c = 0; c < count; c++, basis->count++) {
        double *vector = basis->vectors + basis->count * groups;
        for (size_t g = 0; g < groups; g++)
            vector[g] = contrasts[c * groups + g] * pow(table->group_sizes[g], power);
        for (const double *earlier = basis->vectors; earlier < vector; earlier += groups) {
            double shared = dot(earlier, vector, groups);
            for (size_t g = 0; g < groups; g++)
                vector[g] -= shared * earlier[g];
        }
        double length = sqrt(dot(vector, vector, groups));
        for (size_t g = 0; g < groups; g++)
            vector[g] /= length;
    }
}

TermTest strata_test_term(const ErrorStrata *strata, Term term, SquaresType type, Arena *arena) {
    const CellTable *table = strata->table;
    size_t groups = table->groups.count;
    Term between = term & table->groups.factors;
    const ErrorStratum *stratum = strata->items;
    while (stratum->within != (term & table->cells.factors))
        stratum++;

    /* The sum of squares is that of a projection of the groups' means, each times the root of its
     * group's size. */
    Basis basis = {.vectors = ARENA_NEW(arena, double, groups *groups)};
    if (type == SQUARES_TYPE_I && between) {
        extend_basis(&basis, table, 0, 0.5, arena);
        for (const Term *earlier = table->sample->formula->fixed.items; *earlier != term; earlier++)
            if ((*earlier & table->cells.factors) == stratum->within && *earlier != stratum->within)
                extend_basis(&basis, table, *earlier & table->groups.factors, 0.5, arena);
    }
    size_t first = basis.count;
    extend_basis(&basis, table, between, type == SQUARES_TYPE_I ? 0.5 : -0.5, arena);
    TermTest test = {.stratum = stratum,
                     .df = (double)((basis.count - first) * stratum->size),
                     .f = NAN,
                     .p = NAN};
    for (size_t b = first; b < basis.count; b++) {
        for (size_t c = 0; c < stratum->size; c++) {
            double projection = 0;
            for (size_t g = 0; g < groups; g++)
                projection += basis.vectors[b * groups + g] * stratum->means[c * groups + g] *
                              sqrt(table->group_sizes[g]);
            test.squares += projection * projection;
        }
    }
    if (stratum->squares > 0) {
        test.f = test.squares / test.df / (stratum->squares / stratum->df);
        test.p = f_upper(test.f, test.df, stratum->df);
    }
    return test;
}

cJSON *strata_add_test(const ErrorStrata *strata, Term term, TermTest test, Arena *arena,
                       cJSON *result) {
    const char *name = formula_term_name(strata->table->sample->formula, term, arena);
    if (isnan(test.f))
        result_note(result, "%s cannot be tested, since its error variance is 0.", name);
    cJSON *tests = cJSON_GetObjectItemCaseSensitive(result, "tests");
    return result_add_row(tests ? tests : cJSON_AddArrayToObject(result, "tests"),
                          FIELDS(STR("term", name), NUM("f", test.f), NUM("df_num", test.df),
                                 NUM("df_den", test.stratum->df), NUM("p", test.p)));
}

double stratum_epsilon(const ErrorStratum *stratum) {
    if (stratum->size == 1 || stratum->squares == 0)
        return stratum->size == 1 ? 1 : NAN;
    return pow(stratum->squares, 2) / (double)stratum->size /
           dot(stratum->products, stratum->products, stratum->size * stratum->size);
}

/* By the second-order expansion of Anderson (1958), in the form that R has it, where one
 * coefficient takes the number of cells. */
double stratum_mauchly(const ErrorStratum *stratum, size_t cell_count, Arena *arena) {
    size_t size = stratum->size;
    double k = (double)size;
    double n = stratum->df / k;
    if (size == 1 || n < k || stratum->squares == 0)
        return NAN;
    double *factor = memcpy(ARENA_NEW(arena, double, size *size), stratum->products,
                            size * size * sizeof(double));
    double log_w = cholesky(factor, size, size) - k * log(stratum->squares / k);
    double effective_n = n - (2 * k * k + k + 2) / (6 * k);
    double chi2 = fmax(-effective_n * log_w, 0);
    double df = k * (k + 1) / 2 - 1;
    double second_order = (k + 2) * (k - 1) * (k - 2) *
                          (2 * k * k * k + 6 * k * k + 3 * (double)cell_count + 2) /
                          (288 * pow(k * effective_n, 2));
    double p = chi2_upper(chi2, df);
    return isfinite(log_w) ? fmin(p + second_order * (chi2_upper(chi2, df + 4) - p), 1) : NAN;
}
