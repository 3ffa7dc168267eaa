#include "study/store/withdrawal_report.h"

#include "study/store/copy_places.h"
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

static void describe_place(Database *database, CopyPlace place, Text *text, Arena *scratch) {
    CopyFiles files = copy_place_files(place, scratch);
    bool is_rescue = text_equal(place.kind, "rescue");
    const char *noun = is_rescue ? "rescue file" : "backup";
    if (!copy_place_belongs_to(place, database))
        text_add(text,
                 " %s and its %ss, %s*, were not changed: withdraw the participant there too.",
                 place.original, noun, place.prefix);
    else if (place.erasure_due)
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
    for (size_t i = 0; i < places.count; i++)
        describe_place(database, places.items[i], &text, &scratch);
    describe_exports(database->path, &text, &scratch);
    Names logs = stale_logs_find(database->path, &scratch);
    for (size_t i = 0; i < logs.count; i++)
        text_add(&text, " The old log %s may still have the data: delete it.", logs.items[i]);
    arena_clear(&scratch);
    return text.length > 0 ? text.chars : "";
}
