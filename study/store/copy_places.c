#include "study/store/copy_places.h"

#include "base/folder.h"
#include "base/os/process.h"
#include "study/store/verified_copy.h"

#include <ctype.h>
#include <sha2.h>
#include <stdlib.h>
#include <string.h>

CopyPlace copy_place_make(const Database *database, const char *kind, const char *folder,
                          Arena *arena) {
    const char *beside = folder_of(database->path, arena);
    const char *name = path_file_name(path_absolute(database->path, arena));
    const char *stem =
        text_format(arena, "%.*s", (int)strlen(name) - (text_ends_with(name, ".db") ? 3 : 0), name);
    CopyPlace place = {.kind = kind, .original = text_format(arena, "%s/%s", beside, name)};
    if (folder) {
        const char *station =
            text_format(arena, "%s:%s", os_process_computer_name().chars, place.original);
        char hash[SHA256_DIGEST_STRING_LENGTH];
        SHA256Data((const uint8_t *)station, strlen(station), hash);
        place.prefix =
            text_format(arena, "%s/%s-%.6s-%s-", path_absolute(folder, arena), stem, hash, kind);
    } else if (text_equal(kind, "backup")) {
        place.prefix = text_format(arena, "%s/%s-backups/%s-", beside, stem, stem);
    } else {
        place.prefix = text_format(arena, "%s/%s-%s-", beside, stem, kind);
    }
    return place;
}

void copy_place_record(Database *database, CopyPlace place) {
    database_run(database,
                 "INSERT OR IGNORE INTO copy_places (prefix, kind, original, erasure_due) VALUES "
                 "(?, ?, ?, ?)",
                 VALUES(TEXT(place.prefix), TEXT(place.kind), TEXT(place.original),
                        INTEGER(place.erasure_due)));
}

CopyPlaces copy_places_load(Database *database, Arena *arena) {
    CopyPlaces places = {0};
    if (!database_has_table(database, "copy_places"))
        return places;
    sqlite3_stmt *row =
        database_query(database, "SELECT * FROM copy_places ORDER BY rowid", NO_VALUES);
    while (database_next(database, row))
        ARENA_PUSH(arena, places.items, places.count,
                   (CopyPlace){.prefix = text_copy(arena, row_text(row, "prefix")),
                               .kind = text_copy(arena, row_text(row, "kind")),
                               .original = text_copy(arena, row_text(row, "original")),
                               .second_folder = row_flag(row, "second_folder"),
                               .erasure_due = row_flag(row, "erasure_due")});
    return places;
}

void copy_places_merge(Database *from, Database *into) {
    Arena scratch = {0};
    CopyPlaces places = copy_places_load(from, &scratch);
    for (size_t i = 0; i < places.count; i++)
        copy_place_record(into, places.items[i]);
    arena_clear(&scratch);
}

bool copy_place_belongs_to(CopyPlace place, const Database *database) {
    return !file_exists(place.original) || file_same(place.original, database->path);
}

/* `rest` is what follows the prefix, as in 0012-2031-05-17.db. */
static bool parse_name(const char *rest, Arena *arena, CopyFile *out_file) {
    static const char pattern[] = "-0000-00-00.db";
    size_t digits = strspn(rest, "0123456789");
    if (digits < 4 || digits > 9)
        return false;
    const char *end = rest + digits;
    for (const char *wanted = pattern; *wanted; wanted++, end++)
        if (*wanted == '0' ? !isdigit((unsigned char)*end) : *end != *wanted)
            return false;
    *out_file = (CopyFile){.number = strtoul(rest, NULL, 10),
                           .date = text_format(arena, "%.10s", rest + digits + 1),
                           .is_partial = text_equal(end, PARTIAL_COPY_SUFFIX)};
    return out_file->is_partial || *end == '\0';
}

static int compare_newest_first(const void *first, const void *second) {
    const CopyFile *a = first;
    const CopyFile *b = second;
    return (a->number < b->number) - (a->number > b->number);
}

CopyFiles copy_place_files(CopyPlace place, Arena *arena) {
    const char *start = path_file_name(place.prefix);
    Names names;
    CopyFiles files = {.has_folder =
                           folder_list(path_beside(place.prefix, ".", arena), arena, &names)};
    for (size_t i = 0; i < names.count; i++) {
        CopyFile file;
        if (strncmp(names.items[i], start, strlen(start)) != 0 ||
            !parse_name(names.items[i] + strlen(start), arena, &file))
            continue;
        file.path = text_format(arena, "%s%s", place.prefix, names.items[i] + strlen(start));
        ARENA_PUSH(arena, files.items, files.count, file);
    }
    if (files.count > 0)
        qsort(files.items, files.count, sizeof *files.items, compare_newest_first);
    return files;
}

/* SQLite has the calendar. The study's own connection may be unusable during a rescue. */
static const char *date_of_today(Arena *arena) {
    sqlite3 *sqlite = NULL;
    sqlite3_stmt *row = NULL;
    sqlite3_open(":memory:", &sqlite);
    sqlite3_prepare_v2(sqlite, "SELECT date('now', 'localtime')", -1, &row, NULL);
    const char *date =
        sqlite3_step(row) == SQLITE_ROW ? (const char *)sqlite3_column_text(row, 0) : NULL;
    date = text_copy(arena, date ? date : "0000-00-00");
    sqlite3_finalize(row);
    sqlite3_close(sqlite);
    return date;
}

const char *copy_place_next_path(CopyPlace place, Arena *arena) {
    CopyFiles files = copy_place_files(place, arena);
    return text_format(arena, "%s%04zu-%s.db", place.prefix,
                       files.count > 0 ? files.items[0].number + 1 : 1, date_of_today(arena));
}
