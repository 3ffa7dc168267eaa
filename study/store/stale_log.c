/* The layouts are those of "Database File Format", sections 1.3 and 4.1, in SQLite's manual. */
#include "study/store/stale_log.h"

#include "base/file.h"
#include "base/folder.h"
#include "base/os/filesystem.h"

#include <sqlite3.h>
#include <string.h>

#define STAMP_MARK "vistrial commit:"
#define STALE_SUFFIX "-wal.stale"

enum { LOG_HEADER_BYTES = 32, FRAME_HEADER_BYTES = 24, STAMP_BYTES = 32, MAX_PAGE_BYTES = 65536 };

typedef struct {
    uint64_t previous, current; /* `previous` is 0 in the transaction that made the table */
} Stamp;

/* Those of the log's committed transactions. */
typedef struct {
    Stamp *items;
    size_t count;
    size_t page_bytes;
    size_t page; /* which holds the first, from 1 */
} LogStamps;

static uint32_t read_word(const uint8_t *bytes, bool big_endian) {
    uint32_t word = 0;
    for (int i = 0; i < 4; i++)
        word = word << 8 | bytes[big_endian ? i : 3 - i];
    return word;
}

static void add_to_checksum(uint32_t sum[2], const uint8_t *bytes, size_t size, bool big_endian) {
    for (size_t i = 0; i < size; i += 8) {
        sum[0] += read_word(bytes + i, big_endian) + sum[1];
        sum[1] += read_word(bytes + i + 4, big_endian) + sum[0];
    }
}

/* The table has one row, so its blob is the last thing in its page. */
static bool parse_stamp(const uint8_t end_of_page[STAMP_BYTES], Stamp *out_stamp) {
    memcpy(&out_stamp->previous, end_of_page + 16, 8);
    memcpy(&out_stamp->current, end_of_page + 24, 8);
    return memcmp(end_of_page, STAMP_MARK, strlen(STAMP_MARK)) == 0;
}

static LogStamps read_log(FILE *log, Arena *arena) {
    uint8_t header[LOG_HEADER_BYTES];
    if (fread(header, sizeof header, 1, log) != 1)
        return (LogStamps){0};
    LogStamps stamps = {.page_bytes = read_word(header + 8, true)};
    if (stamps.page_bytes < 512 || stamps.page_bytes > MAX_PAGE_BYTES || stamps.page_bytes % 512)
        return (LogStamps){0};
    bool big_endian = header[3] & 1;
    uint32_t sum[2] = {0};
    add_to_checksum(sum, header, 24, big_endian);
    size_t frame_bytes = FRAME_HEADER_BYTES + stamps.page_bytes;
    uint8_t *frame = ARENA_NEW(arena, uint8_t, frame_bytes);
    size_t committed = 0;
    while (fread(frame, frame_bytes, 1, log) == 1 && memcmp(frame + 8, header + 16, 8) == 0) {
        add_to_checksum(sum, frame, 8, big_endian);
        add_to_checksum(sum, frame + FRAME_HEADER_BYTES, stamps.page_bytes, big_endian);
        if (sum[0] != read_word(frame + 16, true) || sum[1] != read_word(frame + 20, true))
            break;
        Stamp stamp;
        if (parse_stamp(frame + frame_bytes - STAMP_BYTES, &stamp)) {
            stamps.page = stamps.count == 0 ? read_word(frame, true) : stamps.page;
            ARENA_PUSH(arena, stamps.items, stamps.count, stamp);
        }
        if (read_word(frame + 4, true) != 0)
            committed = stamps.count;
    }
    stamps.count = committed;
    return stamps;
}

static bool log_has_stamp(LogStamps stamps, uint64_t wanted) {
    for (size_t i = 0; i < stamps.count; i++)
        if (stamps.items[i].previous == wanted || stamps.items[i].current == wanted)
            return true;
    return false;
}

static bool read_stamp(sqlite3_file *file, size_t page, size_t page_bytes, Stamp *out_stamp) {
    uint8_t bytes[STAMP_BYTES] = {0};
    file->pMethods->xRead(file, bytes, STAMP_BYTES,
                          (sqlite3_int64)(page * page_bytes - STAMP_BYTES));
    return parse_stamp(bytes, out_stamp);
}

static bool log_continues_file(LogStamps stamps, sqlite3_file *file) {
    sqlite3_int64 size = 0;
    if (file->pMethods->xFileSize(file, &size) != SQLITE_OK)
        return true;
    Stamp stamp;
    bool found = read_stamp(file, stamps.page, stamps.page_bytes, &stamp);
    for (size_t page = 1; !found && page <= (size_t)size / stamps.page_bytes; page++)
        found = read_stamp(file, page, stamps.page_bytes, &stamp); /* rebuilding can move it */
    if (found)
        return log_has_stamp(stamps, stamp.current);
    /* The log may hold the upgrade from format 1, or an interrupted checkpoint may have been moving
     * the stamp. */
    uint8_t format[4] = {0};
    file->pMethods->xRead(file, format, sizeof format, 60);
    return size > 0 && (log_has_stamp(stamps, 0) || read_word(format, true) > 1);
}

/* The file is read through SQLite, because closing a descriptor of our own would drop the locks of
 * any other connection in this process. Opening it runs no statement, and so ignores the log. */
static bool has_stale_log(const char *path, const char *log_path, Arena *arena) {
    FILE *log = file_check_readable(log_path, &(Error){0}) ? fopen(log_path, "rb") : NULL;
    if (!log)
        return false;
    LogStamps stamps = read_log(log, arena);
    fclose(log);
    sqlite3 *sqlite = NULL;
    sqlite3_file *file = NULL;
    if (stamps.count > 0 && sqlite3_open_v2(path_literal(path, arena), &sqlite,
                                            SQLITE_OPEN_READONLY, NULL) == SQLITE_OK)
        sqlite3_file_control(sqlite, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&file);
    bool stale = file && file->pMethods && !log_continues_file(stamps, file);
    sqlite3_close(sqlite);
    return stale;
}

static bool rename_log(const char *path, const char *log_path, Arena *arena, Error *error) {
    const char *new_path = text_format(arena, "%s" STALE_SUFFIX, path);
    for (size_t number = 2; file_exists(new_path); number++)
        new_path = text_format(arena, "%s" STALE_SUFFIX ".%zu", path, number);
    if (!file_replace(log_path, new_path, error)) {
        error_in(error, log_path,
                 "this log belongs to another copy of the database, and cannot be renamed");
        return error_hint(error, "move it to another folder");
    }
    file_remove(text_format(arena, "%s-shm", path));
    fprintf(stderr,
            "note: %s belongs to another copy of the database, so it is not used. It has been "
            "renamed to %s.\n",
            path_file_name(log_path), path_file_name(new_path));
    return true;
}

bool stale_log_set_aside(const char *path, bool is_locked, Error *error) {
    Arena scratch = {0};
    path = path_absolute(path, &scratch);
    const char *log_path = text_format(&scratch, "%s-wal", path);
    bool ok = !has_stale_log(path, log_path, &scratch);
    if (!ok && !is_locked) {
        /* A running session can make its log seem stale, by changing both files as they are read.
         */
        FileLock lock = {0};
        OsFileLockResult result = os_file_lock(path, &lock.handle);
        lock.held = result == OS_FILE_LOCKED;
        ok = result == OS_FILE_LOCK_BUSY || !has_stale_log(path, log_path, &scratch) ||
             (lock.held && rename_log(path, log_path, &scratch, error));
        file_unlock(&lock);
    } else if (!ok) {
        ok = rename_log(path, log_path, &scratch, error);
    }
    arena_clear(&scratch);
    return ok;
}

Names stale_logs_find(const char *path, Arena *arena) {
    const char *folder = folder_of(path, arena);
    const char *start =
        text_format(arena, "%s" STALE_SUFFIX, path_file_name(path_absolute(path, arena)));
    Names names;
    Names found = {0};
    folder_list(folder, arena, &names);
    for (size_t i = 0; i < names.count; i++)
        if (strncmp(names.items[i], start, strlen(start)) == 0)
            names_add(&found, arena, text_format(arena, "%s/%s", folder, names.items[i]));
    return found;
}
