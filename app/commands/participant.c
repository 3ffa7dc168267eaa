#include "app/commands/commands.h"

#include "app/commands/open_study.h"
#include "study/store/withdrawal.h"

static bool run(CommandContext *context) {
    static const char *actions[] = {"exclude", "withdraw"};
    const char *action = context->operands.items[1];
    const char *name = context->operands.items[2];
    Error *error = &context->error;
    bool withdraws = text_equal(action, "withdraw");
    if (names_find(NAMES_OF(actions), action) == NOT_FOUND) {
        context->misused = true;
        error_set(error, "a participant cannot be told to `%s`", action);
        return error_suggest(error, action, NAMES_OF(actions));
    }
    if (withdraws && !command_option(context, "yes")) {
        error_in(
            error, context->operand,
            "withdrawing %s erases all that was recorded of them, for good; nothing has been done",
            name);
        return error_hint(error, "add --yes to go ahead, or `exclude` them to keep their data");
    }
    Database *database = file_check_readable(context->operand, error)
                             ? open_database_to_write(context->operand, DATABASE_EDIT, error)
                             : NULL;
    size_t slot = 0;
    bool ok = database &&
              (withdraws ? participant_withdraw(database, name, &slot, error)
                         : participant_exclude(database, name, command_option(context, "reason"),
                                               &slot, error));
    if (ok && withdraws)
        printf("The data of %s is erased, and slot %zu is free.%s Exports and copies that you made "
               "earlier still have it.\n",
               name, slot, withdrawal_describe_copies(database, &context->arena));
    else if (ok)
        printf("%s is excluded, and slot %zu is free.\n", name, slot);
    database_close(database);
    return ok;
}

const Command participant_command = {
    .name = "participant",
    .operand = "DB exclude|withdraw ID",
    .summary = "Frees a participant's slot. Withdrawing also erases their data.",
    .example = "participant study.db exclude P01 --reason \"felt unwell\"",
    .run = run,
    .options = {{.name = "reason", .value = "TEXT", .help = "for an exclusion"},
                {.name = "yes", .help = "confirms a withdrawal"}},
};
