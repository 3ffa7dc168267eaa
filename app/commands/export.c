#include "app/commands/commands.h"

#include "app/techniques.h"
#include "study/export/bids.h"
#include "study/export/csv_export.h"
#include "study/export/psych_ds.h"
#include "study/store/export_list.h"

static bool write_files(CommandContext *context, Database *database) {
    const char *format = command_option(context, "format");
    const char *dialect = command_option(context, "dialect");
    ExportRequest request = {.database = database,
                             .techniques = techniques_all(),
                             .folder = command_option(context, "out"),
                             .semicolons = dialect && text_equal(dialect, "semicolon"),
                             .progress = stdout};
    if (!format || text_equal(format, "csv"))
        return export_csv_files(&request, &context->error);
    context->misused = dialect != NULL;
    if (dialect)
        return error_set(&context->error, "--dialect goes only with `--format csv`");
    return text_equal(format, "bids") ? export_bids(&request, &context->error)
                                      : export_psych_ds(&request, &context->error);
}

static bool run(CommandContext *context) {
    Database *database = database_open(context->operand, DATABASE_READ, &context->error);
    bool ok = database && write_files(context, database);
    if (database) /* an export that fails can leave some files */
        export_list_add(database->path, command_option(context, "out"));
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
    .name = "export",
    .operand = "DB",
    .summary = "Writes a study's data as CSV files, with a dictionary.",
    .example = "export study.db --out results",
    .run = run,
    .options = {{.name = "out", .value = "DIR", .help = "the folder to write to", .required = true},
                {.name = "format",
                 .value = "csv|bids|psych-ds",
                 .help = "the layout of the files (default csv)",
                 .choices = true},
                {.name = "dialect",
                 .value = "comma|semicolon",
                 .help = "semicolon has decimal commas, for Excel in much of Europe",
                 .choices = true}},
};
