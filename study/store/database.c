#include "study/store/database.h"

#include "study/store/file_connection.h"
#include "study/store/migration.h"
#include "study/store/upgrade_copy.h"

#include <assert.h>

enum { CHECKPOINT_AFTER_PAGES = 1000 };

/* The format is 0 for an empty file, which is accepted only where it may become a study. */
static bool read_format(Database *database, DatabaseMode mode, int *out_format, Error *error) {
    int64_t application = database_run(database, "PRAGMA application_id", NO_VALUES);
    int format = (int)database_run(database, "PRAGMA user_version", NO_VALUES);
    int64_t tables = database_run(database, "SELECT count(*) FROM sqlite_master", NO_VALUES);
    if (!database_check(database, error))
        return false;
    *out_format = format;
    if ((mode == DATABASE_RECORD || mode == DATABASE_EDIT) && application == 0 && format == 0 &&
        tables == 0)
        return true;
    if (application != DATABASE_APPLICATION_ID || format < 1) {
        error_in(error, database->path, "this is not a vistrial database");
        return error_hint(error, "give the file that `run` or `simulate` wrote, or a new name");
    }
    if (format > DATABASE_FORMAT) {
        error_in(error, database->path, "this file has format %d, and this vistrial reads up to %d",
                 format, DATABASE_FORMAT);
        return error_hint(error, "use the newer vistrial that wrote it");
    }
    return true;
}

static bool upgrade(Database *database, int format, Error *error) {
    Names copies = {0};
    if (format > 0 && !upgrade_copy_make(database, format, &copies, error))
        return false;
    database_begin(database);
    migration_apply(database, format);
    upgrade_copies_record(database, copies);
    database->is_stamped = true;
    database->kept_copy = copies.count > 0 ? copies.items[copies.count - 1] : NULL;
    return database_commit(database, error);
}

/* A file that another program has overwritten must not get the pages of our log. */
static bool checkpoint(Database *database, int sqlite_mode) {
    if (file_watch_change(&database->watch) != FILE_UNCHANGED)
        return false;
    int logged = 0;
    int copied = 0;
    int result = sqlite3_wal_checkpoint_v2(database->sqlite, "main", sqlite_mode, &logged, &copied);
    file_watch_accept_writes(&database->watch);
    return result == SQLITE_OK && logged == copied;
}

/* This takes the place of SQLite's automatic checkpoints. */
static int checkpoint_if_log_is_long(void *database, sqlite3 *sqlite, const char *name, int pages) {
    (void)sqlite;
    (void)name;
    if (pages >= CHECKPOINT_AFTER_PAGES)
        checkpoint(database, SQLITE_CHECKPOINT_PASSIVE);
    return SQLITE_OK;
}

bool database_checkpoint(Database *database, int wait_ms) {
    assert(database->lock.held);
    sqlite3_busy_timeout(database->sqlite, wait_ms);
    bool emptied = checkpoint(database, SQLITE_CHECKPOINT_TRUNCATE);
    sqlite3_busy_timeout(database->sqlite, BUSY_TIMEOUT_MS);
    return emptied;
}

static void watch_file(Database *database) {
    const char *path = sqlite3_db_filename(database->sqlite, "main");
    database->watch = file_watch_start(database->path, sqlite3_filename_wal(path));
    sqlite3_wal_hook(database->sqlite, checkpoint_if_log_is_long, database);
}

static bool open_for_writing(Database *database, DatabaseMode mode, Error *error) {
    int format = 0;
    file_connection_open(database, false);
    if (!read_format(database, mode, &format, error))
        return false;
    file_connection_allow_checkpoint_on_close(database, true);
    database_run_script(database, "PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON");
    if (format < DATABASE_FORMAT && mode != DATABASE_EDIT_COPY && !upgrade(database, format, error))
        return false;
    database_run_script(database, "PRAGMA foreign_keys = ON");
    if (mode == DATABASE_RECORD || (mode == DATABASE_EDIT && format < DATABASE_FORMAT))
        database_run_script(database, "PRAGMA journal_mode = WAL");
    database->is_stamped = database_has_table(database, "commit_stamp");
    if (database_run(database, "SELECT journal_mode = 'wal' FROM pragma_journal_mode", NO_VALUES))
        watch_file(database);
    return database_check(database, error);
}

static bool open_for_reading(Database *database, Error *error) {
    int format = 0;
    FileAccess access = file_connection_open(database, true);
    if (*access.uri_options) /* it has no locks, so a session could change it unnoticed */
        database->watch = file_watch_start(database->path, NULL);
    if (!read_format(database, DATABASE_READ, &format, error))
        return false;
    if (format < DATABASE_FORMAT) {
        file_connection_open_temporary(database, access);
        migration_apply_to_overlay(
            database,
            text_format(&database->arena, "%s&mode=ro", file_connection_uri(database, access)),
            format);
    } else {
        file_connection_allow_checkpoint_on_close(database, !access.without_locks);
    }
    database_run_script(database, "PRAGMA query_only = ON");
    return database_check(database, error);
}

static Database *create(const char *path) {
    Arena arena = {0};
    Database *database = ARENA_NEW(&arena, Database, 1);
    database->arena = arena;
    database->path = text_copy(&database->arena, path);
    database->temporary_files = temporary_files_create(path, &database->arena);
    return database;
}

static void release(Database *database) {
    file_connection_close(database);
    temporary_files_destroy(&database->temporary_files);
    /* This comes last, because closing any descriptor of the file drops SQLite's locks. */
    file_unlock(&database->lock);
    Arena arena = database->arena;
    arena_clear(&arena);
}

Database *database_open(const char *path, DatabaseMode mode, Error *error) {
    Database *database = create(path);
    bool creates = (mode == DATABASE_RECORD || mode == DATABASE_EDIT) && !file_exists(path);
    bool ok = creates || file_check_readable(path, error);
    if (mode == DATABASE_READ)
        ok = ok && open_for_reading(database, error);
    else
        ok = ok && file_lock(path, &database->lock, error) &&
             open_for_writing(database, mode, error);
    if (ok)
        return database;
    release(database);
    return NULL;
}

Database *database_open_temporary(const Database *beside) {
    Database *database = create(beside->path);
    file_connection_open_temporary(database, (FileAccess){0});
    return database;
}

/* The log of a file that has gone would corrupt whichever file gets its name next. A file that was
 * only moved is still open, and gets the log's contents first. */
static void leave_file(Database *database) {
    sqlite3_exec(database->sqlite, "ROLLBACK", NULL, NULL, NULL);
    FileChange change = file_watch_change(&database->watch);
    if (change == FILE_UNCHANGED) {
        database_checkpoint(database, 0);
        return;
    }
    file_connection_allow_checkpoint_on_close(database, false);
    if (change != FILE_OVERWRITTEN &&
        sqlite3_wal_checkpoint_v2(database->sqlite, "main", SQLITE_CHECKPOINT_TRUNCATE, NULL,
                                  NULL) == SQLITE_OK)
        file_watch_remove_log(&database->watch);
}

bool database_switch_to(Database *database, const char *path, Error *error) {
    Database *other = database_open(path, DATABASE_RECORD, error);
    if (!other)
        return false;
    leave_file(database);
    if (file_watch_change(&database->watch) == FILE_OVERWRITTEN)
        file_watch_remove_log(&database->watch);
    file_connection_close(database);
    file_unlock(&database->lock);
    /* The struct keeps its address and its arena, to which callers have pointers. */
    database->lock = other->lock;
    other->lock = (FileLock){0};
    release(other);
    database->path = text_copy(&database->arena, path);
    temporary_files_destroy(&database->temporary_files);
    database->temporary_files = temporary_files_create(path, &database->arena);
    database->watch = (FileWatch){0};
    database_recover(database);
    return open_for_writing(database, DATABASE_RECORD, error);
}

void database_close(Database *database) {
    if (!database)
        return;
    if (database->lock.held && database->watch.path)
        leave_file(database);
    release(database);
}
