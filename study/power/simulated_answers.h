/* The answers to a simulated study's questions, in a frame like StudyData's. */
#pragma once

#include "analysis/data_frame.h"
#include "study/simulation/response_model.h"

typedef struct {
    const Step *step;
    size_t slot;
} SimulatedQuestion;

typedef struct {
    SimulatedQuestion *items;
    size_t count;
} SimulatedQuestions;

/* `participants` has the name of each slot's, from slot 1. Until the first draw, each numeric
 * answer is 1. */
DataFrame simulated_answers_make(const Protocol *protocol, SimulatedQuestions questions,
                                 Names participants, Arena *arena);

/* `participants` has a model for each slot, from slot 1. */
void simulated_answers_draw(SimulatedQuestions questions, const ResponseModel *participants,
                            DataFrame *answers);
