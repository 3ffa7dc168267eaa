#include "analysis/tests/adjust_pairs.h"

#include "analysis/distributions.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>
#include <math.h>

typedef struct {
    const char *factor, *by;
    cJSON **rows;
    size_t count;
    Names levels;
} PairFamily;

static double unadjusted_p(const cJSON *row) {
    return result_number(row, cJSON_HasObjectItem(row, "p_unadjusted") ? "p_unadjusted" : "p");
}

static double tukey_p(const cJSON *row, size_t means) {
    double p = unadjusted_p(row);
    double t = result_number(row, "t");
    if (means == 2 || !(p > 0))
        return p;
    if (isnan(t))
        return tukey_upper(gsl_cdf_ugaussian_Qinv(p / 2) * M_SQRT2, means, INFINITY);
    return tukey_upper(fabs(t) * M_SQRT2, means, result_number(row, "df"));
}

static void adjust_family(const PairFamily *family, Adjustment method, const char *column,
                          Arena *arena) {
    double *p = ARENA_NEW(arena, double, family->count);
    double comparisons = 0;
    for (size_t i = 0; i < family->count; i++) {
        p[i] = unadjusted_p(family->rows[i]);
        comparisons += !isnan(p[i]);
    }
    if (method == ADJUST_HOLM)
        holm_adjust(p, family->count);
    for (size_t i = 0; i < family->count; i++) {
        if (method == ADJUST_TUKEY)
            p[i] = tukey_p(family->rows[i], family->levels.count);
        if (method == ADJUST_BONFERRONI && !isnan(p[i]))
            p[i] = fmin(p[i] * comparisons, 1);
        cJSON_DeleteItemFromObjectCaseSensitive(family->rows[i], column);
        result_put(family->rows[i], FIELDS(NUM(column, p[i])));
    }
}

static void add_row(PairFamily *family, cJSON *row, Arena *arena) {
    ARENA_PUSH(arena, family->rows, family->count, row);
    const char *levels[] = {result_text(row, "a"), result_text(row, "b")};
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        if (names_find(family->levels, levels[i]) == NOT_FOUND)
            names_add(&family->levels, arena, levels[i]);
}

void adjust_pairs(cJSON *result, Adjustment method, const char *column) {
    const cJSON *table = cJSON_GetObjectItemCaseSensitive(result, "pairs");
    if (method == ADJUST_NOT_GIVEN || !table)
        return;
    Arena scratch = {0};
    PairFamily *families = NULL;
    size_t count = 0;
    for (cJSON *row = table->child; row; row = row->next) {
        PairFamily own = {.factor = result_text(row, "factor"), .by = result_text(row, "by")};
        size_t i = 0;
        while (i < count &&
               !(text_equal(families[i].factor, own.factor) && text_equal(families[i].by, own.by)))
            i++;
        if (i == count)
            ARENA_PUSH(&scratch, families, count, own);
        add_row(&families[i], row, &scratch);
    }
    for (size_t i = 0; i < count; i++)
        adjust_family(&families[i], method, column, &scratch);
    arena_clear(&scratch);
}
