#include "app/commands/commands.h"

#include "app/techniques.h"
#include "study/store/merge.h"

static bool run(CommandContext *context) {
    const char *path = command_option(context, "out");
    bool existed = file_exists(path);
    Database *database = database_open(path, DATABASE_EDIT, &context->error);
    if (!database)
        return false;
    MergeCounts counts;
    bool ok = merge_files(database, context->operands, techniques_all(), &counts, &context->error);
    database_close(database);
    if (ok)
        printf("%s: %zu participant%s added, %zu updated, %zu there already\n", path, counts.added,
               text_plural(counts.added), counts.updated, counts.unchanged);
    else if (!existed)
        file_remove(path);
    return ok;
}

const Command merge_command = {
    "merge",
    "DB...",
    "Joins the files of several stations. Repeating it changes nothing.",
    "merge lab-a.db lab-b.db -o study.db",
    run,
    {{"out", "DB", "the file to add them to, which is created if need be", 'o', .required = true}},
};
