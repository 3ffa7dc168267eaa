/* Who takes part, in which slot, and how far they have got. */
#pragma once

#include "study/store/database.h"

enum { LONGEST_PARTICIPANT_ID = 64 };

typedef struct {
    int64_t row; /* 0 until they are stored */
    char name[LONGEST_PARTICIPANT_ID + 1];
    bool simulated;
    size_t slot;
    size_t next_step;
} Participant;

/* Who the next sitting is for; nothing is written. With a name, that participant, new or to
 * resume. Without one, the latest if they have not finished, or else a new one. A new participant
 * gets the lowest free slot; one who has finished is refused. */
bool participant_choose(Database *database, const char *name, bool simulated,
                        Participant *out_participant, Error *error);

/* Inside a transaction: stores a new participant, and sets their row. */
void participant_store(Database *database, Participant *participant);
