#include "base/os/filesystem.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

bool os_file_status(const char *path, OsFileStatus *out_status) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    *out_status = (OsFileStatus){.kind = OS_FILE_OTHER,
                                 .size = (size_t)status.st_size,
                                 .modified_utc_ns = (int64_t)status.st_mtim.tv_sec * 1000000000 +
                                                    status.st_mtim.tv_nsec,
                                 .permissions = status.st_mode & 0666,
                                 .volume = status.st_dev,
                                 .number = status.st_ino};
    if (S_ISREG(status.st_mode))
        out_status->kind = OS_FILE_ORDINARY;
    else if (S_ISDIR(status.st_mode))
        out_status->kind = OS_FILE_FOLDER;
    return true;
}

bool os_file_is_special(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

bool os_file_is_readable(const char *path) {
    return access(path, R_OK) == 0;
}

bool os_folder_is_writable(const char *path) {
    return access(path, W_OK | X_OK) == 0;
}

bool os_file_same(const char *first, const char *second) {
    struct stat first_status;
    struct stat second_status;
    return stat(first, &first_status) == 0 && stat(second, &second_status) == 0 &&
           first_status.st_dev == second_status.st_dev &&
           first_status.st_ino == second_status.st_ino;
}

bool os_file_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

bool os_file_remove(const char *path) {
    return unlink(path) == 0;
}

static void close_keeping_errno(int descriptor) {
    int reason = errno;
    close(descriptor);
    errno = reason;
}

bool os_file_create(const char *path, unsigned permissions) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, permissions);
    if (descriptor < 0)
        return false;
    /* The FAT of a memory stick has one mode for all files, and can refuse any change of it. */
    struct stat created;
    bool ok = fstat(descriptor, &created) == 0 &&
              ((created.st_mode & 0666) == permissions || fchmod(descriptor, permissions) == 0);
    close_keeping_errno(descriptor);
    return ok;
}

bool os_file_sync(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool ok = fsync(descriptor) == 0;
    close_keeping_errno(descriptor);
    return ok;
}

bool os_folder_sync(const char *path) {
    /* Some network file systems cannot sync a folder, and say so with EINVAL. */
    return os_file_sync(path) || errno == EINVAL;
}

bool os_folder_list(const char *path, void (*visit)(void *context, const char *name),
                    void *context) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            visit(context, entry->d_name);
    closedir(folder);
    return true;
}

bool os_folder_create(const char *path) {
    return mkdir(path, 0777) == 0;
}

bool os_folder_remove(const char *path) {
    return rmdir(path) == 0;
}

bool os_disk_free_bytes(const char *path, double *out_bytes) {
    struct statvfs disk;
    if (statvfs(path, &disk) != 0)
        return false;
    *out_bytes = (double)disk.f_bavail * (double)disk.f_frsize;
    return true;
}

OsFileLockResult os_file_lock(const char *path, intptr_t *out_handle) {
    int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return OS_FILE_LOCK_CANNOT_OPEN;
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        close_keeping_errno(descriptor);
        return errno == EWOULDBLOCK ? OS_FILE_LOCK_BUSY : OS_FILE_LOCK_FAILED;
    }
    *out_handle = descriptor;
    return OS_FILE_LOCKED;
}

void os_file_unlock(intptr_t handle) {
    close((int)handle);
}

bool os_path_is_absolute(const char *path) {
    return path[0] == '/';
}

char *os_path_resolve(const char *path) {
    return realpath(path, NULL);
}

size_t os_path_folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

const char *os_path_literal_prefix(const char *path) {
    return os_path_is_absolute(path) ? "/." : "./";
}
