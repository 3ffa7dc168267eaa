#include "app/console/run_sessions.h"

#include "app/console/after_sitting.h"
#include "app/console/session_page.h"
#include "app/console/start_page.h"
#include "study/store/rescue.h"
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

/* How a sitting ended, and what the experimenter is told. */
typedef struct {
    SittingEnd end;
    SavedSitting saved; /* its message is NULL if the sitting never started */
} SittingResult;

/* Prints the notice of a rescue once. */
static void print_rescue(const char *rescue, const char **printed) {
    if (rescue && rescue != *printed)
        fprintf(stderr, "warning: %s\n", rescue);
    *printed = rescue;
}

static void print_end(const SittingDesc *desc, SittingResult result) {
    if (result.end == SITTING_COMPLETE)
        printf("Participant %s has completed the study. %s\n", desc->participant->name,
               result.saved.message);
    else
        fprintf(
            stderr,
            "Participant %s has not finished, and can be resumed after the last saved answer. %s\n",
            desc->participant->name, result.saved.message);
    fflush(stdout);
}

static SittingResult watch_sitting(Console *console, const SittingDesc *desc, Arena *arena,
                                   Error *error) {
    const char *printed_rescue = desc->database->rescue;
    bool resumed = desc->participant->row != 0;
    Sitting *sitting = sitting_start(desc, error);
    if (!sitting)
        return (SittingResult){.end = SITTING_FAILED};
    print_start(sitting, resumed);
    /* A participant without a headset could read the correct answers on the console. */
    SessionPage page = {.sitting = sitting, .shows_answers = desc->loop->display->window_is_mirror};
    console_show_page(console, session_page(&page), CONSOLE_BEHIND);
    while (sitting_next_frame(sitting)) {
        console_refresh(console, frame_loop_picture(desc->loop));
        const char *rescue = sitting_status(sitting).disk.rescue;
        if (rescue)
            print_rescue(rescue, &printed_rescue);
    }
    console_remove_page(console);
    session_page_close(&page);
    SittingResult result = {.end = sitting_finish(sitting, error)};
    print_rescue(desc->database->rescue, &printed_rescue);
    bool runs_frames = result.end == SITTING_COMPLETE || result.end == SITTING_STOPPED;
    result.saved =
        after_sitting_save(console, runs_frames ? desc->loop : NULL, desc->database, arena);
    print_end(desc, result);
    return result;
}

static void report_end(StartPage *page, SittingResult result, const Error *error) {
    if (result.end == SITTING_FAILED) {
        error_print(error, stderr);
        start_page_set_message(page, true, "%s; %s.", error->cause, error->hint);
        return;
    }
    start_page_set_message(page, result.saved.is_warning,
                           result.end == SITTING_COMPLETE
                               ? "%s has completed the study. %s"
                               : "%s has not finished. Choose them in the list to resume. %s",
                           page->participant.name, result.saved.message);
}

static FrameStatus wait_for_choice(Console *console, StartPage *page, Error *error) {
    FrameStatus status = FRAME_READY;
    console_show_page(console, start_page(page), CONSOLE_IN_FRONT);
    while (status == FRAME_READY && !page->start_requested && !page->quit_requested) {
        status = frame_loop_next_frame(page->loop, error);
        console_refresh(console, frame_loop_picture(page->loop));
        if (!start_page_check_file(page, error))
            status = FRAME_FAILED;
    }
    console_remove_page(console);
    return status;
}

static bool run_from_start_page(Console *console, SittingDesc desc, const RunSessionsDesc *run,
                                Error *error) {
    StartPage page = {.loop = desc.loop,
                      .database = desc.database,
                      .pilot = run->pilot,
                      .file_warning = run->file_warning};
    desc.participant = &page.participant;
    if (!rescue_if_displaced(desc.database, error))
        return false;
    /* The start page describes the study from the database. */
    database_begin(desc.database);
    stored_protocol_amend(desc.database, desc.protocol, desc.amendment);
    stored_protocol_write(desc.database, desc.protocol);
    desc.amendment = NULL;
    bool ok = database_commit(desc.database, error);
    for (bool closed = false; ok && !closed;) {
        ok =
            start_page_load(&page, error) && wait_for_choice(console, &page, error) != FRAME_FAILED;
        if (!ok || !page.start_requested)
            break;
        Arena scratch = {0};
        SittingResult result = watch_sitting(console, &desc, &scratch, error);
        report_end(&page, result, error);
        closed = result.end == SITTING_CLOSED || result.saved.window_closed;
        arena_clear(&scratch);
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
        ok = watch_sitting(&console, &sitting, &arena, error).end != SITTING_FAILED;
    else if (ok)
        ok = run_from_start_page(&console, sitting, desc, error);
    console_close(&console);
    if (desc->database->rescue)
        fprintf(stderr,
                "warning: the newest data is in the rescue file %s. Go on with that file, or "
                "`merge` it with the other.\n",
                desc->database->path);
    arena_clear(&arena);
    return ok;
}
