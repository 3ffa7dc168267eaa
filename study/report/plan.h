/* The analyses to run on a study: those that its database has stored, or else the default ones. */
#pragma once

#include "study/report/default_analyses.h"
#include "study/report/study_data.h"

/* An amendment that changed the plan after some of the analysed participants had begun. */
typedef struct {
    int64_t version; /* of the protocol, from 1 */
    int64_t utc_ns;
    const char *reason;
    size_t participants_before; /* how many of them had begun */
    Analyses added, removed;    /* an analysis that was altered is in both */
} PlanChange;

typedef struct {
    Analysis *items; /* each says where it comes from in its `origin` */
    size_t count;
    bool is_default;     /* it follows from the design, because the protocol has no plan */
    PlanChange *changes; /* the earliest first */
    size_t change_count;
} AnalysisPlan;

/* Two studies always get the default plan. */
AnalysisPlan plan_of_study(const StudyData *data, Arena *arena);

/* The plan for some of the study's trials, such as one block's. A written plan stays as it is. A
 * default one is derived again, since those trials may have other factors or fewer in a cell. */
AnalysisPlan plan_for_trials(AnalysisPlan plan, const StudyData *data, const DataFrame *trials,
                             Arena *arena);
