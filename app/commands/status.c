#include "app/commands/commands.h"

#include "study/store/overview.h"

#include <math.h>
#include <string.h>

static const double recording_within_s = 60;

static void print_entrants(const Overview *overview) {
    int width = (int)strlen("participant");
    for (size_t i = 0; i < overview->count; i++)
        width = (int)fmax(width, (double)strlen(overview->entrants[i].name));
    printf("\n%-*s  %-9s  %4s  %-10s  %9s  %s\n", width, "participant", "kind", "slot", "status",
           "trials", "last seen");
    for (const Entrant *entrant = overview->entrants;
         entrant < overview->entrants + overview->count; entrant++) {
        printf("%-*s  %-9s  %4zu  %-10s  %4zu/%-4zu  %s", width, entrant->name,
               participant_kind_name(entrant->kind), entrant->slot, entrant->status,
               entrant->trials_done, overview->trials, entrant->last_seen);
        if (text_equal(entrant->status, "incomplete") && entrant->idle_s < recording_within_s)
            printf(" (%.0f s ago)", fmax(0, entrant->idle_s));
        putchar('\n');
    }
}

static bool run(CommandContext *context) {
    Database *database = database_open(context->operand, DATABASE_READ, &context->error);
    Overview overview;
    bool ok = database && overview_load(database, &context->arena, &overview, &context->error);
    database_close(database);
    if (!ok)
        return false;
    printf("%s: %s", context->operand, overview.versions ? overview.title : "nothing has been run");
    if (overview.versions > 1)
        printf(" (protocol version %zu)", overview.versions);
    printf("\n%s\n", overview_balance(&overview, &context->arena));
    if (overview.period > 1) {
        fputs("In each row of the design:", stdout);
        for (size_t row = 0; row < overview.row_count; row++)
            printf(" %zu", overview.in_row[row]);
        puts(overview.row_count < overview.period ? " ..." : "");
    }
    if (overview.next_slot)
        printf("The next real participant gets slot %zu.\n", overview.next_slot);
    else
        puts("All the slots of this station are taken.");
    if (overview.count > 0)
        print_entrants(&overview);
    return true;
}

const Command status_command = {
    "status",          "DB", "Gives a study's progress and balance. Safe while a session runs.",
    "status study.db", run,  {{0}},
};
