/* From a study's data to its report. The parts share one Report, and each is a file. */
#pragma once

#include "analysis/figures/html_document.h"
#include "study/report/study_data.h"

typedef struct {
    const StudyData *data;
    Plan plan;
    bool per_block;

    Arena *arena;
    Document document;
    Names conditions; /* their labels, in the order of their colours */
    Text script;      /* the calls of analysis.R */
    size_t failures;  /* analyses that could not be run */
} Report;

/* `data`, `plan`, `per_block` and `arena` must be set. An analysis that cannot be run is explained
 * in the report. */
bool report_write(Report *report, const char *folder, Error *error);

/* method.c: what was run, on whom, and how well it was recorded. */
void report_method(Report *report);
void report_quality(Report *report);

/* outcomes.c: figures of the trials. ratings.c: those of the questionnaire. */
void report_outcomes(Report *report, const DataFrame *trials);
void report_behaviour(Report *report, const DataFrame *trials);
void report_questions(Report *report);

/* findings.c: those analyses of the plan that are about trials, or those about questions. `block`
 * may be NULL. */
void report_findings(Report *report, const DataFrame *trials, const char *block, bool questions);

/* script.c: the R script that redoes them. */
void script_add(Report *report, const Test *test, const Formula *formula, Names only,
                const char *tests_file, const char *pairs_file);
const char *script_finish(Report *report);

/* Runs a formula that we wrote. NULL if the data cannot give it. */
cJSON *report_describe(Report *report, const DataFrame *frame, const char *format, ...)
    PRINTF_LIKE(3);
