#include "base/file.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

static bool system_error(Error *error, const char *path, const char *action) {
    return error_in(error, path, "cannot %s: %s", action, strerror(errno));
}

void file_report_limits(void) {
    signal(SIGXFSZ, SIG_IGN);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_same(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

void file_remove(const char *path) {
    unlink(path);
}

double file_free_bytes(const char *path) {
    struct statvfs disk;
    return statvfs(path, &disk) == 0 ? (double)disk.f_bavail * (double)disk.f_frsize : 0;
}

static bool readable_size(const char *path, size_t *out_size, Error *error) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        system_error(error, path, "read this file");
        return error_hint(error, "check the path's spelling and the file's permissions");
    }
    if (!S_ISREG(status.st_mode)) {
        error_in(error, path, "this is %s, not a file",
                 S_ISDIR(status.st_mode) ? "a folder" : "a device or a pipe");
        return error_hint(error, "give the path of an ordinary file");
    }
    *out_size = (size_t)status.st_size;
    return true;
}

bool file_check_readable(const char *path, Error *error) {
    size_t size = 0;
    return readable_size(path, &size, error);
}

bool file_read(const char *path, size_t most_bytes, Arena *arena, Bytes *out, Error *error) {
    size_t size = 0;
    if (!readable_size(path, &size, error))
        return false;
    if (size > most_bytes) {
        error_in(error, path, "this file has %zu bytes, and the limit is %zu", size, most_bytes);
        return error_hint(error, "check that this is the file you meant");
    }
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return system_error(error, path, "read this file");
    char *bytes = ARENA_NEW(arena, char, size + 1);
    *out = (Bytes){bytes, fread(bytes, 1, size, stream)};
    bool ok = !ferror(stream) || system_error(error, path, "read this file");
    fclose(stream);
    return ok;
}

bool file_start(const char *path, Arena *arena, NewFile *out_file, Error *error) {
    struct stat status;
    bool special = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    *out_file = (NewFile){.path = path};
    if (!special)
        out_file->partial_path = text_format(arena, "%s.partial", path);
    out_file->stream = fopen(special ? path : out_file->partial_path, "wb");
    return out_file->stream || system_error(error, path, "write this file");
}

bool file_finish(NewFile *file, Error *error) {
    bool ok = !ferror(file->stream);
    ok = fclose(file->stream) == 0 && ok;
    file->stream = NULL;
    if (ok && (!file->partial_path || rename(file->partial_path, file->path) == 0))
        return true;
    system_error(error, file->path, "write this file");
    file_abandon(file);
    return false;
}

void file_abandon(NewFile *file) {
    if (file->stream)
        fclose(file->stream);
    if (file->partial_path)
        unlink(file->partial_path);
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

static bool make_one_folder(const char *path) {
    struct stat status;
    return (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) || mkdir(path, 0777) == 0;
}

bool file_make_folder(const char *path, Error *error) {
    Arena scratch = {0};
    char *prefix = text_format(&scratch, "%s/", path);
    bool ok = true;
    for (char *slash = strchr(prefix + 1, '/'); slash && ok; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        ok = make_one_folder(prefix) || system_error(error, prefix, "create this folder");
        *slash = '/';
    }
    arena_clear(&scratch);
    return ok;
}

bool file_lock(const char *path, FileLock *out_lock, Error *error) {
    int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return system_error(error, path, "open this file for writing");
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        if (errno == EWOULDBLOCK) {
            error_in(error, path, "another vistrial is recording to this file");
            error_hint(error, "let it finish, or give each station a file of its own");
        } else {
            system_error(error, path, "lock this file");
        }
        close(descriptor);
        return false;
    }
    *out_lock = (FileLock){descriptor, true};
    return true;
}

void file_unlock(FileLock *lock) {
    if (lock->held)
        close(lock->descriptor);
    lock->held = false;
}

char *path_beside(const char *file, const char *path, Arena *arena) {
    const char *slash = strrchr(file, '/');
    int folder_length = path[0] == '/' || !slash ? 0 : (int)(slash - file) + 1;
    char *joined = text_format(arena, "%.*s%s", folder_length, file, path);
    for (char *c = joined + folder_length; *c; c++)
        if (*c == '\\')
            *c = '/';
    return joined;
}

bool file_has_more_lines(const char *path, size_t most) {
    struct stat about;
    FILE *stream = stat(path, &about) == 0 && S_ISREG(about.st_mode) && (size_t)about.st_size > most
                       ? fopen(path, "rb")
                       : NULL;
    size_t feeds = 0;
    size_t returns = 0;
    char block[1 << 16];
    for (size_t size; stream && feeds <= most && returns <= most &&
                      (size = fread(block, 1, sizeof block, stream)) > 0;) {
        for (size_t i = 0; i < size; i++) {
            feeds += block[i] == '\n';
            returns += block[i] == '\r';
        }
    }
    if (stream)
        fclose(stream);
    return feeds > most || returns > most;
}
