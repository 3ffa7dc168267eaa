/* The console's page between sittings: who has taken part, and who is next. It uses the database.
 *
 * Set `loop`, `database` and `pilot`, and load it. Then show it until `start_requested` or
 * `quit_requested` is set. Load it again after each sitting, and close it at the end. */
#pragma once

#include "app/console/console.h"
#include "app/console/participant_list.h"
#include "app/frame/frame_loop.h"

typedef struct {
    FrameLoop *loop;
    Database *database;
    Arena list_arena;
    ParticipantList list;
    double free_bytes; /* on the database's disk */

    char name[MAX_PARTICIPANT_ID_BYTES + 1]; /* in the box for the next participant's ID */
    bool pilot, consent;
    UiPrompt prompt;
    Arena message_arena;
    const char *message; /* or NULL */
    bool message_is_error;

    bool start_requested, quit_requested;
    Participant participant; /* who is to start */
} StartPage;

/* Reads the database afresh, and offers a new ID. */
bool start_page_load(StartPage *page, Error *error);
void start_page_close(StartPage *page);

/* The message stays below the list until another replaces it. */
void start_page_set_message(StartPage *page, bool is_error, const char *format, ...) PRINTF_LIKE(3);

ConsolePage start_page(StartPage *page);
