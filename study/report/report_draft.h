/* A report while it is being written. Each section is a file of this folder that adds to it. */
#pragma once

#include "analysis/figures/html_document.h"
#include "study/report/plan.h"

typedef struct {
    const StudyData *data;
    AnalysisPlan plan;
    Arena *arena;
    HtmlDocument document;
    Names condition_labels; /* in the order of their colours */
    Names script_files;     /* the NAME of each redo_NAME.R that analysis.R has so far */
    Text script_functions;  /* their texts */
    Text script_calls;      /* the part of analysis.R that redoes each test */
    size_t failures;        /* analyses that could not be run */
} Report;
