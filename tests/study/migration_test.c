/* Upgrades a file of format 1 in a child process, which is killed, or finds the disk full, at one
 * point after another. */
#include "support/base.h"

#include "base/resource.h"
#include "study/store/database.h"
#include "study/store/migration.h"

#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum { KILL_AT_WRITE, KILL_AT_UNLINK, DISK_FULL } Fault;
enum { CHILD_UPGRADED, CHILD_KILLED, CHILD_REPORTED_FULL_DISK, CHILD_FAILED_OTHERWISE };

static Fault fault;
static int calls_left;

static ssize_t faulty_pwrite(int descriptor, const void *bytes, size_t size, off_t offset) {
    if (fault == KILL_AT_UNLINK || calls_left-- > 0)
        return pwrite(descriptor, bytes, size, offset);
    if (fault == KILL_AT_WRITE)
        _exit(CHILD_KILLED);
    errno = ENOSPC;
    return -1;
}

/* Deleting the journal is what commits a transaction. */
static int faulty_unlink(const char *path) {
    if (fault == KILL_AT_UNLINK && calls_left-- <= 0)
        _exit(CHILD_KILLED);
    return unlink(path);
}

static int upgrade_in_child(const char *path, Fault kind, int good_calls) {
    pid_t child = fork();
    if (child == 0) {
        fault = kind;
        calls_left = good_calls;
        sqlite3_vfs *vfs = sqlite3_vfs_find(NULL);
        vfs->xSetSystemCall(vfs, "pwrite", (sqlite3_syscall_ptr)faulty_pwrite);
        vfs->xSetSystemCall(vfs, "pwrite64", (sqlite3_syscall_ptr)faulty_pwrite);
        vfs->xSetSystemCall(vfs, "unlink", (sqlite3_syscall_ptr)faulty_unlink);
        Database *database = database_open(path, DATABASE_EDIT, error);
        database_close(database);
        if (database) /* a fault while closing needs no report, as the log keeps the data */
            _exit(calls_left < 0 ? CHILD_REPORTED_FULL_DISK : CHILD_UPGRADED);
        _exit(strstr(error->hint, "free space") ? CHILD_REPORTED_FULL_DISK
                                                : CHILD_FAILED_OTHERWISE);
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

/* With `in_log`, its rows are only in the write-ahead log, as after a killed session. */
static void write_format_1_file(const char *path, bool in_log) {
    static const char *const suffixes[] = {"", "-wal", "-shm", "-journal", ".format-1"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        file_remove(text_format(arena, "%s%s", path, suffixes[i]));
    sqlite3 *sqlite = NULL;
    sqlite3_open(path, &sqlite);
    sqlite3_db_config(sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    const char *sql = text_format(
        arena,
        "PRAGMA synchronous = OFF; BEGIN; %s PRAGMA application_id = %d; PRAGMA user_version = 1; "
        "COMMIT; PRAGMA journal_mode = %s; "
        "INSERT INTO datasets VALUES (1, 1, 'd', 0, '', 0.5, 1, 1, '', 'k', 50, zeroblob(10000)); "
        "INSERT INTO participants VALUES (1, 'K', 'P', 'real', 1, 'complete', 0, NULL, NULL, NULL)",
        resource_find("study/store/format-1.sql").bytes, DATABASE_APPLICATION_ID,
        in_log ? "WAL" : "DELETE");
    assert_int_equal(sqlite3_exec(sqlite, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(sqlite);
}

static void assert_opens_whole(const char *path, DatabaseMode mode) {
    Database *database = database_open(path, mode, error);
    assert_ok(database != NULL);
    assert_int_equal(database_run(database,
                                  "SELECT length(bytes) FROM participants, dataset_measures, "
                                  "dataset_assets JOIN assets USING (sha256) WHERE value = 0.5",
                                  NO_VALUES),
                     10000);
    assert_string_equal(database_run_text(database, "PRAGMA integrity_check", NO_VALUES, arena),
                        "ok");
    database_close(database);
}

/* Tries the fault at every `step`th call, until an upgrade gets through. */
static void try_faults(Fault kind, int step, int expected_status) {
    const char *path = scratch_path("old.db");
    for (int in_log = 0; in_log < 2; in_log++) {
        int faults = 0;
        for (int good_calls = 0;; good_calls += step, faults++) {
            write_format_1_file(path, in_log);
            int status = upgrade_in_child(path, kind, good_calls);
            assert_opens_whole(path, DATABASE_READ);
            assert_opens_whole(path, DATABASE_EDIT);
            assert_opens_whole(scratch_path("old.db.format-1"), DATABASE_READ);
            assert_false(file_exists(scratch_path("old.db.format-1.2")));
            assert_false(file_exists(scratch_path("old.db.format-1.partial")));
            if (status == CHILD_UPGRADED)
                break;
            assert_int_equal(status, expected_status);
        }
        assert_true(faults >= (kind == KILL_AT_UNLINK ? 2 : 6));
    }
}

TEST(a_kill_during_an_upgrade_leaves_a_file_that_opens_whole_and_gets_one_copy) {
    try_faults(KILL_AT_WRITE, 11, CHILD_KILLED);
    try_faults(KILL_AT_UNLINK, 1, CHILD_KILLED);
}

TEST(a_full_disk_during_an_upgrade_is_reported_and_loses_nothing) {
    try_faults(DISK_FULL, 13, CHILD_REPORTED_FULL_DISK);
}
