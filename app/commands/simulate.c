#include "app/commands/commands.h"

#include "app/commands/open_study.h"
#include "app/frame/session_runner.h"
#include "base/os/clock.h"
#include "study/simulation/participant.h"
#include "study/store/record_writer.h"
#include "study/store/stored_protocol.h"

/* Motion is a function of time, so a simulated clock always starts at the same time. A session
 * takes a time of 0 to mean that no frame has come yet. */
static const int64_t start_ns = NS_PER_S;

static void write_record(void *writer, const Record *record) {
    record_writer_write(writer, record);
}

/* Each simulated participant is one transaction, so they are stored completely or not at all. */
static bool simulate_one(Database *database, const Protocol *protocol, const char *amendment,
                         uint64_t seed, Arena *arena, Error *error) {
    Participant participant;
    if (!participant_choose(database, NULL, KIND_SIMULATED, &participant, error))
        return false;
    Schedule schedule = schedule_make(protocol, participant.slot, arena);
    Station station = {.display = "simulated", .space = "virtual", .refresh_hz = 90};
    database_begin(database);
    stored_protocol_amend(database, protocol, amendment);
    RecordWriter writer = record_writer_open(database, &schedule, &participant, &station);
    record_writer_note_simulation(&writer, seed, start_ns);

    RecordSink sink = {.put = write_record, .durable = record_sink_none().durable, .self = &writer};
    SessionRunner *runner =
        session_runner_create(&(SessionRunnerDesc){.schedule = &schedule,
                                                   .wait_for_stimuli = true,
                                                   .sink = sink,
                                                   .ignores_sitting_ends = true});
    SimulatedParticipant simulated =
        simulated_participant_make(&schedule, seed, start_ns, station.refresh_hz, arena);
    bool ok = true;
    while (ok && !runner->session.finished && !database->failed) {
        InputFrame input;
        simulated_participant_next_frame(&simulated, &runner->session.screen, &runner->state,
                                         &input);
        ok = session_runner_update(runner, &input, &(OutputFrame){0}, error);
    }
    session_stop(&runner->session, "finished");
    session_runner_destroy(runner);
    if (!ok || !database_commit(database, error))
        return false;
    fprintf(stderr, "Simulated %s in slot %zu: %zu trials\n", participant.name, participant.slot,
            schedule.trial_count);
    return true;
}

static bool run(CommandContext *context) {
    const Protocol *protocol = NULL;
    Database *database = open_study_to_record(context, &protocol);
    bool ok = database != NULL;
    if (ok)
        warn_of_corrections(database, protocol, &context->arena);
    size_t count = command_option_number(context, "participants", 0);
    for (size_t i = 0; i < count && ok; i++) {
        Arena scratch = {0};
        ok = simulate_one(database, protocol, i == 0 ? command_option(context, "amend") : NULL,
                          command_option_number(context, "seed", protocol->seed), &scratch,
                          &context->error);
        arena_clear(&scratch);
    }
    if (ok)
        printf("Added %zu simulated participant%s to %s.\n", count, text_plural(count),
               database->path);
    database_close(database);
    return ok;
}

const Command simulate_command = {
    .name = "simulate",
    .operand = "PROTOCOL",
    .summary = "Adds simulated participants, marked as such. Needs no graphics.",
    .example = "simulate tiltmap-1 --db simulated.db --participants 12",
    .run = run,
    .options = {OPTION_DATABASE,
                OPTION_PARTICIPANTS,
                OPTION_AMEND,
                {.name = "seed",
                 .value = "S",
                 .help = "for their behaviour, not their schedules (default: the protocol's)",
                 .whole = {0, 9e15}}},
};
