#include "base/file.h"

#include "base/os/filesystem.h"
#include "base/text.h"

#include <assert.h>
#include <errno.h>
#include <string.h>

static bool system_error(Error *error, const char *path, const char *action) {
    return error_in(error, path, "cannot %s: %s", action, strerror(errno));
}

bool file_exists(const char *path) {
    OsFileStatus status;
    return os_file_status(path, &status);
}

bool file_same(const char *first, const char *second) {
    return os_file_same(first, second);
}

void file_remove(const char *path) {
    os_file_remove(path);
}

unsigned file_permissions(const char *path) {
    OsFileStatus status;
    return os_file_status(path, &status) ? status.permissions : OS_PERMISSIONS_PRIVATE;
}

bool file_create(const char *path, unsigned permissions, Error *error) {
    return os_file_create(path, permissions) || system_error(error, path, "create this file");
}

bool file_replace(const char *from, const char *to, Error *error) {
    Arena scratch = {0};
    const char *folder = path_beside(to, ".", &scratch);
    bool ok = (os_file_sync(from) && os_file_rename(from, to) && os_folder_sync(folder)) ||
              system_error(error, to, "write this file");
    arena_clear(&scratch);
    return ok;
}

double file_free_bytes(const char *path) {
    double bytes = 0;
    return os_disk_free_bytes(path, &bytes) ? bytes : 0;
}

static bool readable_size(const char *path, size_t *out_size, Error *error) {
    OsFileStatus status;
    if (!os_file_status(path, &status) || !os_file_is_readable(path)) {
        system_error(error, path, "read this file");
        return error_hint(error, "check the path's spelling and the file's permissions");
    }
    if (status.kind != OS_FILE_ORDINARY) {
        error_in(error, path, "this is %s, not a file",
                 status.kind == OS_FILE_FOLDER ? "a folder" : "a device or a pipe");
        return error_hint(error, "give the path of an ordinary file");
    }
    *out_size = status.size;
    return true;
}

bool file_check_readable(const char *path, Error *error) {
    size_t size = 0;
    return readable_size(path, &size, error);
}

bool file_read(const char *path, size_t max_bytes, Arena *arena, Bytes *out_bytes, Error *error) {
    size_t size = 0;
    if (!readable_size(path, &size, error))
        return false;
    if (size > max_bytes) {
        error_in(error, path, "this file has %zu bytes, and the limit is %zu", size, max_bytes);
        return error_hint(error, "check that this is the file you meant");
    }
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return system_error(error, path, "read this file");
    char *bytes = ARENA_NEW(arena, char, size + 1);
    *out_bytes = (Bytes){.bytes = bytes, .size = fread(bytes, 1, size, stream)};
    bool ok = !ferror(stream) || system_error(error, path, "read this file");
    fclose(stream);
    return ok;
}

bool file_start(const char *path, Arena *arena, NewFile *out_file, Error *error) {
    bool special = os_file_is_special(path);
    *out_file = (NewFile){.path = path};
    if (!special)
        out_file->partial_path = text_format(arena, "%s.partial", path);
    out_file->stream = fopen(special ? path : out_file->partial_path, "wb");
    return out_file->stream || system_error(error, path, "write this file");
}

bool file_finish(NewFile *file, Error *error) {
    assert(file->stream);
    bool ok = !ferror(file->stream);
    ok = fclose(file->stream) == 0 && ok;
    file->stream = NULL;
    if (!ok)
        system_error(error, file->path, "write this file");
    else if (file->partial_path)
        ok = file_replace(file->partial_path, file->path, error);
    if (!ok)
        file_abandon(file);
    return ok;
}

void file_abandon(NewFile *file) {
    if (file->stream)
        fclose(file->stream);
    if (file->partial_path)
        os_file_remove(file->partial_path);
    *file = (NewFile){0};
}

bool file_write(const char *path, Bytes bytes, Error *error) {
    Arena scratch = {0};
    NewFile file;
    bool ok = file_start(path, &scratch, &file, error);
    if (ok) {
        fwrite(bytes.bytes, 1, bytes.size, file.stream);
        ok = file_finish(&file, error);
    }
    arena_clear(&scratch);
    return ok;
}

static bool make_one_folder(const char *path, Arena *scratch) {
    OsFileStatus status;
    return (os_file_status(path, &status) && status.kind == OS_FILE_FOLDER) ||
           (os_folder_create(path) && os_folder_sync(path_beside(path, ".", scratch)));
}

bool file_make_folder(const char *path, Error *error) {
    Arena scratch = {0};
    char *prefix = text_format(&scratch, "%s/", path);
    bool ok = true;
    for (char *slash = strchr(prefix + 1, '/'); slash && ok; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        ok = make_one_folder(prefix, &scratch) || system_error(error, prefix, "create this folder");
        *slash = '/';
    }
    arena_clear(&scratch);
    return ok;
}

bool file_lock(const char *path, FileLock *out_lock, Error *error) {
    intptr_t handle = 0;
    OsFileLockResult result = os_file_lock(path, &handle);
    if (result == OS_FILE_LOCK_CANNOT_OPEN)
        return system_error(error, path, "open this file for writing");
    if (result == OS_FILE_LOCK_FAILED)
        return system_error(error, path, "lock this file");
    if (result == OS_FILE_LOCK_BUSY) {
        error_in(error, path, "another vistrial is recording to this file");
        return error_hint(error, "let it finish, or give each station a file of its own");
    }
    *out_lock = (FileLock){.handle = handle, .held = true};
    return true;
}

void file_unlock(FileLock *lock) {
    if (lock->held)
        os_file_unlock(lock->handle);
    lock->held = false;
}

char *path_beside(const char *file, const char *path, Arena *arena) {
    size_t folder_length = os_path_is_absolute(path) ? 0 : os_path_folder_length(file);
    char *joined = text_format(arena, "%.*s%s", (int)folder_length, file, path);
    for (char *c = joined + folder_length; *c; c++)
        if (*c == '\\')
            *c = '/';
    return joined;
}

const char *path_file_name(const char *path) {
    return path + os_path_folder_length(path);
}

char *path_literal(const char *path, Arena *arena) {
    return text_format(arena, "%s%s", os_path_literal_prefix(path), path);
}

bool file_has_more_lines(const char *path, size_t max_lines) {
    OsFileStatus status;
    if (!os_file_status(path, &status) || status.kind != OS_FILE_ORDINARY ||
        status.size <= max_lines)
        return false;
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    size_t line_feeds = 0;
    size_t carriage_returns = 0;
    bool more = false;
    char block[1 << 16];
    for (size_t size; !more && (size = fread(block, 1, sizeof block, stream)) > 0;) {
        for (size_t i = 0; i < size; i++) {
            line_feeds += block[i] == '\n';
            carriage_returns += block[i] == '\r';
        }
        more = line_feeds > max_lines || carriage_returns > max_lines;
    }
    fclose(stream);
    return more;
}
