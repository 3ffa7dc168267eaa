/* An entry of a plan, made ready for test_run: its formula, options and rows. It needs no database,
 * so `check` and `power` can treat simulated trials just as `analyze` treats recorded ones. */
#pragma once

#include "study/report/study_data.h"

typedef struct {
    const Analysis *analysis;
    const StatisticalTest *test;
    Formula formula;
    TestOptions options;
    DataFrame frame;
    Names only;             /* all that chose its rows, as in an Analysis */
    Names questions;        /* the columns of the formula that hold answers to questions */
    Names constant_factors; /* that have one level in these rows, and were taken out of a model */
    bool needs_answers;     /* a trial that timed out has no response */
    bool without_time_outs; /* so those were left out, and there were some */
} PreparedAnalysis;

typedef struct {
    Names *items;
    size_t count;
} RowChoices;

/* The first column that its formula names; empty if there is none. */
const char *analysis_response_column(const Analysis *analysis, Arena *arena);

/* The questions that its formula uses, in order. */
Names analysis_questions(const StudyData *data, const Analysis *analysis, Arena *arena);

/* Whether its response is a question. */
bool analysis_is_of_answers(const StudyData *data, const Analysis *analysis, Arena *arena);

/* The `only` of each run of it: one for each level of its `per`, or else just one. */
RowChoices analysis_row_choices(const StudyData *data, const Analysis *analysis,
                                const DataFrame *trials, Arena *arena);

typedef struct {
    const StudyData *data;
    const Analysis *analysis;
    const DataFrame *trials;
    Names only;
    bool time_outs_as_wrong; /* keep them in an analysis of accuracy */
} AnalysisRequest;

bool analysis_prepare(AnalysisRequest request, Arena *arena, PreparedAnalysis *out_prepared,
                      Error *error);

/* Its rows that have every predictor, with all their columns. The test drops the others. */
DataFrame analysis_usable_rows(const PreparedAnalysis *prepared, Arena *arena);
