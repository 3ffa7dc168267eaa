/* The recorder when the disk cannot keep up. kills_test.c tests what it keeps after a kill. */
#include "support/study.h"

#include "study/store/recorder.h"

TEST(a_queue_that_overflows_stops_the_session_is_reported_and_keeps_its_records) {
    enum { QUEUE_LENGTH = 32768 };
    Schedule schedule = schedule_make(protocol_of(PREAMBLE "procedure: [say: Hello]\n"), 1, arena);
    Database *database = database_open(scratch_path("r.db"), DATABASE_RECORD, error);
    database_begin(database);
    RecordWriter writer =
        record_writer_open(database, &schedule, &(Participant){.name = "P", .slot = 1},
                           &(Station){.display = "desktop"});
    assert_ok(database_commit(database, error));

    sqlite3 *blocker = NULL; /* the writer waits for it, as it would for a slow disk */
    sqlite3_open(scratch_path("r.db"), &blocker);
    assert_int_equal(sqlite3_exec(blocker, "BEGIN IMMEDIATE", NULL, NULL, NULL), SQLITE_OK);
    Recorder *recorder = recorder_create(writer);
    RecordSink sink = recorder_sink(recorder);
    for (int i = 0; i <= QUEUE_LENGTH; i++) {
        assert_false(recorder_health(recorder).overflowed);
        sink.put(sink.self,
                 &(Record){.kind = RECORD_EVENT, .event = {.name = "note", .detail = ""}});
    }
    assert_true(recorder_health(recorder).overflowed);
    assert_false(sink.durable(sink.self));
    sqlite3_close(blocker);

    assert_refused(recorder_destroy(recorder, error), "32768 records were waiting");
    assert_int_equal(database_run(database, "SELECT count(*) FROM events", NO_VALUES),
                     QUEUE_LENGTH);
    database_close(database);
}
