#include "study/store/file_watch.h"

#include "base/file.h"
#include "base/text.h"

#include <string.h>

static bool is_same_file(OsFileStatus a, OsFileStatus b) {
    return a.volume == b.volume && a.number == b.number;
}

static bool log_is_in_place(const FileWatch *watch) {
    OsFileStatus now;
    return os_file_status(watch->log_path, &now) && is_same_file(now, watch->log);
}

FileWatch file_watch_start(const char *path, const char *log_path) {
    FileWatch watch = {.path = path, .log_path = log_path};
    os_file_status(path, &watch.file);
    if (log_path)
        os_file_status(log_path, &watch.log);
    return watch;
}

FileChange file_watch_change(const FileWatch *watch) {
    OsFileStatus now;
    if (!watch->path)
        return FILE_UNCHANGED;
    if (!os_file_status(watch->path, &now))
        return FILE_GONE;
    if (!is_same_file(now, watch->file))
        return FILE_REPLACED;
    if (now.size != watch->file.size || now.modified_utc_ns != watch->file.modified_utc_ns)
        return FILE_OVERWRITTEN;
    return !watch->log_path || log_is_in_place(watch) ? FILE_UNCHANGED : FILE_LOG_GONE;
}

bool file_watch_check(const FileWatch *watch, Error *error) {
    static const char *const changes[] = {[FILE_GONE] = "was deleted or moved",
                                          [FILE_REPLACED] = "was replaced by another file",
                                          [FILE_OVERWRITTEN] = "was written to by another program",
                                          [FILE_LOG_GONE] = "lost its -wal file"};
    FileChange change = file_watch_change(watch);
    if (change == FILE_UNCHANGED)
        return true;
    error_set(error, "%s %s while it was in use", watch->path, changes[change]);
    return error_hint(error, "start vistrial again with the file or its latest backup, in a local "
                             "folder that nothing keeps in sync");
}

void file_watch_accept_writes(FileWatch *watch) {
    OsFileStatus now;
    if (watch->path && os_file_status(watch->path, &now) && is_same_file(now, watch->file))
        watch->file = now;
}

void file_watch_remove_log(const FileWatch *watch) {
    OsFileStatus now;
    if (os_file_status(watch->log_path, &now) && !is_same_file(now, watch->log))
        return;
    Arena scratch = {0};
    int length = (int)(strlen(watch->log_path) - strlen("-wal"));
    file_remove(watch->log_path);
    file_remove(text_format(&scratch, "%.*s-shm", length, watch->log_path));
    arena_clear(&scratch);
}
