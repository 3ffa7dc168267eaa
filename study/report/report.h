/* Writes the report of a study: its method, the quality of its data, its results and its
 * questionnaire, with the data and an R script that checks the tests. */
#pragma once

#include "study/report/plan.h"

typedef struct {
    const StudyData *data;
    AnalysisPlan plan;
    bool per_block; /* analyse the trials of each block separately */
    const char *folder;
} ReportRequest;

/* An analysis that cannot be run is explained in the report, and counted in `out_failures`. */
bool report_write(const ReportRequest *request, size_t *out_failures, Error *error);
