#include "study/report/default_analyses.h"

#include "analysis/models/expression.h"

#include <assert.h>

static const char *predictors_among(DesignFactors factors, Arena *arena) {
    Text terms = text_start(arena);
    for (size_t i = 0; i < factors.count; i++)
        if (text_equal(factors.items[i].name, "condition"))
            text_add(&terms, "condition");
    for (size_t i = 0; i < factors.count; i++) {
        DesignFactor factor = factors.items[i];
        if (!text_equal(factor.name, "condition") &&
            (factor.between || text_equal(factor.name, "dataset")))
            text_add(&terms, "%s%s", terms.length ? " * " : "", expr_quote(factor.name, arena));
    }
    return terms.length ? terms.chars : "condition";
}

Analysis default_trial_analysis(size_t index, DesignFactors factors, Arena *arena) {
    static const char *const responses[DEFAULT_TRIAL_ANALYSES] = {"sqrt(error)", "sqrt(time_s)"};
    assert(index < DEFAULT_TRIAL_ANALYSES);
    return (Analysis){.test = "lmm",
                      .formula = text_format(arena, "%s ~ %s + (1 | participant)", responses[index],
                                             predictors_among(factors, arena)),
                      .per = "task"};
}

Analysis default_question_analysis(const char *question, DesignFactor factor, Arena *arena) {
    return (Analysis){.test = factor.between ? "kruskal" : "friedman",
                      .formula = text_format(arena, "%s ~ %s%s", expr_quote(question, arena),
                                             expr_quote(factor.name, arena),
                                             factor.between ? "" : " | participant")};
}
