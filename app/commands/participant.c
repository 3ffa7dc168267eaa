#include "app/commands/commands.h"

#include "study/store/leaving.h"

static bool run(Call *call) {
    static const char *actions[] = {"exclude", "withdraw"};
    const char *action = call->operands.items[1];
    const char *name = call->operands.items[2];
    Error *error = &call->error;
    bool withdraws = text_equal(action, "withdraw");
    if (names_find(NAMES_OF(actions), action) == NOT_FOUND) {
        call->misused = true;
        error_set(error, "a participant cannot be told to `%s`", action);
        return error_suggest(error, action, NAMES_OF(actions));
    }
    if (withdraws && !call_text(call, "yes")) {
        error_in(
            error, call->operand,
            "withdrawing %s erases all that was recorded of them, for good; nothing has been done",
            name);
        return error_hint(error, "add --yes to go ahead, or `exclude` them to keep their data");
    }
    Database *database = file_check_readable(call->operand, error)
                             ? database_open(call->operand, DATABASE_EDIT, error)
                             : NULL;
    size_t slot = 0;
    bool ok =
        database &&
        (withdraws ? participant_withdraw(database, name, &slot, error)
                   : participant_exclude(database, name, call_text(call, "reason"), &slot, error));
    database_close(database);
    if (ok)
        printf(withdraws ? "The data of %s is erased, and slot %zu is free. Exports and copies "
                           "made earlier still have it.\n"
                         : "%s is excluded, and slot %zu is free.\n",
               name, slot);
    return ok;
}

const Command participant_command = {
    "participant",
    "DB exclude|withdraw ID",
    "Frees a participant's slot. Withdrawing also erases their data.",
    "participant study.db exclude P01 --reason \"felt unwell\"",
    run,
    {{.name = "reason", .value = "TEXT", .help = "for an exclusion"},
     {.name = "yes", .help = "confirms a withdrawal"}},
};
