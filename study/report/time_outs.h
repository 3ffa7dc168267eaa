/* Trials that reached their time limit without an answer. Such a trial says nothing about accuracy,
 * so it is left out of errors, and its time is only a lower bound, so it stays in the times. */
#pragma once

#include "study/report/report_draft.h"

size_t time_outs_in(const DataFrame *trials);

/* The trials' errors, with NAN for those that timed out. */
const double *errors_of_answered(const DataFrame *trials, Arena *arena);

/* Whether any of them has a value in this column. */
bool time_outs_have(const DataFrame *trials, const char *column, Arena *arena);

/* A sentence that counts them in each condition. There must be some. */
const char *time_outs_in_words(Report *report, const DataFrame *trials);

/* Adds a warning and a table by condition, if there are any. The trials have one scale. */
void report_time_outs(Report *report, const DataFrame *trials);
