#include "study/store/rescue.h"

#include "base/os/process.h"
#include "study/store/backups.h"
#include "study/store/copy_places.h"
#include "study/store/verified_copy.h"

/* The spare copy must leave this much for the sitting itself. */
static const double reserved_bytes = 50e6;

Database *rescue_open_spare(Database *database) {
    if (file_free_bytes(database->path) < (double)database->watch.file.size + reserved_bytes)
        return NULL;
    Database *spare = database_open_temporary(database);
    sqlite3_backup *backup = sqlite3_backup_init(spare->sqlite, "main", database->sqlite, "main");
    bool ok = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
    if (sqlite3_backup_finish(backup) == SQLITE_OK && ok)
        return spare;
    database_close(spare);
    return NULL;
}

/* The database that has taken the old name does not know of this place. It learns of it when the
 * rescue file is merged into it. */
static bool rescue_into(Database *database, Database *source, const char *folder, Arena *scratch,
                        Error *error) {
    CopyPlace place = copy_place_make(database, "rescue", folder, scratch);
    const char *path = copy_place_next_path(place, scratch);
    if (!verified_copy_write(source, path, database->watch.file.permissions, error))
        return false;
    if (!database_switch_to(database, path, error))
        return false;
    database_begin(database);
    copy_place_record(database, place);
    database_commit(database, &(Error){0}); /* the data is safe even if this fails */
    database_recover(database);
    return true;
}

const char *rescue_database(Database *database, Database *spare, Error *error) {
    Error change;
    file_watch_check(&database->watch, &change);
    if (!spare && file_watch_change(&database->watch) == FILE_OVERWRITTEN) {
        *error = change;
        return NULL;
    }
    Arena scratch = {0};
    Database *source = spare ? spare : database;
    database_recover(source);
    const char *others[] = {backups_second_folder(source, &scratch), os_process_home_folder()};
    Error why;
    bool ok = rescue_into(database, source, NULL, &scratch, &why);
    for (size_t i = 0; !ok && i < COUNT_OF(others); i++)
        ok = others[i] && rescue_into(database, source, others[i], &scratch, &(Error){0});
    arena_clear(&scratch);
    if (!ok) {
        error_set(error, "%s, and no rescue file can be written: %s", change.cause, why.cause);
        error_hint(error, "reconnect the disk or free some space on it; the latest backup has the "
                          "earlier sittings");
        return NULL;
    }
    database->rescue =
        text_format(&database->arena, "%s. Everything is saved in %s, and recording goes on there.",
                    change.cause, database->path);
    return database->rescue;
}

bool rescue_if_displaced(Database *database, Error *error) {
    return file_watch_change(&database->watch) == FILE_UNCHANGED ||
           rescue_database(database, NULL, error);
}
