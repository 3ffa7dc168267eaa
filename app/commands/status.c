#include "app/commands/commands.h"

#include "app/commands/open_study.h"
#include "study/store/study_overview.h"

#include <math.h>
#include <string.h>

/* Someone who was seen this recently may be in a session now. */
static const double recording_within_s = 60;

static void print_participants(const StudyOverview *overview) {
    int width = (int)strlen("participant");
    for (size_t i = 0; i < overview->count; i++)
        width = (int)fmax(width, (double)strlen(overview->participants[i].name));
    printf("\n%-*s  %-9s  %4s  %-10s  %9s  %s\n", width, "participant", "kind", "slot", "status",
           "trials", "last seen");
    for (const ParticipantProgress *participant = overview->participants;
         participant < overview->participants + overview->count; participant++) {
        printf("%-*s  %-9s  %4zu  %-10s  %4zu/%-4zu  %s", width, participant->name,
               participant_kind_name(participant->kind), participant->slot, participant->status,
               participant->trials_done, participant->trials, participant->last_seen);
        if (text_equal(participant->status, "incomplete") &&
            participant->idle_s < recording_within_s)
            printf(" (%.0f s ago)", fmax(0, participant->idle_s));
        if (participant->version < overview->versions)
            printf("%s(protocol version %zu)", *participant->last_seen ? " " : "",
                   participant->version);
        putchar('\n');
    }
}

static bool run(CommandContext *context) {
    Database *database = database_open(context->operand, DATABASE_READ, &context->error);
    StudyOverview overview;
    bool ok = database && overview_load(database, &context->arena, &overview, &context->error);
    if (ok)
        warn_if_copies_are_newer(database, &context->arena);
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
        print_participants(&overview);
    return true;
}

const Command status_command = {
    .name = "status",
    .operand = "DB",
    .summary = "Gives a study's progress and balance. Safe while a session runs.",
    .example = "status study.db",
    .run = run,
};
