/* One participant's sitting, from its first frame to its last record. */
#pragma once

#include "app/console/console.h"
#include "study/store/participants.h"

typedef enum {
    SITTING_COMPLETE,
    SITTING_STOPPED, /* from the console */
    SITTING_CLOSED,  /* with the window, or by the runtime */
    SITTING_FAILED,
} SittingEnd;

SittingEnd sitting_run(Console *console, Database *database, const Protocol *protocol,
                       Participant *participant, Error *error);
