#include "study/store/file_connection.h"

#include "study/store/stale_log.h"

void file_connection_close(Database *database) {
    for (size_t i = 0; i < database->prepared_count; i++)
        sqlite3_finalize(database->prepared[i].statement);
    database->prepared_count = 0;
    sqlite3_close(database->sqlite);
    database->sqlite = NULL;
}

void file_connection_allow_checkpoint_on_close(Database *database, bool allowed) {
    sqlite3_db_config(database->sqlite, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, !allowed, NULL);
}

static void file_connection_open_uri(Database *database, const char *uri, FileAccess access) {
    file_connection_close(database);
    if (sqlite3_open_v2(uri, &database->sqlite,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX,
                        database->temporary_files.vfs_name) != SQLITE_OK)
        database_fail(database);
    sqlite3_busy_timeout(database->sqlite, BUSY_TIMEOUT_MS);
    file_connection_allow_checkpoint_on_close(database, false);
    if (access.without_locks)
        database_run_script(database, "PRAGMA locking_mode = EXCLUSIVE");
    if (access.without_locks || !database->temporary_files.folder_is_writable)
        database_run_script(database, "PRAGMA temp_store = MEMORY");
}

void file_connection_open_temporary(Database *database, FileAccess access) {
    file_connection_open_uri(
        database, database->temporary_files.folder_is_writable ? "" : ":memory:", access);
}

const char *file_connection_uri(Database *database, FileAccess access) {
    return text_format(&database->arena, "%s?%s", sql_file_uri(database->path, &database->arena),
                       access.uri_options);
}

static bool has_side_file(Database *database, const char *suffix) {
    return file_exists(text_format(&database->arena, "%s%s", database->path, suffix));
}

/* To read a file in write-ahead mode, SQLite creates others beside it. Where it cannot, nobody is
 * recording, so the file can be read without them. */
FileAccess file_connection_open(Database *database, bool only_reads) {
    FileAccess access = {.uri_options = ""};
    Error why;
    bool has_stale_log = !stale_log_set_aside(database->path, database->lock.held, &why);
    if (has_stale_log && only_reads)
        access.uri_options = "immutable=1";
    else if (has_stale_log)
        database_refuse(database, &why);
    file_connection_open_uri(database, file_connection_uri(database, access), access);
    if (!only_reads || database->failed)
        return access;
    /* Beside a read-only file, SQLite would leave others that nobody can then write to. */
    bool is_read_only = sqlite3_db_readonly(database->sqlite, "main") == 1 &&
                        !has_side_file(database, "-wal") && !has_side_file(database, "-journal");
    int result = is_read_only
                     ? SQLITE_READONLY
                     : sqlite3_exec(database->sqlite, "PRAGMA user_version", NULL, NULL, NULL);
    if (result != SQLITE_CANTOPEN && result != SQLITE_READONLY) {
        if (result != SQLITE_OK)
            database_fail(database);
        return access;
    }
    if (has_side_file(database, "-journal")) {
        error_in(&why, database->path, "a change to this file was interrupted, and must be undone");
        error_hint(&why, "copy it, with its -journal file, to a folder that you can write to");
        database_refuse(database, &why);
        return access;
    }
    access.without_locks = has_side_file(database, "-wal");
    access.uri_options = access.without_locks ? text_format(&database->arena, "vfs=%s-none",
                                                            sqlite3_vfs_find(NULL)->zName)
                                              : "immutable=1";
    file_connection_open_uri(database, file_connection_uri(database, access), access);
    return access;
}
