/* Trials that reached their time limit without an answer. Such a trial says nothing about accuracy,
 * so it is left out of errors. It stays in the times. Its time of looking is complete if the limit
 * came while answering, and only a lower bound if the limit came while looking. */
#pragma once

#include "study/report/report_draft.h"

size_t time_outs_in(const DataFrame *trials);

/* Those whose time_s is censored. */
size_t time_outs_while_looking(const DataFrame *trials);

/* Sentences on which of them have a censored time_s. There must be some time-outs. */
const char *censoring_in_words(const DataFrame *trials, Arena *arena);

/* The trials' errors, with NAN for those that timed out. */
const double *errors_of_answered(const DataFrame *trials, Arena *arena);

/* Whether any of them has a value in this column. */
bool time_outs_have(const DataFrame *trials, const char *column, Arena *arena);

/* A sentence that counts them in each condition. There must be some. */
const char *time_outs_in_words(Report *report, const DataFrame *trials);

/* Adds a warning and a table by condition, if there are any. The trials have one scale. */
void report_time_outs(Report *report, const DataFrame *trials);
