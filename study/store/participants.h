/* Who takes part, in which slot, and how far they have got. Before a session, participant_choose
 * says whom it is for, and participant_store then adds them if they are new. */
#pragma once

#include "study/design/schedule.h"
#include "study/store/database.h"

enum { MAX_PARTICIPANT_ID_BYTES = 64 };

/* Each kind has a separate set of slots. */
typedef enum { KIND_REAL, KIND_PILOT, KIND_SIMULATED, KIND_COUNT } ParticipantKind;

const char *participant_kind_name(ParticipantKind kind);

typedef struct {
    int64_t row; /* their id in the database; 0 until they are stored */
    char name[MAX_PARTICIPANT_ID_BYTES + 1];
    ParticipantKind kind;
    size_t slot;
    size_t next_step, first_unfinished_step; /* as a SessionDesc takes them */
    bool consents;                           /* to be recorded when they are stored */
} Participant;

/* Who the next sitting is for; nothing is written. A known name resumes, or is refused if that
 * participant has finished or left. Any other, or NULL for a fresh one, gets the lowest free slot.
 */
bool participant_choose(Database *database, const char *name, ParticipantKind kind,
                        Participant *out_participant, Error *error);

/* Inside a transaction: stores a new participant and sets their row, and records consent. */
void participant_store(Database *database, Participant *participant);

/* The id of someone who has not withdrawn, or 0 with an error. */
int64_t participant_find(Database *database, const char *name, size_t *out_slot, Error *error);

/* Changes their ID, and nothing else. */
bool participant_rename(Database *database, const char *name, const char *new_name, Error *error);

/* The lowest free slot, or 0 if this station's are all taken. */
size_t participants_next_slot(Database *database, ParticipantKind kind);

/* From now on, real participants of this file get only these slots. */
bool participants_limit_slots(Database *database, size_t first, size_t last, Error *error);
