#include "study/store/upgrade_copy.h"

#include <string.h>

#define SUFFIX_START ".format-"

static bool files_have_same_bytes(const char *first_path, const char *second_path) {
    FILE *first = file_check_readable(first_path, &(Error){0}) ? fopen(first_path, "rb") : NULL;
    FILE *second = fopen(second_path, "rb");
    bool same = first && second;
    char blocks[2][4096];
    for (size_t size = sizeof blocks[0]; same && size == sizeof blocks[0];) {
        size = fread(blocks[0], 1, sizeof blocks[0], first);
        same = fread(blocks[1], 1, sizeof blocks[1], second) == size &&
               memcmp(blocks[0], blocks[1], size) == 0 && !ferror(first) && !ferror(second);
    }
    if (first)
        fclose(first);
    if (second)
        fclose(second);
    return same;
}

static void remove_partial_copy(const char *path, Arena *arena) {
    file_remove(text_format(arena, "%s-journal", path));
    file_remove(path);
}

static bool write_copy(Database *database, const char *path, Error *error) {
    remove_partial_copy(path, &database->arena);
    if (!file_create(path, file_permissions(database->path), error))
        return false;
    database_run(database, "VACUUM INTO ?", VALUES(TEXT(sql_file_uri(path, &database->arena))));
    return database_check(database, error);
}

bool upgrade_copy_make(Database *database, int format, Names *out_paths, Error *error) {
    Arena *arena = &database->arena;
    const char *first_choice = text_format(arena, "%s" SUFFIX_START "%d", database->path, format);
    const char *partial = text_format(arena, "%s.partial", first_choice);
    const char *path = first_choice;
    Error why = {0};
    bool ok = write_copy(database, partial, &why);
    *out_paths = (Names){0};
    while (ok && file_exists(path) && !files_have_same_bytes(path, partial)) {
        names_add(out_paths, arena, path);
        path = text_format(arena, "%s.%zu", first_choice, out_paths->count + 1);
    }
    names_add(out_paths, arena, path);
    ok = ok && (file_exists(path) || file_replace(partial, path, &why));
    remove_partial_copy(partial, arena);
    if (ok)
        return true;
    error_in(error, database->path,
             "this file has format %d and must be upgraded, but a copy of it cannot be kept first, "
             "so it is left as it is: %s",
             format, why.cause);
    return error_hint(error, "%s",
                      *why.hint ? why.hint
                                : "its folder must be writable, with free space for a copy");
}

void upgrade_copies_record(Database *database, Names paths) {
    for (size_t i = 0; i < paths.count; i++)
        database_run(database, "INSERT OR IGNORE INTO upgrade_copies (file) VALUES (?)",
                     VALUES(TEXT(path_file_name(paths.items[i]))));
}

static const char *suffix_of(const char *copy_path) {
    const char *suffix = SUFFIX_START;
    for (const char *at = copy_path; (at = strstr(at, SUFFIX_START)); at++)
        suffix = at;
    return suffix;
}

/* A copy is looked for under the database's present name. So a folder can be moved, and a
 * duplicate that someone makes to try things out does not reach the original's copy. */
UpgradeCopies upgrade_copies_find(Database *database, Arena *arena) {
    UpgradeCopies copies = {0};
    if (!database_has_table(database, "upgrade_copies"))
        return copies;
    Names recorded = database_run_names(database, "SELECT file FROM upgrade_copies ORDER BY rowid",
                                        NO_VALUES, arena);
    for (size_t i = 0; i < recorded.count; i++) {
        const char *path = text_format(arena, "%s%s", database->path, suffix_of(recorded.items[i]));
        bool found = file_exists(path);
        ARENA_PUSH(arena, copies.items, copies.count,
                   (UpgradeCopy){.path = found ? path : recorded.items[i], .found = found});
    }
    return copies;
}
