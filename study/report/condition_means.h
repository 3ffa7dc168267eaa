/* The mean of a measure in each condition, as the report's tables and figures show it. */
#pragma once

#include "analysis/group_means.h"
#include "study/report/report_draft.h"

/* `values` has one for each trial, or NAN. The means are named with the conditions' labels. The
 * second function takes each participant's mean first. */
GroupMeans condition_means(Report *report, const DataFrame *trials, const double *values);
GroupMeans condition_means_of_participants(Report *report, const DataFrame *trials,
                                           const double *values);

/* Adds each participant's mean in each condition to a figure's `individuals`. A row's label is its
 * condition's, followed by `suffix`. */
void condition_individuals_add(Report *report, const DataFrame *trials, const double *values,
                               const char *suffix, cJSON *individuals);

/* The sentence of a caption that explains the dots and lines of a figure with individuals. */
const char *means_figure_key(const char *interval_kind, Arena *arena);

/* Adds `participants`, `mean`, `sd`, `ci_low` and `ci_high` to a row of a table. */
void condition_mean_put(cJSON *row, const GroupMean *mean);

/* Figures of a table with the columns `condition` and `mean`, in the colours of the conditions. For
 * intervals, the table also has `label`. Lines run along the column `x`. */
FigureDesc condition_intervals_figure(const Report *report, const char *mean_title);
FigureDesc condition_lines_figure(const Report *report, const char *x, const char *x_title,
                                  const char *mean_title);
