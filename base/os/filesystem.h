/* The system's files, folders and paths. Paths are UTF-8. A function that fails returns false and
 * leaves the reason in `errno`; base/file.h adds the messages, and is what other code should use.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { OS_FILE_ORDINARY, OS_FILE_FOLDER, OS_FILE_OTHER } OsFileKind;

enum { OS_PERMISSIONS_PRIVATE = 0600 };

typedef struct {
    OsFileKind kind;
    size_t size; /* in bytes */
    int64_t modified_utc_ns;
    unsigned permissions;    /* who may read and write it, in a form of the system's own */
    uint64_t volume, number; /* together they identify the file, whatever its name */
} OsFileStatus;

/* Describes what the path leads to, through any symbolic link. */
bool os_file_status(const char *path, OsFileStatus *out_status);

/* True if the name is taken by something that os_file_rename should not replace: a symbolic link,
 * a folder, a device or a pipe. */
bool os_file_is_special(const char *path);

bool os_file_is_readable(const char *path);
bool os_folder_is_writable(const char *path);

/* True if both paths exist and lead to one file. */
bool os_file_same(const char *first, const char *second);

/* Creates an empty file, or empties one, and gives it the permissions of an OsFileStatus. */
bool os_file_create(const char *path, unsigned permissions);

/* If `to` exists, it is replaced in one step. */
bool os_file_rename(const char *from, const char *to);
bool os_file_remove(const char *path);

/* Returns once the file's contents, or the folder's list of names, are on the disk. */
bool os_file_sync(const char *path);
bool os_folder_sync(const char *path);

/* Calls `visit` with each name in the folder but "." and "..", in no particular order. */
bool os_folder_list(const char *path, void (*visit)(void *context, const char *name),
                    void *context);

/* The parent must exist. */
bool os_folder_create(const char *path);

/* Fails unless the folder is empty. */
bool os_folder_remove(const char *path);

/* What this user may still write to the disk that holds `path`. */
bool os_disk_free_bytes(const char *path, double *out_bytes);

typedef enum {
    OS_FILE_LOCKED,
    OS_FILE_LOCK_BUSY, /* someone else holds it */
    OS_FILE_LOCK_CANNOT_OPEN,
    OS_FILE_LOCK_FAILED,
} OsFileLockResult;

/* Takes an exclusive advisory lock without waiting, and creates the file if there is none. The
 * lock does not hinder reading or writing, and is released when the process ends. */
OsFileLockResult os_file_lock(const char *path, intptr_t *out_handle);
void os_file_unlock(intptr_t handle);

bool os_path_is_absolute(const char *path);

/* The absolute path of something that exists, without symbolic links. The caller frees it. NULL on
 * failure. */
char *os_path_resolve(const char *path);

/* The length of the path's folders, with the last separator; 0 for a bare name. */
size_t os_path_folder_length(const char *path);

/* What to put before a path so that it names the same file, but no longer begins like a URL or
 * like one of a library's special names. */
const char *os_path_literal_prefix(const char *path);
