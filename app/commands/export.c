#include "study/store/export.h"
#include "app/commands/commands.h"

static bool run(Call *call) {
    Database *database = database_open(call->operand, DATABASE_READ, &call->error);
    bool ok = database && export_csv(database, call_text(call, "out"), stdout, &call->error);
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
     {.name = "format", .value = "csv", .help = "the layout of the files", .choices = true}},
};
