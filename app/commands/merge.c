#include "app/commands/commands.h"

#include "app/commands/open_study.h"
#include "app/techniques.h"
#include "study/store/export_list.h"
#include "study/store/merge.h"
#include "study/store/withdrawal.h"

static bool run(CommandContext *context) {
    const char *path = command_option(context, "out");
    bool existed = file_exists(path);
    Database *database = open_database_to_write(path, DATABASE_EDIT, &context->error);
    if (!database)
        return false;
    MergeSummary summary;
    bool ok = merge_files(database, context->operands, techniques_all(), &context->arena, &summary,
                          &context->error);
    if (ok)
        printf("%s: %zu participant%s added, %zu updated, %zu there already\n", path, summary.added,
               text_plural(summary.added), summary.updated, summary.unchanged);
    for (size_t i = 0; ok && i < summary.notes.count; i++)
        puts(summary.notes.items[i]);
    for (size_t i = 0; ok && i < context->operands.count; i++)
        if (!file_same(context->operands.items[i], path))
            export_list_add_merge(context->operands.items[i], path);
    const char *copies =
        ok && summary.withdrawn > 0 ? withdrawal_describe_copies(database, &context->arena) : "";
    if (*copies)
        printf("The data of those who withdrew is erased.%s\n", copies);
    database_close(database);
    if (!ok && !existed)
        file_remove(path);
    return ok;
}

const Command merge_command = {
    .name = "merge",
    .operand = "DB...",
    .summary = "Joins the files of several stations. Repeating it changes nothing.",
    .example = "merge lab-a.db lab-b.db -o study.db",
    .run = run,
    .options = {{.name = "out",
                 .value = "DB",
                 .help = "the file to add them to, which is created if need be",
                 .letter = 'o',
                 .required = true}},
};
