/* Another program takes the database away while the recorder writes to it. */
#include "support/study.h"

#include "base/folder.h"
#include "base/os/clock.h"
#include "study/store/backups.h"
#include "study/store/recorder.h"
#include "study/store/rescue.h"
#include "study/store/verified_copy.h"

#include <sys/stat.h>
#include <unistd.h>

static Schedule schedule;
static Database *database;
static Recorder *recorder;
static Bytes older_file; /* the study before anyone took part */

static void start_sitting(const char *name) {
    database_begin(database);
    Participant participant = {.slot = 1};
    snprintf(participant.name, sizeof participant.name, "%s", name);
    RecordWriter writer =
        record_writer_open(database, &schedule, &participant, &(Station){.display = "desktop"});
    assert_ok(database_commit(database, error));
    recorder = recorder_create(writer);
}

/* Returns once the note is on the disk. */
static void add_note(void) {
    RecordSink sink = recorder_sink(recorder);
    sink.put(sink.self, &(Record){.kind = RECORD_EVENT, .event = {.name = "note", .detail = ""}});
    sink.put(sink.self, &(Record){.kind = RECORD_STEP_DONE});
    while (!sink.durable(sink.self))
        clock_sleep_ns(NS_PER_MS);
}

/* One participant has finished, and the second has one note. */
static void start_study(const char *path) {
    schedule = schedule_make(protocol_of(PREAMBLE "procedure: [say: Hello]\n"), 1, arena);
    database_close(database_open(path, DATABASE_RECORD, error));
    assert_ok(file_read(path, SIZE_MAX, arena, &older_file, error));
    database = database_open(path, DATABASE_RECORD, error);
    start_sitting("First");
    add_note();
    assert_ok(recorder_destroy(recorder, error));
    start_sitting("Second");
    add_note();
}

static void assert_has_notes(const char *path, int count) {
    Database *study = database_open(path, DATABASE_READ, error);
    assert_ok(study != NULL);
    assert_int_equal(database_run(study, "SELECT count(*) FROM events", NO_VALUES), count);
    assert_string_equal(database_run_text(study, "PRAGMA integrity_check", NO_VALUES, arena), "ok");
    database_close(study);
}

/* Returns the path of the rescue file. */
static const char *assert_rescued(const char *cause) {
    add_note();
    RecordSink sink = recorder_sink(recorder);
    assert_true(sink.stalled(sink.self)); /* which pauses the session */
    assert_contains(recorder_health(recorder).rescue, cause);
    add_note();
    assert_ok(recorder_destroy(recorder, error));
    const char *path = text_copy(arena, database->path);
    assert_contains(path, "-rescue-0001-");
    database_close(database);
    assert_has_notes(path, 4);
    return path;
}

TEST(a_deleted_file_is_rescued_with_its_earlier_participants) {
    start_study(scratch_path("deleted.db"));
    database_files_remove(scratch_path("deleted.db"));
    assert_rescued("deleted.db was deleted or moved");
}

TEST(a_moved_file_is_rescued_and_is_itself_whole_up_to_then) {
    start_study(scratch_path("moved.db"));
    assert_int_equal(rename(scratch_path("moved.db"), scratch_path("elsewhere.db")), 0);
    assert_rescued("was deleted or moved");
    assert_has_notes(scratch_path("elsewhere.db"), 2);
}

TEST(a_replaced_file_is_rescued_and_its_log_is_kept_from_the_new_one) {
    start_study(scratch_path("replaced.db"));
    scratch_bytes("replaced.db", older_file.bytes, older_file.size);
    assert_rescued("was replaced by another file");
    assert_false(file_exists(scratch_path("replaced.db-wal")));
    assert_has_notes(scratch_path("replaced.db"), 0);
}

TEST(a_file_that_is_overwritten_in_place_is_rescued_and_not_written_to_again) {
    start_study(scratch_path("overwritten.db"));
    FILE *file = fopen(scratch_path("overwritten.db"), "wb");
    assert_non_null(file);
    fputs("something else", file);
    fclose(file);
    assert_rescued("was written to by another program");
    assert_string_equal(text_of_file(scratch_path("overwritten.db")), "something else");
}

TEST(a_file_whose_log_is_deleted_is_rescued) {
    start_study(scratch_path("logless.db"));
    file_remove(scratch_path("logless.db-wal"));
    assert_rescued("lost its -wal file");
}

TEST(the_rescue_file_goes_to_the_home_folder_if_the_whole_folder_is_gone) {
    assert_int_equal(setenv("HOME", scratch_path(""), 1), 0);
    assert_ok(file_make_folder(scratch_path("lab"), error));
    start_study(scratch_path("lab/s.db"));
    database_files_remove(scratch_path("lab/s.db"));
    assert_int_equal(rmdir(scratch_path("lab")), 0);
    assert_true(file_same(folder_of(assert_rescued("was deleted"), arena), scratch_path("")));
}

TEST(a_file_that_goes_after_the_last_record_is_rescued_too) {
    start_study(scratch_path("late.db"));
    file_remove(scratch_path("late.db"));
    assert_ok(recorder_destroy(recorder, error));
    assert_has_notes(database->path, 2);
    database_close(database);
}

TEST(between_sittings_nothing_is_committed_to_a_file_that_has_gone) {
    start_study(scratch_path("idle.db"));
    assert_ok(recorder_destroy(recorder, error));
    file_remove(scratch_path("idle.db"));
    assert_refused(backups_set_second_folder(database, NULL, error), "was deleted or moved");
    assert_ok(rescue_if_displaced(database, error));
    assert_has_notes(database->path, 2);
    database_close(database);
}
