/* Files, folders and paths. Errors name the path and the system's reason. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

typedef struct {
    const char *bytes; /* followed by a NUL */
    size_t size;
} Bytes;

/* Makes a write past a size limit fail like one to a full disk, instead of ending the program. */
void file_report_limits(void);

bool file_exists(const char *path);
bool file_same(const char *a, const char *b);
void file_remove(const char *path);

/* On the disk that holds this file; 0 if that cannot be told. */
double file_free_bytes(const char *path);

/* Fails unless `path` is an ordinary local file that can be read. */
bool file_check_readable(const char *path, Error *error);

/* Counts line ends of either kind, in little memory. False if the file cannot be read. */
bool file_has_more_lines(const char *path, size_t most);

/* Refuses a file above `most_bytes` before reading it. */
bool file_read(const char *path, size_t most_bytes, Arena *arena, Bytes *out, Error *error);

/* A file that appears under its name only once it is whole. */
typedef struct {
    FILE *stream;
    const char *path;
    const char *partial_path; /* NULL for a device or a pipe, which is written directly */
} NewFile;

bool file_start(const char *path, Arena *arena, NewFile *out_file, Error *error);
bool file_finish(NewFile *file, Error *error);
void file_abandon(NewFile *file);
bool file_write(const char *path, Bytes bytes, Error *error);

/* Creates the folder and any missing parents. */
bool file_make_folder(const char *path, Error *error);

/* An advisory lock that dies with the process. Creates the file if there is none. */
typedef struct {
    int descriptor;
    bool held;
} FileLock;

bool file_lock(const char *path, FileLock *out_lock, Error *error);
void file_unlock(FileLock *lock);

/* `path` as seen from the folder that holds `file`. Backslashes are read as slashes. */
char *path_beside(const char *file, const char *path, Arena *arena);
