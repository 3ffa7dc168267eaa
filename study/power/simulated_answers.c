#include "study/power/simulated_answers.h"

#include <math.h>

/* A ranking has a row for each thing ranked. */
static size_t row_count(const Protocol *protocol, const Step *step) {
    const Question *question = step->question;
    if (question->kind != QUESTION_RANK)
        return 1;
    return step->ranked ? protocol->factors[question->factor].design_count
                        : question->options.count;
}

static const char *item_of(const Protocol *protocol, const Step *step, size_t index) {
    const Question *question = step->question;
    if (step->ranked)
        return protocol->factors[question->factor].levels.items[step->ranked[index]];
    return question->kind == QUESTION_RANK ? question->options.items[index]
                                           : step_level_name(protocol, step, step->subject);
}

DataFrame simulated_answers_make(const Protocol *protocol, SimulatedQuestions questions,
                                 Names participants, Arena *arena) {
    DataFrame frame = {0};
    for (size_t i = 0; i < questions.count; i++)
        frame.rows += row_count(protocol, questions.items[i].step);
    const char **who = frame_add(&frame, "participant", true, arena)->texts;
    const char **names = frame_add(&frame, "question", true, arena)->texts;
    const char **kinds = frame_add(&frame, "kind", true, arena)->texts;
    const char **factors = frame_add(&frame, "factor", true, arena)->texts;
    const char **items = frame_add(&frame, "item", true, arena)->texts;
    double *numbers = frame_add(&frame, "answer", false, arena)->numbers;
    double *versions = frame_add(&frame, "protocol_version", false, arena)->numbers;
    frame_add(&frame, "answer_text", true, arena);
    for (size_t q = 0, row = 0; q < questions.count; q++) {
        const Step *step = questions.items[q].step;
        QuestionKind kind = step->question->kind;
        size_t factor = step->ranked ? step->question->factor : step->subject;
        for (size_t i = 0; i < row_count(protocol, step); i++, row++) {
            who[row] = participants.items[questions.items[q].slot - 1];
            versions[row] = 1;
            names[row] = step->question->name;
            kinds[row] = question_kind_name(kind);
            factors[row] = factor == NOT_FOUND ? NULL : protocol->factors[factor].name;
            items[row] = item_of(protocol, step, i);
            numbers[row] = kind == QUESTION_CHOICE || kind == QUESTION_FREE_TEXT ? NAN : 1;
        }
    }
    return frame;
}

static double draw_number(const ResponseModel *participant, const Step *step) {
    const Question *question = step->question;
    double share =
        response_model_rating(participant, response_model_behaviour(participant, step->levels));
    if (question->kind == QUESTION_LIKERT)
        return 1 + round(share * (double)(question->options.count - 1));
    double steps = (question->range.high - question->range.low) / question->step;
    return question->range.low + (question->step * round(share * steps));
}

void simulated_answers_draw(SimulatedQuestions questions, const ResponseModel *participants,
                            DataFrame *answers) {
    double *numbers = frame_column(answers, "answer")->numbers;
    const char **texts = frame_column(answers, "answer_text")->texts;
    for (size_t q = 0, row = 0; q < questions.count; q++) {
        const Step *step = questions.items[q].step;
        const ResponseModel *participant = &participants[questions.items[q].slot - 1];
        Names options = step->question->options;
        size_t count = row_count(participant->protocol, step);
        size_t order[MAX_OPTIONS];
        switch (step->question->kind) {
        case QUESTION_RANK:
            response_model_rank(participant, step, count, order);
            for (size_t i = 0; i < count; i++)
                numbers[row + order[i]] = (double)i + 1;
            break;
        case QUESTION_CHOICE:
            texts[row] = options.items[random_index(participant->random, options.count)];
            break;
        case QUESTION_FREE_TEXT:
            texts[row] = "(simulated answer)";
            break;
        default:
            numbers[row] = draw_number(participant, step);
        }
        row += count;
    }
}
