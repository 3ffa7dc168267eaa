#include "study/store/database.h"

#include "study/store/migration.h"
#include "study/store/upgrade_copy.h"

enum { BUSY_TIMEOUT_MS = 10000 };

/* How a connection reaches the file. */
typedef struct {
    const char *uri_options;
    bool without_locks; /* the index of the write-ahead log is then kept in memory */
} FileAccess;

static void disconnect(Database *database) {
    for (size_t i = 0; i < database->prepared_count; i++)
        sqlite3_finalize(database->prepared[i].statement);
    database->prepared_count = 0;
    sqlite3_close(database->sqlite);
    database->sqlite = NULL;
}

/* Closing a connection copies the write-ahead log into the file. That is off until it is known
 * that the file may be changed. */
static void allow_checkpoint_on_close(Database *database, bool allowed) {
    sqlite3_db_config(database->sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, !allowed, NULL);
}

static void connect_to(Database *database, const char *uri, FileAccess access) {
    disconnect(database);
    if (sqlite3_open_v2(uri, &database->sqlite,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX,
                        NULL) != SQLITE_OK)
        database_fail(database);
    sqlite3_busy_timeout(database->sqlite, BUSY_TIMEOUT_MS);
    allow_checkpoint_on_close(database, false);
    if (access.without_locks)
        database_run_script(database, "PRAGMA locking_mode = EXCLUSIVE");
}

static const char *uri_of(Database *database, FileAccess access) {
    return text_format(&database->arena, "%s?%s", sql_file_uri(database->path, &database->arena),
                       access.uri_options);
}

static bool has_side_file(Database *database, const char *suffix) {
    return file_exists(text_format(&database->arena, "%s%s", database->path, suffix));
}

/* To read a file in write-ahead mode, SQLite creates others beside it. Where it cannot, nobody is
 * recording, so the file can be read without them. */
static FileAccess connect_to_file(Database *database, DatabaseMode mode) {
    FileAccess access = {.uri_options = ""};
    connect_to(database, uri_of(database, access), access);
    if (mode != DATABASE_READ || database->failed)
        return access;
    int result = sqlite3_exec(database->sqlite, "PRAGMA user_version", NULL, NULL, NULL);
    if (result != SQLITE_CANTOPEN && result != SQLITE_READONLY) {
        if (result != SQLITE_OK)
            database_fail(database);
        return access;
    }
    if (has_side_file(database, "-journal")) {
        Error why;
        error_in(&why, database->path, "a change to this file was interrupted, and must be undone");
        error_hint(&why, "copy it, with its -journal file, to a folder that you can write to");
        database_refuse(database, &why);
        return access;
    }
    access.without_locks = has_side_file(database, "-wal");
    access.uri_options = access.without_locks ? text_format(&database->arena, "vfs=%s-none",
                                                            sqlite3_vfs_find(NULL)->zName)
                                              : "immutable=1";
    connect_to(database, uri_of(database, access), access);
    return access;
}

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
    database->kept_copy = copies.count > 0 ? copies.items[copies.count - 1] : NULL;
    return database_commit(database, error);
}

static bool open_for_writing(Database *database, DatabaseMode mode, Error *error) {
    int format = 0;
    connect_to_file(database, mode);
    if (!read_format(database, mode, &format, error))
        return false;
    allow_checkpoint_on_close(database, true);
    database_run_script(database, "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON");
    if (format < DATABASE_FORMAT && mode != DATABASE_EDIT_COPY && !upgrade(database, format, error))
        return false;
    database_run_script(database, "PRAGMA foreign_keys = ON");
    if (mode == DATABASE_RECORD)
        database_run_script(database, "PRAGMA journal_mode = WAL");
    return database_check(database, error);
}

static bool open_for_reading(Database *database, Error *error) {
    int format = 0;
    FileAccess access = connect_to_file(database, DATABASE_READ);
    if (!read_format(database, DATABASE_READ, &format, error))
        return false;
    if (format < DATABASE_FORMAT) {
        connect_to(database, "", access); /* a temporary database, which spills to the disk */
        migration_apply_to_overlay(
            database, text_format(&database->arena, "%s&mode=ro", uri_of(database, access)),
            format);
    } else {
        allow_checkpoint_on_close(database, !access.without_locks);
    }
    database_run_script(database, "PRAGMA query_only = ON");
    return database_check(database, error);
}

static void release(Database *database) {
    disconnect(database);
    /* This comes last, because closing any descriptor of the file drops SQLite's locks. */
    file_unlock(&database->lock);
    Arena arena = database->arena;
    arena_clear(&arena);
}

Database *database_open(const char *path, DatabaseMode mode, Error *error) {
    Arena arena = {0};
    Database *database = ARENA_NEW(&arena, Database, 1);
    database->arena = arena;
    database->path = text_copy(&database->arena, path);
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

void database_close(Database *database) {
    if (!database)
        return;
    /* Leave one file that can be copied alone and read from read-only media. If someone is still
     * reading it, it stays in write-ahead mode, which loses nothing. */
    if (database->lock.held) {
        sqlite3_busy_timeout(database->sqlite, 0);
        sqlite3_exec(database->sqlite, "ROLLBACK", NULL, NULL, NULL);
        sqlite3_exec(database->sqlite, "PRAGMA journal_mode = DELETE", NULL, NULL, NULL);
    }
    release(database);
}
