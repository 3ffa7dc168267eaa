/* The console's page during a session. */
#pragma once

#include "app/console/console.h"
#include "app/console/monitor.h"
#include "study/store/recorder.h"

typedef struct {
    FrameLoop *loop;
    const Participant *participant;
    Monitor monitor;
    Recorder *recorder;
    Arena *arena; /* for notes, which must outlive the recorder */
    bool shows_answers;
    Prompt prompt;
    size_t prompted_step; /* that a spoken answer is being typed for */
    bool stop;            /* has been asked for */
} SessionPage;

ConsolePage session_page(SessionPage *desk);

/* cards.c: its right-hand column. */
void session_cards(SessionPage *desk, Ui *ui, Rect room);
