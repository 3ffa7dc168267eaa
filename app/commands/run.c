#include "app/commands/commands.h"

#include "app/commands/open_study.h"
#include "app/console/run_sessions.h"
#include "base/folder.h"
#include "study/store/backups.h"

static bool limit_slots(CommandContext *context, Database *database) {
    static const SettingSpec spec = {
        .name = "--slots", .type = SETTING_WHOLE_RANGE, .fallback = "13-24", .limits = {1, 1e9}};
    const char *given = command_option(context, "slots");
    SettingValue slots;
    if (given && !setting_parse(&spec, given, &slots, &context->error))
        return error_hint(&context->error, "for example, `--slots 13-24`");
    return !given || participants_limit_slots(database, (size_t)slots.range.low,
                                              (size_t)slots.range.high, &context->error);
}

static bool set_backup_folder(CommandContext *context, Database *database) {
    const char *folder = command_option(context, "backup");
    return !folder || backups_set_second_folder(
                          database, text_equal(folder, "none") ? NULL : folder, &context->error);
}

static void warn_if_shared(const Database *database, Arena *arena) {
    const char *sharing = folder_describe_sharing(database->path, arena);
    if (sharing)
        fprintf(stderr,
                "warning: %s is %s, where it can be replaced or damaged during a session\n"
                "  hint: move it to a local folder, and give this one to `--backup`\n",
                database->path, sharing);
}

static bool run_sessions(CommandContext *context, Database *database, const Protocol *protocol) {
    Error *error = &context->error;
    const char *name = command_option(context, "participant");
    Participant participant = {0};
    warn_if_shared(database, &context->arena);
    const char *corrected = warn_of_corrections(database, protocol, &context->arena);
    const char *file_warning = warn_if_copies_are_newer(database, &context->arena);
    if (corrected)
        file_warning = text_format(&context->arena, "%s%s%s", file_warning ? file_warning : "",
                                   file_warning ? " " : "", corrected);
    if (!limit_slots(context, database) || !set_backup_folder(context, database) ||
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
    RunSessionsDesc desc = {.display = display,
                            .database = database,
                            .protocol = protocol,
                            .file_warning = file_warning,
                            .amendment = command_option(context, "amend"),
                            .participant = name ? &participant : NULL,
                            .pilot = command_option(context, "pilot") != NULL};
    bool ok = console_run_sessions(&desc, error);
    display->destroy(display);
    return ok;
}

static bool run(CommandContext *context) {
    const Protocol *protocol = NULL;
    Database *database = open_study_to_record(context, &protocol);
    bool ok = database && run_sessions(context, database, protocol);
    database_close(database);
    return ok;
}

const Command run_command = {
    .name = "run",
    .operand = "PROTOCOL",
    .summary = "Opens the experimenter's console, and runs or resumes sessions.",
    .example = "run tiltmap-1 --db study.db",
    .run = run,
    .options = {OPTION_DATABASE,
                {.name = "participant",
                 .value = "ID",
                 .help = "start or resume this one at once, and exit after"},
                OPTION_DISPLAY,
                {.name = "pilot", .help = "a new participant is a pilot, who takes no slot"},
                {.name = "consent",
                 .help = "record that the --participant has given their consent"},
                {.name = "slots",
                 .value = "FIRST-LAST",
                 .help = "this station's share of the slots; the file remembers it"},
                {.name = "backup",
                 .value = "DIR",
                 .help = "a second folder for backups, or `none`; the file remembers it"},
                OPTION_AMEND},
};
