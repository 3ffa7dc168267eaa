#include "support/study.h"

#include "app/console/monitor.h"
#include "base/os/clock.h"

static void answer(Monitor *monitor, size_t step, double truth, double given, double time_s) {
    monitor_take(monitor, &(Record){RECORD_ONSET, NS_PER_S, step,
                                    .trial = &(Trial){.stimulus.truth = answer_number(truth)}});
    monitor_take(monitor, &(Record){RECORD_OUTCOME, 0, step,
                                    .outcome = {ATTEMPT_DONE, ns_from_s(1 + time_s),
                                                answer_number(given), fabs(given - truth)}});
}

TEST(the_tally_leaves_out_practice_and_redone_trials_and_a_fast_answer_is_a_warning) {
    Schedule schedule =
        schedule_make(protocol_of(PREAMBLE "procedure: [block: {cross: [condition], practice: "
                                           "{trials: 1}, task: {kind: comparison}}]"),
                      1, arena);
    Database *database = database_open(scratch_path("m.db"), DATABASE_EDIT, error);
    Monitor monitor = monitor_make(&schedule, database, 0, arena);
    database_close(database);
    answer(&monitor, 0, 50, 0, 20);
    answer(&monitor, 1, 50, 54, 10);
    answer(&monitor, 2, 50, 42, 0.8);
    answer(&monitor, 3, 50, 100, 30);
    monitor_take(&monitor, &(Record){RECORD_REDO, 0, 3});
    monitor_take(&monitor, &(Record){RECORD_EVENT, .event = {"head-tracking", "gained"}});
    monitor_take(&monitor, &(Record){RECORD_EVENT, .event = {"head-tracking", "lost"}});
    Tally tally = monitor_tally(&monitor);
    assert_near(tally.error, 6, 1e-9);
    assert_near(tally.time_s, 5.4, 1e-9);
    assert_int_equal(monitor.log_count, 2);
    assert_string_equal(monitor.log[0].text, "Very fast: trial 2 took 0.8 s");
    assert_true(monitor.log[0].warning && monitor.log[1].warning);
}
