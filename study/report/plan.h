/* A list of analyses to run: the one that a database has stored, or else the default one. */
#pragma once

#include "study/report/study_data.h"

typedef struct {
    Analysis *items;
    size_t count;
    bool is_default; /* it follows from the design, because the protocol has no plan */
} AnalysisPlan;

/* Two studies always get the default plan. */
AnalysisPlan plan_of_study(const StudyData *data, Arena *arena);

/* A copy of an analysis's `only`, with one more column and its level. */
Names only_with(Names only, const char *column, const char *level, Arena *arena);
