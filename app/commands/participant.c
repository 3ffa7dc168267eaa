#include "app/commands/commands.h"

#include "app/commands/open_study.h"
#include "study/store/participants.h"
#include "study/store/withdrawal.h"

enum { ACTION = 1, ID, NEW_ID }; /* positions among the operands */

static bool exclude(CommandContext *context, Database *database) {
    const char *name = context->operands.items[ID];
    size_t slot = 0;
    if (!participant_exclude(database, name, command_option(context, "reason"), &slot,
                             &context->error))
        return false;
    printf("%s is excluded, and slot %zu is free.\n", name, slot);
    return true;
}

static bool withdraw(CommandContext *context, Database *database) {
    const char *name = context->operands.items[ID];
    size_t slot = 0;
    if (!participant_withdraw(database, name, &slot, &context->error))
        return false;
    printf("The data of %s is erased, and slot %zu is free.%s Any copy that you made "
           "yourself still has it.\n",
           name, slot, withdrawal_describe_copies(database, &context->arena));
    return true;
}

static bool change_id(CommandContext *context, Database *database) {
    const char **operands = context->operands.items;
    if (!participant_rename(database, operands[ID], operands[NEW_ID], &context->error))
        return false;
    printf("%s is now called %s. Exports and backups that were made earlier keep the old ID.\n",
           operands[ID], operands[NEW_ID]);
    return true;
}

static bool check_usage(CommandContext *context) {
    static const char *actions[] = {"exclude", "withdraw", "rename"};
    const char *action = context->operands.items[ACTION];
    bool has_new_id = context->operands.count > NEW_ID;
    Error *error = &context->error;
    if (names_find(NAMES_OF(actions), action) == NOT_FOUND) {
        error_set(error, "a participant cannot be told to `%s`", action);
        return error_suggest(error, action, NAMES_OF(actions));
    }
    if (text_equal(action, "rename"))
        return has_new_id || error_set(error, "`rename` needs the old ID and then the new one");
    return !has_new_id ||
           error_set(error, "`%s` is one argument too many", context->operands.items[NEW_ID]);
}

static bool run(CommandContext *context) {
    context->misused = !check_usage(context);
    if (context->misused)
        return false;
    const char *action = context->operands.items[ACTION];
    Error *error = &context->error;
    if (text_equal(action, "withdraw") && !command_option(context, "yes")) {
        error_in(
            error, context->operand,
            "withdrawing %s erases all that was recorded of them, for good; nothing has been done",
            context->operands.items[ID]);
        return error_hint(error, "add --yes to go ahead, or `exclude` them to keep their data");
    }
    Database *database = file_check_readable(context->operand, error)
                             ? open_database_to_write(context->operand, DATABASE_EDIT, error)
                             : NULL;
    if (!database)
        return false;
    bool ok = text_equal(action, "exclude")    ? exclude(context, database)
              : text_equal(action, "withdraw") ? withdraw(context, database)
                                               : change_id(context, database);
    database_close(database);
    return ok;
}

const Command participant_command = {
    .name = "participant",
    .operand = "DB exclude|withdraw|rename ID [NEW_ID]",
    .summary = "Frees a participant's slot, erases their data, or changes their ID.",
    .example = "participant study.db exclude P01 --reason \"felt unwell\"",
    .run = run,
    .options = {{.name = "reason", .value = "TEXT", .help = "for an exclusion"},
                {.name = "yes", .help = "confirms a withdrawal"}},
};
