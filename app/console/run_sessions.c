#include "app/console/run_sessions.h"

#include "app/console/sitting.h"
#include "app/console/start_page.h"

/* Session after session, until the experimenter quits. */
static bool host(Console *console, const RunSessionsDesc *desc, Error *error) {
    Database *database = desc->database;
    const Protocol *protocol = desc->protocol;
    StartPage lobby = {console->loop, database, .pilot = desc->pilot};
    bool ok = true;
    for (bool open = true; ok && open && (ok = start_page_load(&lobby, error));) {
        FrameStatus status = FRAME_READY;
        console_turn_to(console, start_page(&lobby), true);
        while (status == FRAME_READY && !lobby.start && !lobby.quit) {
            status = frame_loop_next_frame(console->loop, error);
            console_refresh(console);
        }
        ok = status != FRAME_FAILED;
        if (!lobby.start)
            break;
        SittingEnd end = sitting_run(console, database, protocol, &lobby.participant, error);
        open = end != SITTING_CLOSED;
        if (end == SITTING_FAILED) {
            error_print(error, stderr);
            start_page_say(&lobby, true, "%s; %s.", error->cause, error->hint);
        } else {
            start_page_say(&lobby, false,
                           end == SITTING_COMPLETE
                               ? "%s has completed the study."
                               : "%s has not finished. Choose them in the list to resume.",
                           lobby.participant.name);
        }
    }
    console_turn_to(console, (ConsolePage){0}, false);
    arena_clear(&lobby.arena);
    return ok;
}

bool console_run_sessions(const RunSessionsDesc *desc, Error *error) {
    FrameLoop loop;
    Console console;
    Arena arena = {0};
    frame_loop_open(&loop, desc->display);
    desc->display->graphics->phrases = &desc->protocol->phrases;
    bool ok =
        console_open(&console, &loop,
                     text_format(&arena, "vistrial console: %s", desc->protocol->title), error) &&
        (desc->participant ? sitting_run(&console, desc->database, desc->protocol,
                                         desc->participant, error) != SITTING_FAILED
                           : host(&console, desc, error));
    console_close(&console);
    arena_clear(&arena);
    return ok;
}
