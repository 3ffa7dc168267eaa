/* Keeps a connection's temporary files in its database's folder. They hold personal data when
 * SQLite sorts rows, rebuilds the file or shows an older format, and it would put them in the
 * system's folder for temporary files. They lose their names as soon as they are open. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    const char *vfs_name;    /* for sqlite3_open_v2 */
    bool folder_is_writable; /* if it is not, the connection must use memory instead */
} TemporaryFiles;

TemporaryFiles temporary_files_create(const char *database_path, Arena *arena);

/* After the connection is closed, and before the arena is cleared. */
void temporary_files_destroy(TemporaryFiles *files);
