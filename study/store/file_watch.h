/* Notices when another program deletes, moves, replaces or overwrites an open database or its
 * write-ahead log. SQLite does not, and would go on writing to a file that nobody can open again.
 */
#pragma once

#include "base/error.h"
#include "base/os/filesystem.h"

/* `{0}` watches nothing, and sees no change. */
typedef struct {
    const char *path, *log_path;
    OsFileStatus file, log;
} FileWatch;

typedef enum {
    FILE_UNCHANGED,
    FILE_GONE,        /* deleted or moved */
    FILE_REPLACED,    /* another file has its name */
    FILE_OVERWRITTEN, /* in place, so its contents are lost even to those who have it open */
    FILE_LOG_GONE,
} FileChange;

/* Both files must exist, and the paths must outlive the watch. `log_path` may be NULL. */
FileWatch file_watch_start(const char *path, const char *log_path);

FileChange file_watch_change(const FileWatch *watch);

/* Fails if there has been a change, and says which. */
bool file_watch_check(const FileWatch *watch, Error *error);

/* Call this after each checkpoint, which is the only time that we write to the file itself. */
void file_watch_accept_writes(FileWatch *watch);

/* Removes the log and its index, unless the log's name has gone to another file. */
void file_watch_remove_log(const FileWatch *watch);
