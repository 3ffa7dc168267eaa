/* Fits one design to many responses, as simulations do, and gives only the F tests of its terms.
 * They are the tests that `lmm` gives for the same rows.
 *
 *     RepeatedFit *fit = repeated_fit_create(&model, &arena);
 *     for (each replicate)
 *         if (repeated_fit_run(fit, y, tests))
 *             rejected += tests[0].p < alpha;
 *     repeated_fit_destroy(fit);
 */
#pragma once

#include "analysis/models/contrast.h"

typedef struct RepeatedFit RepeatedFit;

/* The model and the arena must outlive it. The response in the model's sample is not read. */
RepeatedFit *repeated_fit_create(const MixedModel *model, Arena *arena);
void repeated_fit_destroy(RepeatedFit *repeated);

/* `y` has a value for each of the model's rows, or NAN to leave that row out. `out_tests` gets one
 * for each fixed term. Returns false, with tests of NAN, if the search stops short or the model
 * leaves no residual variation. */
bool repeated_fit_run(RepeatedFit *repeated, const double *y, FTest *out_tests);
