#include "study/store/temporary_files.h"

#include "base/folder.h"

#include <inttypes.h>
#include <sqlite3.h>
#include <string.h>

/* A copy of the default VFS, with another xOpen. */
typedef struct {
    sqlite3_vfs vfs;
    sqlite3_vfs *parent;
    const char *folder;
} FolderVfs;

enum { FILE_NAME_ROOM = 40 };

static int open_file(sqlite3_vfs *vfs, const char *path, sqlite3_file *file, int flags,
                     int *out_flags) {
    const FolderVfs *self = (const FolderVfs *)vfs;
    sqlite3_vfs *parent = self->parent;
    if (path)
        return parent->xOpen(parent, path, file, flags, out_flags);
    /* The path must last until the file is closed, so it goes behind the parent's struct. */
    char *own_path = (char *)file + parent->szOsFile;
    size_t room = (size_t)(vfs->szOsFile - parent->szOsFile);
    uint64_t number = 0;
    sqlite3_randomness(sizeof number, &number);
    memset(own_path, 0, room);
    snprintf(own_path, room, "%s/.vistrial-%016" PRIx64, self->folder, number);
    return parent->xOpen(parent, own_path, file, flags & ~SQLITE_OPEN_URI, out_flags);
}

TemporaryFiles temporary_files_create(const char *database_path, Arena *arena) {
    FolderVfs *self = ARENA_NEW(arena, FolderVfs, 1);
    self->parent = sqlite3_vfs_find(NULL);
    self->folder = folder_of(database_path, arena);
    self->vfs = *self->parent;
    self->vfs.zName = text_format(arena, "vistrial-%p", (void *)self);
    self->vfs.szOsFile += (int)(strlen(self->folder) / 8 * 8) + FILE_NAME_ROOM;
    self->vfs.xOpen = open_file;
    sqlite3_vfs_register(&self->vfs, false);
    return (TemporaryFiles){.vfs_name = self->vfs.zName,
                            .folder_is_writable = folder_is_writable(self->folder)};
}

void temporary_files_destroy(TemporaryFiles *files) {
    sqlite3_vfs_unregister(sqlite3_vfs_find(files->vfs_name));
    *files = (TemporaryFiles){0};
}
