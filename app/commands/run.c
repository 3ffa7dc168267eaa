#include "app/commands/commands.h"

#include "app/console/lobby.h"
#include "app/sitting.h"
#include "study/store/study.h"

/* Session after session, until the experimenter quits. */
static bool host(Call *call, Console *console, Database *database, const Protocol *protocol) {
    Error *error = &call->error;
    Lobby lobby = {console->stage, database, .pilot = call_text(call, "pilot") != NULL};
    database_begin(database);
    study_store(database, protocol);
    bool ok = database_commit(database, error);
    for (bool open = true; ok && open && (ok = lobby_load(&lobby, error));) {
        FrameStatus status = FRAME_READY;
        console_turn_to(console, lobby_page(&lobby), true);
        while (status == FRAME_READY && !lobby.start && !lobby.quit) {
            status = stage_next_frame(console->stage, error);
            console_refresh(console);
        }
        ok = status != FRAME_FAILED;
        if (!lobby.start)
            break;
        SittingEnd end = sitting_run(console, database, protocol, &lobby.participant, error);
        open = end != SITTING_CLOSED;
        if (end == SITTING_FAILED) {
            error_print(error, stderr);
            lobby_say(&lobby, true, "%s; %s.", error->cause, error->hint);
        } else {
            lobby_say(&lobby, false,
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

static bool limit_slots(Call *call, Database *database) {
    static const SettingSpec spec = {"--slots", SETTING_WHOLE_RANGE, "13-24", {1, 1e9}, NULL};
    const char *given = call_text(call, "slots");
    SettingValue slots;
    if (given && !setting_parse(&spec, given, &slots, &call->error))
        return error_hint(&call->error, "for example, `--slots 13-24`");
    return !given || participants_limit_slots(database, (size_t)slots.range.low,
                                              (size_t)slots.range.high, &call->error);
}

static bool run_on(Call *call, Database *database, const Protocol *protocol) {
    Error *error = &call->error;
    const char *name = call_text(call, "participant");
    Participant participant;
    if (!study_accept(database, protocol, call_text(call, "amend"), error) ||
        !limit_slots(call, database) ||
        (name &&
         !participant_choose(database, name, call_text(call, "pilot") ? KIND_PILOT : KIND_REAL,
                             &participant, error)))
        return false;
    participant.consents = call_text(call, "consent") != NULL;
    DisplayDevice *display = display_create(
        call_text(call, "display"), text_format(&call->arena, "vistrial: %s", protocol->title),
        call->fonts, error);
    if (!display)
        return false;
    Stage stage;
    Console console;
    stage_open(&stage, display);
    display->graphics->phrases = &protocol->phrases;
    bool ok =
        console_open(&console, &stage,
                     text_format(&call->arena, "vistrial console: %s", protocol->title), error) &&
        (name ? sitting_run(&console, database, protocol, &participant, error) != SITTING_FAILED
              : host(call, &console, database, protocol));
    console_close(&console);
    display->destroy(display);
    return ok;
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    Database *database =
        protocol ? database_open(call_text(call, "db"), DATABASE_RECORD, &call->error) : NULL;
    bool ok = database && run_on(call, database, protocol);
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
