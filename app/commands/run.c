#include "app/commands/commands.h"

#include "app/console/sitting.h"
#include "app/console/start_page.h"
#include "study/store/stored_protocol.h"

/* Session after session, until the experimenter quits. */
static bool host(CommandContext *context, Console *console, Database *database,
                 const Protocol *protocol) {
    Error *error = &context->error;
    StartPage lobby = {console->loop, database, .pilot = command_option(context, "pilot") != NULL};
    database_begin(database);
    stored_protocol_write(database, protocol);
    bool ok = database_commit(database, error);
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

static bool limit_slots(CommandContext *context, Database *database) {
    static const SettingSpec spec = {"--slots", SETTING_WHOLE_RANGE, "13-24", {1, 1e9}, NULL};
    const char *given = command_option(context, "slots");
    SettingValue slots;
    if (given && !setting_parse(&spec, given, &slots, &context->error))
        return error_hint(&context->error, "for example, `--slots 13-24`");
    return !given || participants_limit_slots(database, (size_t)slots.range.low,
                                              (size_t)slots.range.high, &context->error);
}

static bool run_on(CommandContext *context, Database *database, const Protocol *protocol) {
    Error *error = &context->error;
    const char *name = command_option(context, "participant");
    Participant participant;
    if (!stored_protocol_accept(database, protocol, command_option(context, "amend"), error) ||
        !limit_slots(context, database) ||
        (name && !participant_choose(database, name,
                                     command_option(context, "pilot") ? KIND_PILOT : KIND_REAL,
                                     &participant, error)))
        return false;
    participant.consents = command_option(context, "consent") != NULL;
    DisplayDevice *display = display_create(
        command_option(context, "display"),
        text_format(&context->arena, "vistrial: %s", protocol->title), context->fonts, error);
    if (!display)
        return false;
    FrameLoop loop;
    Console console;
    frame_loop_open(&loop, display);
    display->graphics->phrases = &protocol->phrases;
    bool ok =
        console_open(&console, &loop,
                     text_format(&context->arena, "vistrial console: %s", protocol->title),
                     error) &&
        (name ? sitting_run(&console, database, protocol, &participant, error) != SITTING_FAILED
              : host(context, &console, database, protocol));
    console_close(&console);
    display->destroy(display);
    return ok;
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    Database *database =
        protocol ? database_open(command_option(context, "db"), DATABASE_RECORD, &context->error)
                 : NULL;
    bool ok = database && run_on(context, database, protocol);
    database_close(database);
    return ok;
}

const Command run_command = {
    "run",
    "PROTOCOL",
    "Opens the experimenter's console, and runs or resumes sessions.",
    "run tiltmap-1 --db study.db",
    run,
    {OPTION_DATABASE,
     {.name = "participant",
      .value = "ID",
      .help = "start or resume this one at once, and exit after"},
     OPTION_DISPLAY,
     {.name = "pilot", .help = "a new participant is a pilot, who takes no slot"},
     {.name = "consent", .help = "record that the --participant has given their consent"},
     {.name = "slots",
      .value = "FIRST-LAST",
      .help = "this station's share of the slots; the file remembers it"},
     OPTION_AMEND},
};
