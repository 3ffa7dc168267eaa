#include "study/design/schedule.h"
#include "app/commands/commands.h"
#include "data/tables/csv_writer.h"

static void write_trial(CsvWriter *csv, const Schedule *schedule, const Step *step) {
    csv_put_integer(csv, (int64_t)schedule->slot);
    csv_put_text(csv, step->entry->block->name);
    csv_put_integer(csv, (int64_t)step->trial);
    csv_put_integer(csv, step->practice);
    csv_put_text(csv, step->entry->block->task->schema.name);
    for (size_t i = 0; i < schedule->protocol->factor_count; i++)
        csv_put_text(csv, step_level_name(schedule->protocol, step, i));
    csv_end_row(csv);
}

static bool run(CommandContext *context) {
    const Protocol *protocol = command_protocol(context);
    if (!protocol)
        return false;
    CsvWriter csv = {stdout, "\n", false};
    static const char *const columns[] = {"slot", "block", "trial", "practice", "task"};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        csv_put_text(&csv, columns[i]);
    for (size_t i = 0; i < protocol->factor_count; i++)
        csv_put_text(&csv, protocol->factors[i].name);
    csv_end_row(&csv);

    size_t count = command_option_number(context, "participants", 0);
    for (size_t slot = 1; slot <= count && !ferror(stdout); slot++) {
        Arena scratch = {0};
        Schedule schedule = schedule_make(protocol, slot, &scratch);
        for (size_t i = 0; i < schedule.count; i++)
            if (schedule.steps[i].kind == STEP_TRIAL)
                write_trial(&csv, &schedule, &schedule.steps[i]);
        arena_clear(&scratch);
    }
    if (count % schedule_period(protocol) != 0)
        fprintf(stderr, "note: this design is balanced only for multiples of %zu participants\n",
                schedule_period(protocol));
    return true;
}

const Command schedule_command = {
    .name = "schedule",
    .operand = "PROTOCOL",
    .summary = "Prints each slot's trials as CSV.",
    .example = "schedule tiltmap-1 --participants 12",
    .run = run,
    .options = {OPTION_PARTICIPANTS},
};
