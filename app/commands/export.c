#include "study/export/export.h"
#include "app/commands/commands.h"

static bool write_files(CommandContext *context, Database *database) {
    const char *format = command_option(context, "format");
    const char *dialect = command_option(context, "dialect");
    const char *folder = command_option(context, "out");
    if (!format || text_equal(format, "csv"))
        return export_csv(database, folder, dialect && text_equal(dialect, "semicolon"), stdout,
                          &context->error);
    context->misused = dialect != NULL;
    if (dialect)
        return error_set(&context->error, "--dialect goes only with `--format csv`");
    return (text_equal(format, "bids") ? export_bids : export_psych_ds)(database, folder, stdout,
                                                                        &context->error);
}

static bool run(CommandContext *context) {
    Database *database = database_open(context->operand, DATABASE_READ, &context->error);
    bool ok = database && write_files(context, database);
    if (ok && database_run(database,
                           "SELECT count(DISTINCT kind || (status = 'excluded')) FROM participants",
                           NO_VALUES) > 1)
        fputs("note: the columns `simulated`, `pilot` and `excluded` tell the participants apart, "
              "and an analysis must not mix them\n",
              stderr);
    database_close(database);
    return ok;
}

const Command export_command = {
    "export",
    "DB",
    "Writes a study's data as CSV files, with a dictionary.",
    "export study.db --out results",
    run,
    {{"out", "DIR", "the folder to write to", .required = true},
     {"format", "csv|bids|psych-ds", "the layout of the files (default csv)", .choices = true},
     {"dialect", "comma|semicolon", "semicolon has decimal commas, for Excel in much of Europe",
      .choices = true}},
};
