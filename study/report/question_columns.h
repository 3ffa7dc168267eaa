/* The answers to questions, as columns that a formula can use. */
#pragma once

#include "analysis/models/formula.h"
#include "study/report/study_data.h"

/* In a formula, a question takes the place of a column of trials.csv that has its name. After the
 * `~`, the participant and the factors keep their names. */
bool study_data_is_question(const StudyData *data, const char *name);

/* As in answers.csv; empty if nobody answered it. */
const char *study_data_question_kind(const StudyData *data, const char *name);

/* The columns of a formula that are questions, in its order. */
Names study_data_questions_in(const StudyData *data, const Formula *formula, Arena *arena);

/* The first of them that some participant answered more than once about one thing, so that a row
 * could get either answer; or NULL. The response may have such answers. */
const char *study_data_ambiguous_question(const StudyData *data, const Formula *formula,
                                          Arena *arena);

/* The rows for a formula. If its response is a question, there is a row for each answer, with the
 * factor that the question is about and those that are constant for the participant. Otherwise the
 * rows are `trials`. Each other question that the formula names becomes a column, which is empty in
 * the trials that the question was not about (rated_trials.h). */
DataFrame study_data_for(const StudyData *data, const DataFrame *trials, const Formula *formula,
                         Arena *arena);
