/* How a study stands: its participants, the balance of their slots, and the next free slot.
 * `status`, the console and the report all show it. */
#pragma once

#include "study/store/participants.h"

typedef struct {
    const char *name, *status;
    ParticipantKind kind;
    size_t slot;
    size_t version;        /* of the protocol, in their latest session */
    size_t trials;         /* that this version has for each participant */
    size_t trials_done;    /* including those skipped, and practice that was not needed */
    const char *last_seen; /* local time; empty if never */
    double idle_s;         /* since they were last seen */
    bool consented;
} ParticipantProgress;

typedef struct {
    const char *title;                 /* empty if nothing has been run */
    size_t versions;                   /* of the protocol */
    size_t period;                     /* the slots in one balanced round */
    ParticipantProgress *participants; /* in the order in which they came */
    size_t count;
    ParticipantKind kind; /* that the counts below are of: real, unless all are simulated */
    size_t *in_row;       /* active participants in each row of the design, up to `row_count` */
    size_t row_count;
    size_t active, complete;
    size_t to_balance; /* how many more would make all rows equal */
    size_t next_slot;  /* for a real participant; 0 if this station's are all taken */
} StudyOverview;

bool overview_load(Database *database, Arena *arena, StudyOverview *out_overview, Error *error);

/* A sentence about the balance. */
const char *overview_balance(const StudyOverview *overview, Arena *arena);
