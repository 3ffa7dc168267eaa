/* Summaries of a list of numbers. */
#pragma once

#include <stddef.h>

/* The sample standard deviation over the mean; NAN for fewer than two values. */
double coefficient_of_variation(const double *values, size_t count);

double weighted_mean(const double *values, const double *weights, size_t count);

/* log2(|error| + 1/8), as Cleveland and McGill (1984) score a judgement. */
double log_error(double error);
