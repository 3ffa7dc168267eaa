/* Which backups are made and kept. tests/e2e/files_test.py has them as a user meets them. */
#include "support/base.h"

#include "study/store/backups.h"
#include "study/store/copy_places.h"

#include <unistd.h>

static void add_session(Database *database, const char *key) {
    database_run_script(
        database, text_format(arena,
                              "PRAGMA foreign_keys = OFF; INSERT INTO participants (key, name, "
                              "kind, slot, status) VALUES ('%s', '%s', "
                              "'real', 1, 'complete'); INSERT INTO sessions (participant_id, "
                              "protocol_id, anchor_ns, anchor_utc_ns, "
                              "version, display) VALUES (last_insert_rowid(), 1, 0, 0, '', '')",
                              key, key));
}

static const char *back_up(Database *database) {
    Names paths;
    assert_ok(backups_make(database, arena, &paths, error));
    return paths.items[0];
}

/* Returns the numbers of the backups, newest first, and removes them. */
static const char *take_backups(Database *database) {
    CopyPlace place = copy_place_make(database, "backup", NULL, arena);
    CopyFiles files = copy_place_files(place, arena);
    Text numbers = text_start(arena);
    text_add(&numbers, "kept");
    for (size_t i = 0; i < files.count; i++) {
        text_add(&numbers, " %zu", files.items[i].number);
        file_remove(files.items[i].path);
    }
    assert_int_equal(rmdir(path_beside(place.prefix, "", arena)), 0);
    database_close(database);
    return numbers.chars;
}

TEST(the_newest_three_are_kept_and_the_last_of_each_of_five_days) {
    static const int days[] = {1, 2, 3, 3, 4, 5, 5, 5};
    Database *database = database_open(scratch_path("a.db"), DATABASE_RECORD, error);
    Bytes backup;
    const char *first = back_up(database);
    assert_ok(file_read(first, SIZE_MAX, arena, &backup, error));
    file_remove(first);
    for (size_t i = 0; i < COUNT_OF(days); i++)
        scratch_bytes(text_format(arena, "a-backups/a-%04zu-2001-01-%02d.db", i + 1, days[i]),
                      backup.bytes, backup.size);
    back_up(database);
    assert_string_equal(take_backups(database), "kept 9 8 7 5 4 2");
}

TEST(a_backup_that_has_a_session_which_the_database_lacks_is_never_removed) {
    Database *database = database_open(scratch_path("b.db"), DATABASE_RECORD, error);
    add_session(database, "lost");
    back_up(database);
    database_run_script(database, "DELETE FROM sessions; DELETE FROM participants");
    add_session(database, "later");
    for (int i = 0; i < 4; i++)
        back_up(database);
    assert_string_equal(take_backups(database), "kept 5 4 3 1");
}

TEST(a_copy_that_fails_its_check_is_reported_and_does_not_become_a_backup) {
    Database *database = database_open(scratch_path("c.db"), DATABASE_RECORD, error);
    back_up(database);
    database_run_script(
        database, "CREATE TABLE t (x); INSERT INTO t VALUES (1), (2); CREATE INDEX i ON t (x); "
                  "PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = 'CREATE TABLE t (x, "
                  "y NOT NULL)' "
                  "WHERE name = 't'; PRAGMA writable_schema = RESET");
    assert_refused(backups_make(database, arena, &(Names){0}, error), "this file is damaged");
    assert_string_equal(take_backups(database), "kept 1");
}
