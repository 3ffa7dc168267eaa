/* The console's page between sessions: who has been, and who is next. It uses the database. */
#pragma once

#include "app/console/console.h"
#include "study/store/overview.h"

typedef struct {
    FrameLoop *loop;
    Database *database;
    Arena arena; /* of the overview */
    Overview overview;
    const char *balance;
    double free_bytes;

    char name[LONGEST_PARTICIPANT_ID + 1];
    bool pilot, consent;
    size_t selected, first_listed; /* among the entrants; NOT_FOUND for none */
    Prompt prompt;
    char message[1100];
    bool message_is_bad;

    bool start, quit;        /* have been asked for */
    Participant participant; /* to start */
} StartPage;

/* Reads the database afresh, and offers a new ID. */
bool start_page_load(StartPage *lobby, Error *error);
void start_page_say(StartPage *lobby, bool bad, const char *format, ...) PRINTF_LIKE(3);

ConsolePage start_page(StartPage *lobby);

/* roster.c: the list of participants, and what can be done to them. */
void participant_list(StartPage *lobby, Ui *ui, Rect room);
