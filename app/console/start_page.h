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
    double free_bytes;        /* on the database's disk */
    const char *sharing;      /* as folder_describe_sharing gives it */
    const char *file_warning; /* that the file is older than its copies, or NULL */
    bool log_has_data;        /* a reader has kept the latest data out of the file itself */
    int64_t file_checked_ns;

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

/* Call this after each frame. It rescues a database whose file has gone, and does what a reader had
 * blocked. False if the database can no longer be used. */
bool start_page_check_file(StartPage *page, Error *error);

/* The message stays below the list until another replaces it. */
void start_page_set_message(StartPage *page, bool is_error, const char *format, ...) PRINTF_LIKE(3);

ConsolePage start_page(StartPage *page);
