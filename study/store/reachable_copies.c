#include "study/store/reachable_copies.h"

#include "base/folder.h"
#include "study/store/copy_places.h"

#include <string.h>

typedef struct {
    Database *database;
    Arena *arena;
    CopyPlaces places; /* grows as copies name further places */
    Names paths;       /* that have been tried */
    ReachableCopies copies;
} Search;

static bool has_prefix(CopyPlaces places, const char *prefix) {
    for (size_t i = 0; i < places.count; i++)
        if (text_equal(places.items[i].prefix, prefix))
            return true;
    return false;
}

static void add_place(Search *search, CopyPlace place) {
    bool is_ours = copy_place_belongs_to(place, search->database) ||
                   names_find(search->paths, place.original) != NOT_FOUND;
    if (is_ours && !has_prefix(search->places, place.prefix))
        ARENA_PUSH(search->arena, search->places.items, search->places.count, place);
}

static ReachableCopy read_contents(Database *file, Arena *arena) {
    ReachableCopy copy = {
        .path = text_copy(arena, file->path),
        .withdrawn_keys = database_run_names(
            file, "SELECT key FROM participants WHERE status = 'withdrawn'", NO_VALUES, arena)};
    sqlite3_stmt *row = database_query(file,
                                       "SELECT key, anchor_utc_ns, next_step FROM sessions JOIN "
                                       "participants p ON p.id = participant_id",
                                       NO_VALUES);
    while (database_next(file, row))
        ARENA_PUSH(arena, copy.sessions, copy.session_count,
                   (CopiedSession){.key = text_copy(arena, row_text(row, "key")),
                                   .anchor_utc_ns = row_integer(row, "anchor_utc_ns"),
                                   .next_step = row_integer(row, "next_step")});
    return copy;
}

/* Unless `known_prefix` is NULL, the file counts only if it has recorded that place. */
static void add_copy(Search *search, const char *path, const char *known_prefix) {
    if (names_find(search->paths, path) != NOT_FOUND || file_same(path, search->database->path))
        return;
    Database *file = database_open(path, DATABASE_READ, &(Error){0});
    if (!file)
        return;
    ReachableCopy copy = read_contents(file, search->arena);
    CopyPlaces places = copy_places_load(file, search->arena);
    if (!file->failed && (!known_prefix || has_prefix(places, known_prefix))) {
        names_add(&search->paths, search->arena, path);
        ARENA_PUSH(search->arena, search->copies.items, search->copies.count, copy);
        for (size_t i = 0; i < places.count; i++)
            add_place(search, places.items[i]);
    }
    database_close(file);
}

/* The paths in `folder` whose names have this start and end. */
static Names paths_named(const char *folder, const char *start, const char *end, Arena *arena) {
    Names names = {0};
    Names paths = {0};
    folder_list(folder, arena, &names);
    for (size_t i = 0; i < names.count; i++)
        if (strncmp(names.items[i], start, strlen(start)) == 0 &&
            text_ends_with(names.items[i], end))
            names_add(&paths, arena, text_format(arena, "%s/%s", folder, names.items[i]));
    return paths;
}

/* These are looked for by name, because the rescue file itself may have been lost. Stations that
 * share the second folder may use the same names there. */
static void add_backups_of_rescue_files(Search *search, CopyPlace rescue) {
    Arena *arena = search->arena;
    const char *start = path_file_name(rescue.prefix);
    Names folders = paths_named(folder_of(rescue.prefix, arena), start, "-backups", arena);
    for (size_t i = 0; i < folders.count; i++) {
        Names paths = paths_named(folders.items[i], start, ".db", arena);
        for (size_t file = 0; file < paths.count; file++)
            add_copy(search, paths.items[file], NULL);
    }
    CopyPlaces places = copy_places_load(search->database, arena);
    for (size_t i = 0; i < places.count; i++) {
        if (!places.items[i].second_folder || !has_prefix(search->places, places.items[i].prefix))
            continue;
        Names paths = paths_named(folder_of(places.items[i].prefix, arena), start, ".db", arena);
        for (size_t file = 0; file < paths.count; file++)
            add_copy(search, paths.items[file], places.items[i].prefix);
    }
}

static void add_copies_of_places(Search *search, size_t first_place) {
    for (size_t i = first_place; i < search->places.count; i++) {
        CopyFiles files = copy_place_files(search->places.items[i], search->arena);
        for (size_t file = 0; file < files.count; file++)
            if (!files.items[file].is_partial)
                add_copy(search, files.items[file].path, NULL);
    }
}

ReachableCopies reachable_copies_read(Database *database, Arena *arena) {
    Search search = {.database = database, .arena = arena};
    CopyPlace rescue = copy_place_make(database, "rescue", NULL, arena);
    add_place(&search, rescue);
    add_place(&search, copy_place_make(database, "backup", NULL, arena));
    CopyPlaces recorded = copy_places_load(database, arena);
    for (size_t i = 0; i < recorded.count; i++)
        add_place(&search, recorded.items[i]);
    add_copies_of_places(&search, 0);
    size_t places_done = search.places.count;
    add_backups_of_rescue_files(&search, rescue);
    add_copies_of_places(&search, places_done);
    return search.copies;
}
