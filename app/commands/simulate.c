#include "app/commands/commands.h"
#include "app/runner.h"
#include "base/clock.h"
#include "study/simulation/actor.h"
#include "study/store/ledger.h"
#include "study/store/study.h"

#include <math.h>

static void write_record(void *ledger, const Record *record) {
    ledger_write(ledger, record);
}

/* A simulated participant is one transaction: whole, or not there at all. */
static bool simulate_one(Database *database, const Protocol *protocol, uint64_t seed, Arena *arena,
                         Error *error) {
    Participant participant;
    if (!participant_choose(database, NULL, KIND_SIMULATED, &participant, error))
        return false;
    Schedule schedule = schedule_make(protocol, participant.slot, arena);
    Station station = {.display = "simulated", .space = "virtual", .refresh_hz = 90};
    database_begin(database);
    Ledger ledger = ledger_open(database, &schedule, &participant, &station);
    ledger_note_simulation_seed(&ledger, seed);

    RecordSink sink = {write_record, record_sink_none().durable, &ledger};
    Runner *runner = runner_create(
        &(RunnerDesc){&schedule, .wait_for_stimuli = true, .sink = sink, .unbroken = true});
    Actor actor = actor_make(&schedule, seed, clock_now_ns(), station.refresh_hz, arena);
    bool ok = true;
    while (ok && !runner->session.finished && !database->failed) {
        InputFrame input;
        actor_next_frame(&actor, &runner->session.screen, &runner->state, &input);
        ok = runner_update(runner, &input, &(Haptics){0}, error);
    }
    session_stop(&runner->session, "finished");
    runner_destroy(runner);
    if (!ok || !database_commit(database, error))
        return false;
    fprintf(stderr, "Simulated %s in slot %zu: %zu trials\n", participant.name, participant.slot,
            schedule.trial_count);
    return true;
}

static bool run(Call *call) {
    const Protocol *protocol = call_protocol(call);
    Database *database =
        protocol ? database_open(call_text(call, "db"), DATABASE_RECORD, &call->error) : NULL;
    bool ok = database && study_accept(database, protocol, call_text(call, "amend"), &call->error);
    size_t count = call_number(call, "participants", 0);
    for (size_t i = 0; i < count && ok; i++) {
        Arena scratch = {0};
        ok = simulate_one(database, protocol, call_number(call, "seed", protocol->seed), &scratch,
                          &call->error);
        arena_clear(&scratch);
    }
    if (ok)
        printf("Added %zu simulated participant%s to %s.\n", count, text_plural(count),
               database->path);
    database_close(database);
    return ok;
}

const Command simulate_command = {
    "simulate",
    "PROTOCOL",
    "Adds simulated participants, marked as such. Needs no graphics.",
    "simulate tiltmap-1 --db simulated.db --participants 12",
    run,
    {OPTION_DATABASE,
     OPTION_PARTICIPANTS,
     OPTION_AMEND,
     {"seed", "S", "for their behaviour, not their schedules (default: the protocol's)",
      .whole = {0, 9e15}}},
};
