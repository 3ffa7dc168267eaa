/* The data of one study, or of two, as an analysis takes it. */
#pragma once

#include "analysis/tests/tests.h"
#include "study/store/participants.h"

enum { MAX_STUDIES = 2 };

/* A column, and the levels of it to keep. */
typedef struct {
    const char *column;
    Names levels;
} Filter;

typedef struct {
    Database *databases[MAX_STUDIES];
    size_t study_count;
    bool kinds[KIND_COUNT]; /* of participant; if none is set, real ones, or else pilots, or else
                               simulated */
    Filter *filters;
    size_t filter_count;

    /* The rest is filled in. With two studies, `study` is a factor, and IDs start with it. */
    Names factors;
    DataFrame attempts; /* every one of the chosen participants, with the columns of trials.csv */
    DataFrame scored;   /* those that are done and not practice */
    DataFrame answers;  /* as in answers.csv, with `answer` as text */
} StudyData;

/* Excluded participants are always left out. */
bool study_data_load(StudyData *data, Arena *arena, Error *error);

DataFrame frame_where(const DataFrame *frame, const char *column, Names levels, Arena *arena);

/* `only` has columns and levels in turn. A column that the frame lacks chooses nothing out. */
DataFrame frame_with_levels(const DataFrame *frame, Names only, Arena *arena);

/* A column is numbers if all its cells are. Factors, IDs and blocks stay text whatever they look
 * like. */
void frame_find_numbers(DataFrame *frame, Names factors, Arena *arena);

/* The levels of a text column that occur, in its order. */
Names frame_levels(const DataFrame *frame, const char *column, Arena *arena);

/* The rows for a formula. If its response is a question, they are that question's, with the factor
 * that it is about and those that are constant for a participant. Otherwise they are `trials`.
 * Other questions that it names are joined on. */
DataFrame study_data_for(const StudyData *data, const DataFrame *trials, const Formula *formula,
                         Arena *arena);
bool study_data_is_question(const StudyData *data, const char *name);
bool study_data_is_ranking(const StudyData *data, const char *name);

/* What participants saw for a level of `condition`; any other level is its own label. */
const char *study_data_label(const StudyData *data, const char *factor, const char *level,
                             Arena *arena);

/* "Simulated data", "Pilot data", or empty. */
const char *study_data_stamp(const StudyData *data);

/* The protocol's plan; or if it has none, one that follows from the design. */
typedef struct {
    Analysis *items;
    size_t count;
    bool derived;
} Plan;

Plan study_data_plan(const StudyData *data, Arena *arena);

/* A copy of an analysis's `only`, with one more choice. */
Names only_with(Names only, const char *column, const char *level, Arena *arena);
