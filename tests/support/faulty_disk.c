#include "support/faulty_disk.h"

#include "base/file.h"
#include "base/folder.h"

#include <gsl/gsl_randist.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SECTOR_BYTES = 512 };

/* With no bytes, it truncates the file to `offset`. */
typedef struct {
    size_t offset, size;
    const char *bytes;
} Write;

typedef struct {
    char *bytes; /* as of the last sync */
    size_t size;
    Write *unsynced;
    size_t unsynced_count;
} Contents;

/* Contents are NULL where there is no file of that name. */
typedef struct {
    const char *path, *folder;
    Contents *now, *synced;
} Name;

/* A creation has only `to`, a deletion only `from`, and a renaming both. */
typedef struct {
    Name *from, *to;
    Contents *contents;
    bool is_synced;
} FolderChange;

static struct {
    bool started;
    DiskFault fault;
    size_t operations;
    Arena arena;
    Name **names;
    size_t name_count;
    FolderChange *changes;
    size_t change_count;
    sqlite3_vfs vfs, *parent;
} disk;

static void apply_write(Contents *contents, Write write) {
    size_t end = write.offset + write.size;
    if (end > contents->size) {
        contents->bytes = arena_reserve(&disk.arena, contents->bytes, end, 1);
        memset(contents->bytes + contents->size, 0, end - contents->size);
    }
    if (write.bytes)
        memcpy(contents->bytes + write.offset, write.bytes, write.size);
    if (!write.bytes || end > contents->size)
        contents->size = end;
}

static void apply_change(FolderChange *change) {
    if (change->from)
        change->from->synced = NULL;
    if (change->to)
        change->to->synced = change->contents;
    change->is_synced = true;
}

/* A file that is there when it is first met counts as synced. */
static Name *name_of(const char *path) {
    const char *folder = folder_of(path, &disk.arena);
    path = text_format(&disk.arena, "%s/%s", folder, path_file_name(path));
    for (size_t i = 0; i < disk.name_count; i++)
        if (text_equal(disk.names[i]->path, path))
            return disk.names[i];
    Name *name = ARENA_NEW(&disk.arena, Name, 1);
    *name = (Name){.path = path, .folder = folder};
    Bytes bytes;
    if (file_exists(path) && file_read(path, SIZE_MAX, &disk.arena, &bytes, &(Error){0})) {
        name->now = name->synced = ARENA_NEW(&disk.arena, Contents, 1);
        apply_write(name->now, (Write){.size = bytes.size, .bytes = bytes.bytes});
    }
    ARENA_PUSH(&disk.arena, disk.names, disk.name_count, name);
    return name;
}

static void change_folder(Name *from, Name *to) {
    Contents *contents = from ? from->now : ARENA_NEW(&disk.arena, Contents, 1);
    if (!contents)
        return;
    if (from)
        from->now = NULL;
    if (to)
        to->now = contents;
    ARENA_PUSH(&disk.arena, disk.changes, disk.change_count,
               (FolderChange){.from = from, .to = to, .contents = contents});
}

static void sync_folder(const char *folder) {
    for (size_t i = 0; i < disk.change_count && !disk.fault.ignores_syncs; i++) {
        FolderChange *change = &disk.changes[i];
        if (!change->is_synced &&
            text_equal((change->to ? change->to : change->from)->folder, folder))
            apply_change(change);
    }
}

static void sync_contents(Contents *contents) {
    if (!contents || disk.fault.ignores_syncs)
        return;
    for (size_t i = 0; i < contents->unsynced_count; i++)
        apply_write(contents, contents->unsynced[i]);
    contents->unsynced_count = 0;
}

static void keep_some_sectors(Contents *contents, Write write) {
    for (size_t done = 0, size = 0; done < write.size; done += size) {
        size = SECTOR_BYTES - (write.offset + done) % SECTOR_BYTES;
        size = size < write.size - done ? size : write.size - done;
        if (gsl_rng_uniform_int(disk.fault.random, 2))
            apply_write(
                contents,
                (Write){.offset = write.offset + done, .size = size, .bytes = write.bytes + done});
    }
}

static void keep_some_writes(Contents *contents) {
    gsl_rng *random = disk.fault.random;
    double share_kept = (double)gsl_rng_uniform_int(random, 5) / 4;
    if (contents->unsynced_count > 1)
        gsl_ran_shuffle(random, contents->unsynced, contents->unsynced_count, sizeof(Write));
    for (size_t i = 0; i < contents->unsynced_count; i++) {
        if (gsl_rng_uniform(random) < share_kept)
            apply_write(contents, contents->unsynced[i]);
        else if (gsl_rng_uniform_int(random, 4) == 0)
            keep_some_sectors(contents, contents->unsynced[i]);
    }
    contents->unsynced_count = 0;
}

static void cut_power(void) {
    for (size_t i = 0; i < disk.change_count; i++)
        if (!disk.changes[i].is_synced && gsl_rng_uniform_int(disk.fault.random, 2))
            apply_change(&disk.changes[i]);
    for (size_t i = 0; i < disk.name_count; i++) {
        const Name *name = disk.names[i];
        unlink(name->path);
        unlink(text_format(&disk.arena, "%s-shm", name->path));
        if (!name->synced)
            continue;
        keep_some_writes(name->synced);
        FILE *file = fopen(name->path, "wb");
        if (!file)
            abort();
        if (name->synced->size > 0)
            fwrite(name->synced->bytes, 1, name->synced->size, file);
        fclose(file);
    }
}

_Noreturn void faulty_disk_fail(void) {
    if (disk.fault.cuts_power)
        cut_power();
    raise(SIGKILL);
    abort();
}

/* Comes before each operation. True if the operation must be kept track of. */
static bool count_operation(void) {
    if (disk.started && disk.operations++ == disk.fault.operations)
        faulty_disk_fail();
    return disk.started && disk.fault.cuts_power;
}

size_t faulty_disk_operations_done(void) {
    return disk.operations;
}

/* It lies behind the parent VFS's struct. The methods are the parent's, but for three. */
typedef struct {
    sqlite3_io_methods methods;
    const sqlite3_io_methods *parent;
    Contents *contents;
    const char *folder_to_sync; /* SQLite syncs a new journal's folder with its first sync */
} OpenFile;

static OpenFile *open_file_of(sqlite3_file *file) {
    return (OpenFile *)(void *)((char *)file + disk.parent->szOsFile);
}

static int write_file(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 offset) {
    OpenFile *open = open_file_of(file);
    if (count_operation())
        ARENA_PUSH(&disk.arena, open->contents->unsynced, open->contents->unsynced_count,
                   (Write){.offset = (size_t)offset,
                           .size = (size_t)size,
                           .bytes = memcpy(ARENA_NEW(&disk.arena, char, size), bytes, size)});
    return open->parent->xWrite(file, bytes, size, offset);
}

static int truncate_file(sqlite3_file *file, sqlite3_int64 size) {
    OpenFile *open = open_file_of(file);
    if (count_operation())
        ARENA_PUSH(&disk.arena, open->contents->unsynced, open->contents->unsynced_count,
                   (Write){.offset = (size_t)size});
    return open->parent->xTruncate(file, size);
}

static int sync_file(sqlite3_file *file, int flags) {
    (void)flags;
    OpenFile *open = open_file_of(file);
    if (!count_operation())
        return SQLITE_OK;
    sync_contents(open->contents);
    if (open->folder_to_sync)
        sync_folder(open->folder_to_sync);
    open->folder_to_sync = NULL;
    return SQLITE_OK;
}

static int open_file(sqlite3_vfs *vfs, const char *path, sqlite3_file *file, int flags,
                     int *out_flags) {
    (void)vfs;
    bool is_temporary = !path || flags & SQLITE_OPEN_DELETEONCLOSE;
    Name *name = disk.fault.cuts_power && !is_temporary ? name_of(path) : NULL;
    int result = disk.parent->xOpen(disk.parent, path, file, flags, out_flags);
    if (result != SQLITE_OK || is_temporary)
        return result;
    OpenFile *open = open_file_of(file);
    *open = (OpenFile){.methods = *file->pMethods, .parent = file->pMethods};
    open->methods.xWrite = write_file;
    open->methods.xTruncate = truncate_file;
    open->methods.xSync = sync_file;
    file->pMethods = &open->methods;
    if (!name)
        return SQLITE_OK;
    if (!name->now)
        change_folder(NULL, name);
    open->contents = name->now;
    if (flags & SQLITE_OPEN_CREATE && flags & (SQLITE_OPEN_MAIN_JOURNAL | SQLITE_OPEN_WAL))
        open->folder_to_sync = name->folder;
    return SQLITE_OK;
}

static int delete_file(sqlite3_vfs *vfs, const char *path, int syncs_folder) {
    (void)vfs;
    if (count_operation())
        change_folder(name_of(path), NULL);
    int result = disk.parent->xDelete(disk.parent, path, false);
    if (syncs_folder && count_operation())
        sync_folder(name_of(path)->folder);
    return result;
}

void faulty_disk_start(DiskFault fault) {
    disk.started = true;
    disk.fault = fault;
    disk.parent = sqlite3_vfs_find(NULL);
    disk.vfs = *disk.parent;
    disk.vfs.zName = "faulty";
    disk.vfs.szOsFile += (int)sizeof(OpenFile);
    disk.vfs.xOpen = open_file;
    disk.vfs.xDelete = delete_file;
    sqlite3_vfs_register(&disk.vfs, true);
}

/* The linker's option --wrap sends each call of NAME to __wrap_NAME. */
#define WRAP(name, ...)                                                                            \
    bool real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    bool wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    bool wrap_##name(__VA_ARGS__)

WRAP(os_file_create, const char *path, unsigned permissions) {
    if (count_operation())
        change_folder(NULL, name_of(path));
    return real_os_file_create(path, permissions);
}

WRAP(os_file_rename, const char *from, const char *to) {
    if (count_operation())
        change_folder(name_of(from), name_of(to));
    return real_os_file_rename(from, to);
}

WRAP(os_file_remove, const char *path) {
    if (file_exists(path) && count_operation())
        change_folder(name_of(path), NULL);
    return real_os_file_remove(path);
}

WRAP(os_file_sync, const char *path) {
    if (count_operation())
        sync_contents(name_of(path)->now);
    return real_os_file_sync(path);
}

WRAP(os_folder_sync, const char *path) {
    if (count_operation())
        sync_folder(path_absolute(path, &disk.arena));
    return real_os_folder_sync(path);
}
