/* The console's page during a session. */
#pragma once

#include "app/console/console.h"
#include "app/console/monitor.h"
#include "study/store/recorder.h"

typedef struct {
    Stage *stage;
    const Participant *participant;
    Monitor monitor;
    Recorder *recorder;
    Arena *arena; /* for notes, which must outlive the recorder */
    bool shows_answers;
    Prompt prompt;
    size_t prompted_step; /* that a spoken answer is being typed for */
    bool stop;            /* has been asked for */
} Desk;

ConsolePage desk_page(Desk *desk);

/* cards.c: its right-hand column. */
void desk_cards(Desk *desk, Ui *ui, Rect room);
