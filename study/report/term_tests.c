#include "study/report/term_tests.h"

#include "analysis/figures/printed_numbers.h"
#include "study/report/wording.h"

#include <math.h>

static void add_table_of_tests(TestOutcome *outcome) {
    const Formula *formula = &outcome->prepared->formula;
    cJSON *result = outcome->result;
    const char *term =
        formula_term_name(formula, formula_predictors(formula), outcome->report->arena);
    if (cJSON_HasObjectItem(result, "chi2"))
        result_add_row(cJSON_AddArrayToObject(result, "tests"),
                       FIELDS(STR("term", term), NUM("chi2", result_number(result, "chi2")),
                              NUM("df", result_number(result, "df")),
                              NUM("p", result_number(result, "p"))));
    if (!cJSON_HasObjectItem(result, "pearson"))
        return;
    cJSON *table = cJSON_AddArrayToObject(result, "tests");
    static const char *const kinds[] = {"pearson", "spearman"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const cJSON *found = cJSON_GetObjectItemCaseSensitive(result, kinds[i]);
        result_add_row(table,
                       FIELDS(STR("correlation", kinds[i]), NUM("r", result_number(found, "r")),
                              NUM("ci_low", result_number(found, "ci_low")),
                              NUM("ci_high", result_number(found, "ci_high")),
                              NUM("p", result_number(found, "p"))));
    }
}

/* An analysis of variance is quoted with Greenhouse and Geisser's correction, if it has one. */
static double correction_of(const cJSON *row) {
    return isnan(result_number(row, "p_gg")) ? 1 : result_number(row, "epsilon_gg");
}

static double p_of(const cJSON *row) {
    if (cJSON_HasObjectItem(row, "p_f"))
        return result_number(row, "p_f");
    return result_number(row, isnan(result_number(row, "p_gg")) ? "p" : "p_gg");
}

static const char *statistic_of(const cJSON *row, Arena *arena) {
    if (cJSON_HasObjectItem(row, "f"))
        return text_format(arena, "F(%s,\u00A0%s)\u00A0=\u00A0%.2f",
                           df_printed(correction_of(row) * result_number(row, "df_num"), arena),
                           df_printed(correction_of(row) * result_number(row, "df_den"), arena),
                           result_number(row, "f"));
    return text_format(arena, "χ²(%.0f)\u00A0=\u00A0%.2f", result_number(row, "df"),
                       result_number(row, "chi2"));
}

/* The keys of sizes and their names, in order of preference. */
static const char *const sizes[][2] = {{"eta2_g", "generalised η²"},
                                       {"eta2_p", "partial η²"},
                                       {"kendall_w", "Kendall's W"},
                                       {"epsilon_squared", "ε²"}};

/* A test of groups has its size in the result itself, unless it was run for each level of `by`. */
static double size_of(const TestOutcome *outcome, const cJSON *row, size_t kind) {
    return result_number(cJSON_HasObjectItem(row, sizes[kind][0]) ? row : outcome->result,
                         sizes[kind][0]);
}

TermTests term_tests_of(TestOutcome *outcome) {
    Arena *arena = outcome->report->arena;
    add_table_of_tests(outcome);
    TermTests tests = {0};
    const cJSON *row = outcome_is_of(outcome, "cor") ? NULL : result_rows(outcome->result, "tests");
    for (; row; row = row->next) {
        TermTest test = {
            .row = row,
            .term = outcome->prepared->test->compares_groups
                        ? outcome_term_of_row(outcome, row)
                        : term_named(&outcome->prepared->formula, result_text(row, "term"), arena),
            .p = p_of(row),
            .statistic = statistic_of(row, arena),
            .size = ""};
        for (size_t i = COUNT_OF(sizes); i-- > 0;)
            if (!isnan(size_of(outcome, row, i)))
                test.size = text_format(arena, ", %s\u00A0=\u00A0%.2f", sizes[i][1],
                                        size_of(outcome, row, i));
        ARENA_PUSH(arena, tests.items, tests.count, test);
    }
    return tests;
}

static const char *term_label(const Formula *formula, Term term, Arena *arena) {
    Text label = text_start(arena);
    for (size_t v = 0; v < formula->variable_count; v++)
        if (term >> v & 1)
            text_add(&label, "%s%s", label.length ? " × " : "",
                     variable_in_words(formula, v, arena));
    return label.chars;
}

cJSON *term_tests_shown(const TestOutcome *outcome, TermTests tests) {
    Arena *arena = outcome->report->arena;
    const PreparedAnalysis *prepared = outcome->prepared;
    cJSON *table = cJSON_CreateArray();
    for (const TermTest *test = tests.items; test < tests.items + tests.count; test++) {
        const cJSON *from = test->row;
        cJSON *row = result_add_row(
            table, FIELDS(STR(prepared->options.by ? prepared->options.by : "by",
                              outcome_by_label(outcome, from)),
                          STR("term", term_label(&prepared->formula, test->term, arena))));
        bool has_f = cJSON_HasObjectItem(from, "f");
        if (has_f)
            result_put(row,
                       FIELDS(NUM("f", result_number(from, "f")),
                              NUM("df_num", correction_of(from) * result_number(from, "df_num")),
                              NUM("df_den", correction_of(from) * result_number(from, "df_den")),
                              NUM("p", test->p)));
        if (!has_f || prepared->analysis->paper)
            result_put(row, FIELDS(NUM("chi2", result_number(from, "chi2")),
                                   NUM("df", result_number(from, "df")),
                                   NUM(has_f ? "p (likelihood ratio)" : "p",
                                       cJSON_HasObjectItem(from, "chi2") ? result_number(from, "p")
                                                                         : NAN)));
        result_put(row, FIELDS(NUM("epsilon_gg", result_number(from, "epsilon_gg")),
                               NUM("p_mauchly", result_number(from, "p_mauchly"))));
        for (size_t i = 0; i < COUNT_OF(sizes); i++)
            result_put(row, FIELDS(NUM(sizes[i][1], size_of(outcome, from, i))));
    }
    return table;
}

const char *term_tests_caption(const TestOutcome *outcome) {
    static const char *const methods[][2] = {
        {"lmm", "Type III F tests with Satterthwaite's degrees of freedom"},
        {"glmm", "Likelihood-ratio tests"},
        {"clmm", "Likelihood-ratio tests"},
        {"anova", "Analysis of variance, with any Greenhouse-Geisser (GG) correction applied,"},
        {"art", "Analysis of variance of the aligned ranks"},
        {"friedman", "Friedman's test"},
        {"kruskal", "Kruskal-Wallis test"},
        {"cor", "Correlations"}};
    const char *method = "Tests";
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (outcome_is_of(outcome, methods[i][0]))
            method = methods[i][1];
    return text_format(outcome->report->arena, "%s for %s%s.", method, outcome->scale.noun,
                       outcome->where);
}
