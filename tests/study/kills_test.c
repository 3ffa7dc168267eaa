/* A real session and writer thread in a child process, killed again and again. */
#include "support/study.h"

#include "base/os/clock.h"
#include "study/session/prefetch.h"
#include "study/simulation/participant.h"
#include "study/store/recorder.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { KILLS = 200, LONG_LIVES = 4, TRIALS = 3000, MAX_SAMPLES = 4096 };

/* What the child has done, in memory that outlives it. */
static volatile struct {
    bool running;
    double confirmed[TRIALS + 1]; /* the last answer given to each trial, plus 1 */
    size_t seen_trial;            /* the latest that was shown, so all before it were accepted */
    int64_t sampled_ns[MAX_SAMPLES];
    size_t sample_count; /* of the head, in this life */
} * witness;

static RecordSink inner;
static const Schedule *schedule;

static void put(void *self, const Record *record) {
    size_t trial = schedule->steps[record->step].trial;
    if (record->kind == RECORD_ONSET)
        witness->seen_trial = trial;
    if (record->kind == RECORD_OUTCOME && record->outcome.status == ATTEMPT_DONE)
        witness->confirmed[trial] = answer_as_number(record->outcome.answer) + 1;
    if (record->kind == RECORD_POSE && text_equal(record->sample.name, "head") &&
        witness->sample_count < MAX_SAMPLES)
        witness->sampled_ns[witness->sample_count++] = clock_now_ns();
    inner.put(self, record);
}

static const Trial *take(void *prefetch, size_t step) {
    return prefetch_take(prefetch, step, true);
}

/* A long life keeps real time and never answers, so that only the writer's timer saves its poses.
 */
static _Noreturn void live(const Protocol *protocol, bool is_long, uint64_t seed) {
    Database *database = database_open(scratch_path("k.db"), DATABASE_RECORD, error);
    Participant participant;
    if (!database || !participant_choose(database, "P", KIND_REAL, &participant, error))
        _exit(1);
    Schedule own = schedule_make(protocol, participant.slot, arena);
    bool resumed = participant.row != 0;
    database_begin(database);
    RecordWriter writer = record_writer_open(database, &own, &participant, &(Station){"desktop"});
    if (!database_commit(database, error))
        _exit(1);
    inner = recorder_sink(recorder_create(writer));
    Session session;
    session_start(&session, &(SessionDesc){&own,
                                           participant.next_step,
                                           resumed,
                                           {take, prefetch_create(&own, NULL)},
                                           {put, inner.durable, inner.self}});
    SimulatedParticipant simulated =
        simulated_participant_make(&own, seed, clock_now_ns(), 90, arena);
    for (witness->running = true;;) {
        InputFrame input;
        simulated_participant_next_frame(&simulated, &session.screen, &(VisState){0}, &input);
        bool lingers = is_long && session.screen.kind == SCREEN_STIMULUS;
        input.press_count = lingers ? 0 : input.press_count;
        session_update(&session, &input);
        session_observe(&session, &input, &(VisState){0});
        clock_sleep_ns(lingers ? input.period_ns : 0);
    }
}

static void check_file(int64_t killed_ns) {
    Database *database = database_open(scratch_path("k.db"), DATABASE_READ, error);
    assert_ok(database != NULL);
    size_t done = 0;
    sqlite3_stmt *row = database_query(
        database, "SELECT trial, answer, condition FROM trials_csv WHERE status = 'done'",
        NO_VALUES);
    while (database_next(database, row)) {
        assert_int_equal(row_integer(row, "trial"), ++done);
        assert_near(row_real(row, "answer") + 1, witness->confirmed[done], 0);
        assert_string_equal(row_text(row, "condition"),
                            step_level_name(schedule->protocol, &schedule->steps[done - 1],
                                            schedule->protocol->condition_factor));
    }
    assert_in_range(done + 1, witness->seen_trial, witness->seen_trial + 1);
    assert_int_equal(database_run(database, "SELECT next_step FROM participants", NO_VALUES), done);
    size_t kept = (size_t)database_run(
        database,
        "SELECT count(*) FROM attempts a CROSS JOIN poses ON attempt_id = a.id WHERE object = "
        "'head' AND session_id = (SELECT max(id) FROM sessions)",
        NO_VALUES);
    if (kept < witness->sample_count)
        assert_true(killed_ns - witness->sampled_ns[kept] <= NS_PER_S);

    assert_true(database_run(database, "SELECT integrity_check = 'ok' FROM pragma_integrity_check",
                             NO_VALUES));
    assert_ok(database_check(database, error));
    database_close(database);
}

TEST(two_hundred_kills_lose_no_answer_double_none_and_keep_the_schedule) {
    const Protocol *protocol = protocol_of(
        PREAMBLE
        "factors: {condition: {order: random}}\n"
        "simulation: {time: 1 s}\n"
        "procedure: [block: {cross: [condition], repeat: 1000, task: {kind: comparison}}]\n");
    static Schedule expected;
    expected = schedule_make(protocol, 1, arena);
    schedule = &expected;
    witness =
        mmap(NULL, sizeof *witness, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    gsl_rng *random = random_stream(arena, 200, STREAM_CHECK, 0, 0);
    for (int life = 1; life <= KILLS; life++) {
        bool is_long = life % (KILLS / LONG_LIVES) == 0;
        witness->running = false;
        witness->sample_count = 0;
        pid_t child = fork();
        if (child == 0)
            live(protocol, is_long, (uint64_t)life);
        while (!witness->running && waitpid(child, NULL, WNOHANG) == 0)
            clock_sleep_ns(NS_PER_MS);
        assert_true(witness->running);
        clock_sleep_ns(
            ns_from_s(is_long ? random_between(random, 1.5, 2) : random_between(random, 0, 0.025)));
        int64_t killed_ns = clock_now_ns();
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
        check_file(killed_ns);
    }
    assert_true(witness->seen_trial > 20);
}
