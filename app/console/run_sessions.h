/* What `vistrial run` does once it has a display: opens the experimenter's console, and runs one
 * participant's sitting after another until the experimenter quits. */
#pragma once

#include "app/displays/display.h"
#include "study/store/participants.h"

typedef struct {
    DisplayDevice *display; /* it must have a window */
    Database *database;
    const Protocol *protocol;
    const char *file_warning; /* for the start page to show, or NULL */
    const char *amendment;    /* the reason, if the protocol may differ from the stored one */
    /* Runs only this participant, without the start page. If it is NULL, the protocol must already
     * be in the database, because the start page describes the study from there. */
    Participant *participant;
    bool pilot; /* the start page opens with its box Pilot ticked */
} RunSessionsDesc;

bool console_run_sessions(const RunSessionsDesc *desc, Error *error);
