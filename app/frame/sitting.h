/* One participant's sitting, from its first frame to its last record. It owns the session and the
 * recorder, runs them on a frame loop, and needs no console:
 *
 *     Sitting *sitting = sitting_start(&desc, error);
 *     while (sitting_next_frame(sitting))
 *         continue;
 *     SittingEnd end = sitting_finish(sitting, error);
 *
 * Between frames, an observer may read sitting_status and give the experimenter's commands. No
 * record passes through an observer. All calls must come from the thread that draws. */
#pragma once

#include "app/frame/frame_loop.h"
#include "app/frame/sitting_status.h"

typedef struct Sitting Sitting;

/* All of these must outlive the sitting. Nothing else may use the database until it has ended. */
typedef struct {
    FrameLoop *loop;
    Database *database;
    const Protocol *protocol;
    const char *amendment;    /* the reason, if the protocol may differ from the stored one */
    Participant *participant; /* from participant_choose; a new one is stored, and gets a row */
} SittingDesc;

typedef enum {
    SITTING_COMPLETE, /* the participant has finished the study */
    SITTING_STOPPED,  /* by the experimenter, or where the protocol ends a sitting */
    SITTING_CLOSED,   /* with the window, or by the runtime */
    SITTING_FAILED,
} SittingEnd;

/* NULL on failure. A new participant has then not been given a slot. */
Sitting *sitting_start(const SittingDesc *desc, Error *error);

/* Runs one frame. Returns false, and runs none, once the sitting is over for any reason. */
bool sitting_next_frame(Sitting *sitting);

/* Records why the sitting ended, waits for the disk, and frees the sitting. */
SittingEnd sitting_finish(Sitting *sitting, Error *error);

SittingStatus sitting_status(const Sitting *sitting);

/* As session_control, but the text is copied. It is NULL for a control that takes none. */
bool sitting_control(Sitting *sitting, ExperimenterControl control, const char *text);

/* The frame under way, if there is one, is the last. */
void sitting_request_stop(Sitting *sitting);

/* While it is held, as when the experimenter is typing, the sitting outlasts its last screen. */
void sitting_hold_open(Sitting *sitting, bool held);
