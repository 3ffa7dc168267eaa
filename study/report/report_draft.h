/* A report while it is being written. Each section is a file of this folder that adds to it. */
#pragma once

#include "analysis/figures/html_document.h"
#include "study/report/plan.h"
#include "study/report/version_groups.h"

/* An effect is called significant if its p-value is below this. */
#define REPORT_ALPHA 0.05

/* What one test found, for the opening of the report. */
typedef struct {
    const char *subject;        /* such as "time in the region task" */
    const char *factors;        /* such as "condition and dataset"; NULL for a correlation */
    const char *test, *formula; /* to tell it from others of its subject */
    const char *sentences;      /* NULL if nothing was significant */
    const char *effects; /* such as "a significant effect of size (p = .01)"; NULL likewise */
    Names caveats;       /* see caveats.h */
    const char *with_time_outs; /* a sentence on the same test with time-outs as wrong; or NULL */
    bool unplanned;             /* it was chosen after some of the data had come in */
} Finding;

typedef struct {
    const StudyData *data;
    AnalysisPlan plan;
    Arena *arena;
    HtmlDocument document;
    VersionGroup versions;  /* those whose data is being reported */
    Names condition_labels; /* under those versions, in the order of their colours */
    Finding *findings;
    size_t finding_count;
    Names data_figures;    /* what tells apart the tests' figures of their data so far */
    Names script_files;    /* the NAME of each redo_NAME.R that analysis.R has so far */
    Text script_functions; /* their texts */
    Text script_calls;     /* the part of analysis.R that redoes each test */
    size_t failures;       /* analyses that could not be run */
} Report;
