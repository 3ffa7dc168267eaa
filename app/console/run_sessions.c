#include "app/console/run_sessions.h"

#include "app/console/session_page.h"
#include "app/console/start_page.h"
#include "study/store/stored_protocol.h"

static void print_start(const Sitting *sitting, bool resumed) {
    SittingStatus status = sitting_status(sitting);
    const Participant *participant = status.participant;
    fprintf(stderr, "%s %s %s in slot %zu at step %zu of %zu, %s%s.\n",
            resumed ? "Resuming" : "Starting",
            participant->kind == KIND_PILOT ? "pilot" : "participant", participant->name,
            participant->slot, participant->next_step + 1, status.schedule->count,
            status.devices.is_headset ? "on the headset " : "in a window",
            status.devices.headset_name);
}

static void print_end(const SittingDesc *desc, SittingEnd end) {
    if (end == SITTING_COMPLETE)
        printf("Participant %s has completed the study. The data is in %s.\n",
               desc->participant->name, desc->database->path);
    else
        fprintf(
            stderr,
            "Participant %s has not finished, and can be resumed after the last saved answer.\n",
            desc->participant->name);
}

static SittingEnd watch_sitting(Console *console, const SittingDesc *desc, Error *error) {
    bool resumed = desc->participant->row != 0;
    Sitting *sitting = sitting_start(desc, error);
    if (!sitting)
        return SITTING_FAILED;
    print_start(sitting, resumed);
    /* A participant without a headset could read the correct answers on the console. */
    SessionPage page = {.sitting = sitting, .shows_answers = desc->loop->display->window_is_mirror};
    console_show_page(console, session_page(&page), CONSOLE_BEHIND);
    while (sitting_next_frame(sitting))
        console_refresh(console, frame_loop_picture(desc->loop));
    console_remove_page(console);
    SittingEnd end = sitting_finish(sitting, error);
    print_end(desc, end);
    return end;
}

static void report_end(StartPage *page, SittingEnd end, const Error *error) {
    if (end == SITTING_FAILED) {
        error_print(error, stderr);
        start_page_set_message(page, true, "%s; %s.", error->cause, error->hint);
        return;
    }
    start_page_set_message(page, false,
                           end == SITTING_COMPLETE
                               ? "%s has completed the study."
                               : "%s has not finished. Choose them in the list to resume.",
                           page->participant.name);
}

static FrameStatus wait_for_choice(Console *console, StartPage *page, Error *error) {
    FrameStatus status = FRAME_READY;
    console_show_page(console, start_page(page), CONSOLE_IN_FRONT);
    while (status == FRAME_READY && !page->start_requested && !page->quit_requested) {
        status = frame_loop_next_frame(page->loop, error);
        console_refresh(console, frame_loop_picture(page->loop));
    }
    console_remove_page(console);
    return status;
}

static bool run_from_start_page(Console *console, SittingDesc desc, bool pilot, Error *error) {
    StartPage page = {.loop = desc.loop, .database = desc.database, .pilot = pilot};
    desc.participant = &page.participant;
    /* The start page describes the study from the database. */
    database_begin(desc.database);
    stored_protocol_amend(desc.database, desc.protocol, desc.amendment);
    stored_protocol_write(desc.database, desc.protocol);
    desc.amendment = NULL;
    bool ok = database_commit(desc.database, error);
    for (SittingEnd end = SITTING_STOPPED; ok && end != SITTING_CLOSED;) {
        ok =
            start_page_load(&page, error) && wait_for_choice(console, &page, error) != FRAME_FAILED;
        if (!ok || !page.start_requested)
            break;
        end = watch_sitting(console, &desc, error);
        report_end(&page, end, error);
    }
    start_page_close(&page);
    return ok;
}

bool console_run_sessions(const RunSessionsDesc *desc, Error *error) {
    FrameLoop loop;
    frame_loop_open(&loop, desc->display);
    desc->display->graphics->phrases = &desc->protocol->phrases;
    SittingDesc sitting = {.loop = &loop,
                           .database = desc->database,
                           .protocol = desc->protocol,
                           .amendment = desc->amendment,
                           .participant = desc->participant};
    Arena arena = {0};
    Console console;
    bool ok =
        console_open(&console, desc->display,
                     text_format(&arena, "vistrial console: %s", desc->protocol->title), error);
    if (ok && desc->participant)
        ok = watch_sitting(&console, &sitting, error) != SITTING_FAILED;
    else if (ok)
        ok = run_from_start_page(&console, sitting, desc->pilot, error);
    console_close(&console);
    arena_clear(&arena);
    return ok;
}
