#include "study/report/test_result.h"

#include "study/report/cut_intervals.h"
#include "study/report/r_script.h"
#include "study/report/result_figures.h"
#include "study/report/result_sentences.h"
#include "study/report/wording.h"

#include <string.h>

/* A figure of more pairs than this is folded away, as is one of a single pair. */
enum { MAX_PAIRS_IN_VIEW = 21 };

typedef struct {
    TestOutcome *outcome;
    Names files; /* the keys of the tables so far and their paths, in turn */
} ResultTables;

/* Writes the result's table with this key. It deletes `shown`, which may be NULL. */
static void add_table(ResultTables *tables, const char *key, const char *caption, cJSON *shown) {
    TestOutcome *outcome = tables->outcome;
    Arena *arena = outcome->report->arena;
    HtmlTableDesc desc = {.name = text_format(arena, "%s %s", outcome->name, key),
                          .caption = caption,
                          .shown = shown && shown->child ? shown : NULL,
                          .supplements = text_equal(key, "means")};
    const char *file = document_add_table(&outcome->report->document, desc,
                                          cJSON_GetObjectItemCaseSensitive(outcome->result, key));
    if (file)
        tables->files = only_with(tables->files, key, file, arena);
    cJSON_Delete(shown);
}

/* As add_table, with the intervals of `shown` cut at the limits. */
static void add_cut_table(ResultTables *tables, const char *key, const char *caption, cJSON *shown,
                          Range limits) {
    Arena *arena = tables->outcome->report->arena;
    add_table(tables, key,
              text_format(arena, "%s%s", caption, intervals_cut_in_words(shown, limits, arena)),
              intervals_cut(shown, limits));
    cJSON_Delete(shown);
}

/* A note for users of `stats` tells them which key to report. The report has already chosen it. */
static const char *note_for_readers(const char *note, Arena *arena) {
    static const char *const advice[] = {", so report its p_gg", ". Report its p_gg"};
    for (size_t i = 0; i < COUNT_OF(advice); i++) {
        const char *found = strstr(note, advice[i]);
        if (found)
            return text_format(arena,
                               "%.*s. Its test is given with Greenhouse and Geisser's correction, "
                               "which does not assume sphericity.",
                               (int)(found - note), note);
    }
    return note;
}

/* Also adds the effects to the result's own rows, for their CSV file. */
static cJSON *comparisons_shown(const TestOutcome *outcome, const Comparisons *comparisons) {
    static const char *const statistics[] = {"t", "df", "z", "v", "q", "chi2"};
    Arena *arena = outcome->report->arena;
    const char *heading = comparisons_heading(comparisons, arena);
    const char *by = outcome->prepared->options.by;
    cJSON *table = cJSON_CreateArray();
    for (const Comparison *one = comparisons->items; one < comparisons->items + comparisons->count;
         one++) {
        cJSON *row = result_add_row(
            table,
            FIELDS(STR(by ? by : "by", outcome_by_label(outcome, one->pair)),
                   STR("comparison", comparison_label(one, comparisons->kind, arena)),
                   NUM(heading, one->effect.value), NUM("ci_low", one->effect.low),
                   NUM("ci_high", one->effect.high), NUM("odds_ratio", one->odds_ratio.value),
                   NUM(comparisons->standardised_name, one->standardised),
                   NUM("Hedges's g", result_number(one->pair, "hedges_g")),
                   NUM("dz", result_number(one->pair, "cohen_dz"))));
        for (size_t i = 0; i < COUNT_OF(statistics); i++)
            result_put(row, FIELDS(NUM(statistics[i], result_number(one->pair, statistics[i]))));
        result_put(row,
                   FIELDS(NUM("p", one->p), NUM("p_tost", result_number(one->pair, "p_tost"))));
        result_put(one->pair,
                   FIELDS(NUM("effect", one->effect.value), NUM("effect_low", one->effect.low),
                          NUM("effect_high", one->effect.high), STR("effect_kind", heading),
                          NUM("standardised", one->standardised)));
    }
    return table;
}

/* The result's table, with labels in place of the names of its groups. */
static cJSON *groups_shown(TestOutcome *outcome) {
    if (outcome_is_of(outcome, "error"))
        return NULL;
    cJSON *table =
        cJSON_Duplicate(cJSON_GetObjectItemCaseSensitive(outcome->result, "groups"), true);
    for (cJSON *row = table ? table->child : NULL; row; row = row->next)
        cJSON_ReplaceItemInObjectCaseSensitive(
            row, "group", cJSON_CreateString(outcome_level_label(outcome, row, "group")));
    return table;
}

static void add_means(ResultTables *tables) {
    TestOutcome *outcome = tables->outcome;
    Arena *arena = outcome->report->arena;
    ResponseScale scale = outcome->scale;
    const char *heading =
        *scale.unit ? text_format(arena, "Estimate (%s)", scale.unit) : "Estimate";
    const char *by = outcome->prepared->options.by;
    cJSON *table = cJSON_CreateArray();
    for (const cJSON *row = result_rows(outcome->result, "means"); row; row = row->next) {
        static const char *const keys[][3] = {{"estimate", "ci_low", "ci_high"},
                                              {"response", "response_low", "response_high"}};
        const char *const *key = keys[cJSON_HasObjectItem(row, "response") != 0];
        result_add_row(table,
                       FIELDS(STR(by ? by : "by", outcome_by_label(outcome, row)),
                              STR("level", outcome_level_label(outcome, row, "level")),
                              NUM(heading, scale_undo(&scale, result_number(row, key[0]))),
                              NUM("ci_low", scale_undo(&scale, result_number(row, key[1]))),
                              NUM("ci_high", scale_undo(&scale, result_number(row, key[2])))));
    }
    add_cut_table(tables, "means",
                  text_format(arena, "Marginal means of %s%s%s.", outcome->scale.noun,
                              outcome->where,
                              scale.transform == TRANSFORM_NONE ? "" : ", transformed back"),
                  table, (Range){.high = scale.is_share ? 100 : 0});
}

static void add_details(ResultTables *tables, const Comparisons *folded_pairs) {
    TestOutcome *outcome = tables->outcome;
    HtmlDocument *document = &outcome->report->document;
    bool is_model = result_rows(outcome->result, "fixed") || result_rows(outcome->result, "means");
    if (!is_model && !folded_pairs)
        return;
    document_begin_details(document, is_model ? "Details of the model" : "Figure of the pairs");
    if (folded_pairs)
        report_comparisons_figure(outcome, folded_pairs);
    add_means(tables);
    add_table(tables, "fixed", "Fixed effects, on the scale of the model.", NULL);
    add_table(tables, "thresholds", "Thresholds between the answers.", NULL);
    add_table(tables, "random", "Random effects.", NULL);
    report_residual_figures(outcome);
    document_end_details(document);
}

Finding report_test_result(TestOutcome *outcome) {
    Report *report = outcome->report;
    Arena *arena = report->arena;
    TermTests tests = term_tests_of(outcome);
    Comparisons comparisons = comparisons_of(outcome);
    report_sentences(outcome, tests, &comparisons);
    for (const cJSON *note = result_rows(outcome->result, "notes"); note; note = note->next)
        document_paragraph(&report->document, true, "%s",
                           note_for_readers(note->valuestring, arena));
    report_data_figure(outcome);
    bool pairs_in_view = comparisons.count > 1 && comparisons.count <= MAX_PAIRS_IN_VIEW;
    if (pairs_in_view)
        report_comparisons_figure(outcome, &comparisons);

    ResultTables tables = {.outcome = outcome};
    add_table(&tables, "tests", term_tests_caption(outcome), term_tests_shown(outcome, tests));
    if (comparisons.count > 0)
        add_cut_table(&tables, "pairs",
                      text_format(arena, "Comparisons of %s%s. %s", outcome->scale.noun,
                                  outcome->where, comparisons.method),
                      comparisons_shown(outcome, &comparisons), comparisons.limits);
    const char *interval = result_text(outcome->result, "interval");
    add_cut_table(&tables, "groups",
                  text_format(arena, "Values of %s%s in each group%s.",
                              expr_text(outcome->prepared->formula.response, arena), outcome->where,
                              *interval ? text_format(arena, ", with %s intervals", interval) : ""),
                  groups_shown(outcome), (Range){.high = outcome->scale.is_share ? 1 : 0});
    bool folds_pairs = comparisons.count > MAX_PAIRS_IN_VIEW ||
                       (comparisons.count == 1 && outcome_is_of(outcome, "lmm"));
    add_details(&tables, folds_pairs ? &comparisons : NULL);
    r_script_add_test(report, outcome->prepared, tables.files);
    return finding_of(outcome, tests, &comparisons);
}
