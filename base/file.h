/* Files, folders and paths. Errors name the path and the system's reason. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

#include <stdint.h>

typedef struct {
    const char *bytes; /* followed by a NUL */
    size_t size;
} Bytes;

bool file_exists(const char *path);

/* True if both paths exist and lead to one file. */
bool file_same(const char *first, const char *second);

/* Does nothing if there is no such file, or it cannot be removed. */
void file_remove(const char *path);

/* Who may read and write the file; only its owner, if that cannot be told. */
unsigned file_permissions(const char *path);

/* Creates an empty file, or empties one, with the permissions of another. Use it for a copy of
 * personal data, which must be no more readable than its original. */
bool file_create(const char *path, unsigned permissions, Error *error);

/* Renames a file that nobody has open, and replaces any at `to`. After a crash or a power cut, `to`
 * is either what it was or the whole new file. Both must be in one folder. */
bool file_replace(const char *from, const char *to, Error *error);

/* On the disk that holds this file; 0 if that cannot be told. */
double file_free_bytes(const char *path);

/* Fails unless `path` is an ordinary local file that can be read. */
bool file_check_readable(const char *path, Error *error);

/* Counts line ends (LF or CR) without holding the file in memory. False if the file cannot be read.
 */
bool file_has_more_lines(const char *path, size_t max_lines);

/* Refuses a file above `max_bytes` before reading it. */
bool file_read(const char *path, size_t max_bytes, Arena *arena, Bytes *out_bytes, Error *error);

/* A file that appears under its name only once it is complete and on the disk. Call file_start,
 * write to the stream, and end with file_finish or file_abandon. */
typedef struct {
    FILE *stream;
    const char *path;
    const char *partial_path; /* NULL for a link, a device or a pipe, which is written directly */
} NewFile;

bool file_start(const char *path, Arena *arena, NewFile *out_file, Error *error);
bool file_finish(NewFile *file, Error *error);
void file_abandon(NewFile *file);
bool file_write(const char *path, Bytes bytes, Error *error);

/* Creates the folder and any missing parents. */
bool file_make_folder(const char *path, Error *error);

/* An advisory lock that is released when the process ends. Creates the file if there is none. */
typedef struct {
    intptr_t handle;
    bool held;
} FileLock;

bool file_lock(const char *path, FileLock *out_lock, Error *error);
void file_unlock(FileLock *lock);

/* `path` as seen from the folder that holds `file`. Backslashes are read as slashes. */
char *path_beside(const char *file, const char *path, Arena *arena);

/* What follows the path's folders. It points into `path`. */
const char *path_file_name(const char *path);

/* A path to the same file that no library takes for a special name, such as SQLite's ":memory:" or
 * GDAL's "/vsicurl/...". */
char *path_literal(const char *path, Arena *arena);
