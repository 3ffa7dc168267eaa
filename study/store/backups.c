#include "study/store/backups.h"

#include "base/folder.h"
#include "study/store/copy_places.h"
#include "study/store/verified_copy.h"

enum { NEWEST_KEPT = 3, DAYS_KEPT = 5 };

/* It is never created: on a drive that is not connected, that would put it on the local disk. */
static bool check_second_folder(const char *folder, Error *error) {
    Arena scratch = {0};
    bool ok = folder_list(folder, &scratch, &(Names){0}) && folder_is_writable(folder);
    arena_clear(&scratch);
    if (ok)
        return true;
    error_in(error, folder, "this folder for backups is missing, or cannot be written to");
    return error_hint(error, "connect its drive or create it, or give another with `--backup DIR`");
}

bool backups_set_second_folder(Database *database, const char *folder, Error *error) {
    if (folder && !check_second_folder(folder, error))
        return false;
    Arena scratch = {0};
    CopyPlace place =
        folder ? copy_place_make(database, "backup", folder, &scratch) : (CopyPlace){0};
    database_begin(database);
    if (folder)
        copy_place_record(database, place);
    database_run(database, "UPDATE copy_places SET second_folder = prefix IS ?",
                 VALUES(TEXT(place.prefix)));
    arena_clear(&scratch);
    return database_commit(database, error);
}

const char *backups_second_folder(Database *database, Arena *arena) {
    CopyPlaces places = copy_places_load(database, arena);
    for (size_t i = 0; i < places.count; i++) {
        const char *prefix = places.items[i].prefix;
        if (places.items[i].second_folder)
            return text_format(arena, "%.*s", (int)(path_file_name(prefix) - prefix - 1), prefix);
    }
    return NULL;
}

/* A backup has more if the database has been replaced by an older or a new one. A backup that
 * cannot be read is left for the user to judge. */
static bool database_has_all_of(Database *database, const char *backup_path) {
    Database *backup = database_open(backup_path, DATABASE_READ, &(Error){0});
    if (!backup)
        return false;
    bool has_all = true;
    sqlite3_stmt *row = database_query(
        backup,
        "SELECT key, anchor_utc_ns FROM sessions JOIN participants p ON p.id = participant_id",
        NO_VALUES);
    while (database_next(backup, row))
        has_all =
            has_all &&
            database_run(
                database,
                "SELECT count(*) FROM participants p WHERE key = ? AND (status = 'withdrawn' OR "
                "EXISTS "
                "(SELECT 1 FROM sessions WHERE participant_id = p.id AND anchor_utc_ns = ?))",
                VALUES(TEXT(row_text(row, "key")), INTEGER(row_integer(row, "anchor_utc_ns"))));
    has_all = has_all && !backup->failed;
    database_close(backup);
    return has_all;
}

static void remove_old_backups(Database *database, CopyPlace place, Arena *arena) {
    CopyFiles files = copy_place_files(place, arena);
    size_t newer = 0;
    size_t days = 0;
    const char *date = "";
    for (const CopyFile *file = files.items; files.count > 0 && file < files.items + files.count;
         file++) {
        if (file->is_partial) {
            database_files_remove(file->path);
            continue;
        }
        bool is_last_of_day = !text_equal(file->date, date);
        date = file->date;
        days += is_last_of_day;
        bool is_kept = newer++ < NEWEST_KEPT || (is_last_of_day && days <= DAYS_KEPT);
        if (!is_kept && database_has_all_of(database, file->path))
            database_files_remove(file->path);
    }
}

/* The place is recorded first, so that no backup exists that a withdrawal would not look for. */
static bool back_up_to(Database *database, const char *second_folder, Arena *arena, Names *paths,
                       Error *error) {
    CopyPlace place = copy_place_make(database, "backup", second_folder, arena);
    if (second_folder ? !check_second_folder(second_folder, error)
                      : !file_make_folder(path_beside(place.prefix, "", arena), error))
        return false;
    database_begin(database);
    copy_place_record(database, place);
    const char *path = copy_place_next_path(place, arena);
    if (!database_commit(database, error) ||
        !verified_copy_write(database, path, file_permissions(database->path), error))
        return false;
    names_add(paths, arena, path);
    remove_old_backups(database, place, arena);
    return true;
}

bool backups_make(Database *database, Arena *arena, Names *out_paths, Error *error) {
    *out_paths = (Names){0};
    const char *second_folder = backups_second_folder(database, arena);
    bool ok = back_up_to(database, NULL, arena, out_paths, error);
    database_recover(database);
    ok = (!second_folder || back_up_to(database, second_folder, arena, out_paths, error)) && ok;
    database_recover(database);
    return ok;
}
