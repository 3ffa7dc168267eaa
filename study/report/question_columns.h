/* The answers to questions, as columns that a formula can use. */
#pragma once

#include "analysis/models/formula.h"
#include "study/report/study_data.h"

/* A name that trials.csv also has is not a question. */
bool study_data_is_question(const StudyData *data, const char *name);
bool study_data_is_ranking(const StudyData *data, const char *name);

/* The rows for a formula. If its response is a question, there is a row for each answer, with the
 * factor that the question is about and those that are constant for the participant. Otherwise the
 * rows are `trials`. Each other question that the formula names becomes a column. */
DataFrame study_data_for(const StudyData *data, const DataFrame *trials, const Formula *formula,
                         Arena *arena);
