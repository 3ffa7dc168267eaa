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

enum { KILLS = 200, LONG_RUNS = 4, TRIALS = 3000, MAX_SAMPLES = 4096 };

/* What the child has done, in memory that outlives it. */
static volatile struct {
    bool running;
    double confirmed[TRIALS + 1]; /* the last answer given to each trial, plus 1 */
    size_t seen_trial;            /* the latest that was shown, so all before it were accepted */
    int64_t sampled_ns[MAX_SAMPLES];
    size_t sample_count; /* of the head, in this run */
} * progress;

static RecordSink recorder;
static const Schedule *schedule;

static void put(void *self, const Record *record) {
    size_t trial = schedule->steps[record->step].trial;
    if (record->kind == RECORD_ONSET)
        progress->seen_trial = trial;
    if (record->kind == RECORD_OUTCOME && record->outcome.status == ATTEMPT_DONE)
        progress->confirmed[trial] = answer_as_number(record->outcome.answer) + 1;
    if (record->kind == RECORD_POSE && text_equal(record->sample.name, "head") &&
        progress->sample_count < MAX_SAMPLES)
        progress->sampled_ns[progress->sample_count++] = clock_now_ns();
    recorder.put(self, record);
}

static const Trial *take(void *prefetch, size_t step) {
    return prefetch_take(prefetch, step, true);
}

/* A long run keeps real time and never answers, so that only the writer's timer saves its poses.
 */
static _Noreturn void run_child(const Protocol *protocol, bool is_long, uint64_t seed) {
    Database *database = database_open(scratch_path("k.db"), DATABASE_RECORD, error);
    Participant participant;
    if (!database || !participant_choose(database, "P", KIND_REAL, &participant, error))
        _exit(1);
    Schedule their_schedule = schedule_make(protocol, participant.slot, arena);
    bool resumed = participant.row != 0;
    database_begin(database);
    RecordWriter writer = record_writer_open(database, &their_schedule, &participant,
                                             &(Station){.display = "desktop"});
    if (!database_commit(database, error))
        _exit(1);
    recorder = recorder_sink(recorder_create(writer));
    Session session;
    session_start(
        &session,
        &(SessionDesc){.schedule = &their_schedule,
                       .first_step = participant.next_step,
                       .resumed = resumed,
                       .trials = {.take = take, .self = prefetch_create(&their_schedule, NULL)},
                       .sink = {.put = put, .durable = recorder.durable, .self = recorder.self}});
    SimulatedParticipant simulated =
        simulated_participant_make(&their_schedule, seed, clock_now_ns(), 90, arena);
    for (progress->running = true;;) {
        InputFrame input;
        simulated_participant_next_frame(&simulated, &session.screen, &(VisState){0}, &input);
        bool waits = is_long && session.screen.kind == SCREEN_STIMULUS;
        input.press_count = waits ? 0 : input.press_count;
        session_update(&session, &input);
        session_observe(&session, &input, &(VisState){0});
        clock_sleep_ns(waits ? input.period_ns : 0);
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
        assert_near(row_real(row, "answer") + 1, progress->confirmed[done], 0);
        assert_string_equal(row_text(row, "condition"),
                            step_level_name(schedule->protocol, &schedule->steps[done - 1],
                                            schedule->protocol->condition_factor));
    }
    assert_in_range(done + 1, progress->seen_trial, progress->seen_trial + 1);
    assert_int_equal(database_run(database, "SELECT next_step FROM participants", NO_VALUES), done);
    size_t kept = (size_t)database_run(
        database,
        "SELECT count(*) FROM attempts a CROSS JOIN poses ON attempt_id = a.id WHERE object = "
        "'head' AND session_id = (SELECT max(id) FROM sessions)",
        NO_VALUES);
    if (kept < progress->sample_count)
        assert_true(killed_ns - progress->sampled_ns[kept] <= NS_PER_S);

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
    progress =
        mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    gsl_rng *random = random_stream(arena, 200, STREAM_CHECK, 0, 0);
    for (int run = 1; run <= KILLS; run++) {
        bool is_long = run % (KILLS / LONG_RUNS) == 0;
        progress->running = false;
        progress->sample_count = 0;
        pid_t child = fork();
        if (child == 0)
            run_child(protocol, is_long, (uint64_t)run);
        while (!progress->running && waitpid(child, NULL, WNOHANG) == 0)
            clock_sleep_ns(NS_PER_MS);
        assert_true(progress->running);
        clock_sleep_ns(
            ns_from_s(is_long ? random_between(random, 1.5, 2) : random_between(random, 0, 0.025)));
        int64_t killed_ns = clock_now_ns();
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
        check_file(killed_ns);
    }
    assert_true(progress->seen_trial > 20);
}
