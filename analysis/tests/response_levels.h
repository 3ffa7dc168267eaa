/* Responses that are words, for the tests that model categories.
 *
 * The option `order` lists the words from the lowest to the highest. Without it, only pairs such as
 * no and yes are understood, since no other order can be told from the data. */
#pragma once

#include "analysis/tests/statistical_test.h"

/* These two are a StatisticalTest's `code_response`. The first gives 0 and 1, and the second 1, 2,
 * 3 and so on. A response of numbers stays as it is, unless there is an `order`. */
bool response_code_binary(Formula *formula, DataFrame *frame, TestOptions options, Arena *arena,
                          Error *error);
bool response_code_ordinal(Formula *formula, DataFrame *frame, TestOptions options, Arena *arena,
                           Error *error);

/* The words that were coded, from the lowest; none if the response was numbers. */
Names response_words(const ModelSample *sample);
