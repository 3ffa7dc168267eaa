#include "study/store/withdrawal_report.h"

#include "study/store/copy_places.h"
#include "study/store/database.h"
#include "study/store/export_list.h"
#include "study/store/stale_log.h"
#include "study/store/upgrade_copy.h"

static void describe_upgrade_copies(Database *database, Text *text, Arena *scratch) {
    UpgradeCopies copies = upgrade_copies_find(database, scratch);
    for (size_t i = 0; i < copies.count; i++)
        text_add(text,
                 copies.items[i].found
                     ? " The copy from before the upgrade, %s, no longer has the data either."
                     : " The copy from before the upgrade, %s, was not found under this file's "
                       "name; if you still have it, delete it.",
                 copies.items[i].path);
}

static void describe_exports(const char *database_path, Text *text, Arena *scratch) {
    Names folders = export_list_read(database_path, scratch);
    for (size_t i = 0; i < folders.count; i++)
        text_add(text,
                 file_exists(folders.items[i]) ? " The export or report in %s may still have the "
                                                 "data: delete it, or make it again."
                                               : " The export or report that was in %s is no "
                                                 "longer there; if you still have it, delete it.",
                 folders.items[i]);
}

/* Whether the file at `path` has the data of anyone who has withdrawn from `database`. A file that
 * cannot be read may have. */
static bool may_have_withdrawn_data(Database *database, const char *path) {
    if (file_same(path, database->path))
        return false;
    Database *other = database_open(path, DATABASE_READ, &(Error){0});
    if (!other)
        return true;
    bool has_any = false;
    sqlite3_stmt *row = database_query(
        database, "SELECT key FROM participants WHERE status = 'withdrawn'", NO_VALUES);
    while (database_next(database, row))
        has_any =
            has_any ||
            database_run(other, "SELECT status != 'withdrawn' FROM participants WHERE key = ?",
                         VALUES(TEXT(row_text(row, "key"))));
    has_any = has_any || other->failed;
    database_close(other);
    return has_any;
}

static void describe_merges(Database *database, Text *text, Arena *scratch) {
    Names paths = export_list_read_merges(database->path, scratch);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        if (!file_exists(path))
            text_add(text,
                     " The merged file %s is no longer there; if you still have it, merge this "
                     "file into it again.",
                     path);
        else if (may_have_withdrawn_data(database, path))
            text_add(text,
                     " The merged file %s still has the data: merge again, with `vistrial merge "
                     "\"%s\" -o \"%s\"`.",
                     path, database->path, path);
    }
}

/* `named` lists the databases that the text has named so far. */
static void describe_place_of_other_file(Database *database, CopyPlace place, Names *named,
                                         Text *text, Arena *scratch) {
    if (names_find(*named, place.original) != NOT_FOUND)
        return;
    if (may_have_withdrawn_data(database, place.original)) {
        names_add(named, scratch, place.original);
        text_add(text, " %s and its backups were not changed: withdraw the participant there too.",
                 place.original);
        return;
    }
    CopyFiles files = copy_place_files(place, scratch);
    for (size_t i = 0; i < files.count; i++)
        if (!files.items[i].is_partial && may_have_withdrawn_data(database, files.items[i].path))
            text_add(text, " %s, a copy of %s, may still have the data: delete it.",
                     files.items[i].path, place.original);
}

static void describe_place(Database *database, CopyPlace place, Text *text, Arena *scratch) {
    CopyFiles files = copy_place_files(place, scratch);
    bool is_rescue = text_equal(place.kind, "rescue");
    const char *noun = is_rescue ? "rescue file" : "backup";
    if (place.erasure_due)
        text_add(text,
                 " The %ss %s* could not be reached. The next `run` or `participant` that finds "
                 "them erases the data from them.",
                 noun, place.prefix);
    else if (files.count == 0)
        text_add(text, " None of the %ss %s* was found; if you have moved any, delete them.", noun,
                 place.prefix);
    else
        text_add(text, " It is also erased from %zu %s%s, %s*.", files.count, noun,
                 text_plural(files.count), place.prefix);
    for (size_t i = 0; is_rescue && i < files.count; i++)
        if (!file_same(files.items[i].path, database->path))
            describe_exports(files.items[i].path, text, scratch);
}

const char *withdrawal_describe_copies(Database *database, Arena *arena) {
    Arena scratch = {0};
    Text text = text_start(arena);
    describe_upgrade_copies(database, &text, &scratch);
    CopyPlaces places = copy_places_load(database, &scratch);
    Names named = {0};
    for (size_t i = 0; i < places.count; i++) {
        if (copy_place_belongs_to(places.items[i], database))
            describe_place(database, places.items[i], &text, &scratch);
        else
            describe_place_of_other_file(database, places.items[i], &named, &text, &scratch);
    }
    describe_merges(database, &text, &scratch);
    describe_exports(database->path, &text, &scratch);
    Names logs = stale_logs_find(database->path, &scratch);
    for (size_t i = 0; i < logs.count; i++)
        text_add(&text, " The old log %s may still have the data: delete it.", logs.items[i]);
    arena_clear(&scratch);
    return text.length > 0 ? text.chars : "";
}
