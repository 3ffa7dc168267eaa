/* The figures of one test. */
#pragma once

#include "study/report/comparisons.h"

/* Each participant's mean in each cell of the test's factors, beside the mean of those. For a
 * correlation, its points. Nothing is added if an earlier test had the same figure. */
void report_data_figure(TestOutcome *outcome);

void report_comparisons_figure(TestOutcome *outcome, const Comparisons *comparisons);

/* Two plots of the residuals, if the result has them. */
void report_residual_figures(TestOutcome *outcome);
