/* The frame loop's side of a session, against the real recorder, prefetch and runtime threads.
 * `./dev lint` also runs this under ThreadSanitizer. */
#include "support/base.h"

#include "app/commands/command_line.h"
#include "app/displays/xr/runtime_thread.h"
#include "app/frame/session_runner.h"
#include "base/os/clock.h"
#include "study/simulation/participant.h"
#include "study/store/recorder.h"

enum { TRIALS_PER_STUDY = 6, RECORDS_BETWEEN_WAITS = 4000, REFRESH_HZ = 30 };

typedef struct {
    Recorder *recorder;
    RecordSink sink;
    size_t records, trials_done;
} CountingSink;

/* Simulated time runs faster than any disk, so this waits for the recorder now and then. */
static void count_and_put(void *self, const Record *record) {
    CountingSink *counter = self;
    if (record->kind == RECORD_OUTCOME && record->outcome.status == ATTEMPT_DONE)
        counter->trials_done++;
    int64_t before_ns = clock_now_ns();
    counter->sink.put(counter->sink.self, record);
    if (++counter->records % RECORDS_BETWEEN_WAITS != 0)
        return;
    for (RecorderHealth health = {0}; health.written_ns < before_ns; clock_sleep_ns(NS_PER_MS)) {
        health = recorder_health(counter->recorder);
        assert_string_equal(health.failure.cause, "");
    }
}

static bool is_durable(void *self) {
    CountingSink *counter = self;
    return counter->sink.durable(counter->sink.self);
}

static void run_frames(SessionRunner *runner, const Schedule *schedule,
                       const CountingSink *counter) {
    SimulatedParticipant participant =
        simulated_participant_make(schedule, 1, NS_PER_S, REFRESH_HZ, arena);
    while (!runner->session.finished && counter->trials_done < TRIALS_PER_STUDY) {
        InputFrame input;
        simulated_participant_next_frame(&participant, &runner->session.screen, &runner->state,
                                         &input);
        assert_ok(session_runner_update(runner, &input, &(OutputFrame){0}, error));
        assert_false(recorder_health(counter->recorder).overflowed);
    }
}

static void record_first_trials(const Protocol *protocol, const char *path) {
    Database *database = database_open(path, DATABASE_RECORD, error);
    assert_ok(database != NULL);
    Participant participant;
    assert_ok(participant_choose(database, "P", KIND_REAL, &participant, error));
    Schedule schedule = schedule_make(protocol, participant.slot, arena);
    database_begin(database);
    RecordWriter writer =
        record_writer_open(database, &schedule, &participant, &(Station){.display = "desktop"});
    assert_ok(database_commit(database, error));

    CountingSink counter = {.recorder = recorder_create(writer)};
    counter.sink = recorder_sink(counter.recorder);
    RecordSink sink = {.put = count_and_put, .durable = is_durable, .self = &counter};
    SessionRunner *runner = session_runner_create(
        &(SessionRunnerDesc){.schedule = &schedule, .sink = sink, .ignores_sitting_ends = true});
    run_frames(runner, &schedule, &counter);
    session_stop(&runner->session, "finished");
    assert_ok(recorder_destroy(counter.recorder, error));
    session_runner_destroy(runner);

    assert_true(counter.trials_done > 0);
    assert_int_equal(
        database_run(database, "SELECT count(*) FROM attempts WHERE status = 'done'", NO_VALUES),
        counter.trials_done);
    assert_true(database_run(database, "SELECT count(*) FROM poses", NO_VALUES) > 0);
    database_close(database);
}

TEST(each_bundled_study_is_recorded_while_its_next_stimulus_is_being_made) {
    Catalogue catalogue = catalogue_make(NULL, arena);
    Names names = protocol_bundled_names(arena);
    assert_true(names.count > 0);
    for (size_t i = 0; i < names.count; i++) {
        Problems problems = {0};
        const Protocol *protocol = protocol_load(names.items[i], &catalogue, arena, &problems);
        assert_non_null(protocol);
        record_first_trials(protocol, scratch_path(text_format(arena, "%s.db", names.items[i])));
    }
}

typedef struct {
    OsLock *gate;
    int jobs_done;
} GatedJobs;

static void pass_gate(void *context) {
    GatedJobs *jobs = context;
    os_lock_acquire(jobs->gate);
    os_lock_release(jobs->gate);
    jobs->jobs_done++;
}

TEST(a_blocked_job_of_the_runtimes_thread_can_be_left_and_collected_later) {
    GatedJobs jobs = {.gate = os_lock_create()};
    RuntimeThread thread;
    runtime_thread_start(&thread, &jobs);
    for (int job = 1; job <= 20; job++) {
        os_lock_acquire(jobs.gate);
        runtime_thread_give(&thread, pass_gate);
        assert_false(runtime_thread_wait(&thread, NS_PER_MS));
        os_lock_release(jobs.gate);
        assert_true(runtime_thread_wait(&thread, 100 * NS_PER_S));
        assert_int_equal(jobs.jobs_done, job);
    }
    runtime_thread_stop(&thread);
    os_lock_destroy(jobs.gate);
}
