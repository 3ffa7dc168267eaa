/* Ends a process in the middle of its work on the disk, as a kill or a power cut would.
 *
 * A SQLite VFS counts every write, truncation, sync and deletion. So do wrappers of the functions
 * of base/os/filesystem.h that change files, which the linker puts in their place. For a power cut,
 * they also keep what a disk would be sure to have, and the changes that are not synced yet. At the
 * cut, each unsynced write is dropped, kept or torn between its sectors, in a random order, and
 * each unsynced change to a folder is dropped or kept. */
#pragma once

#include <gsl/gsl_rng.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t operations; /* this many are done, and the next one is not */
    bool cuts_power;   /* otherwise the process is only killed */
    bool ignores_syncs;
    gsl_rng *random;
} DiskFault;

/* For a child process, before it opens a database. Only one thread may write at a time. */
void faulty_disk_start(DiskFault fault);

size_t faulty_disk_operations_done(void);

/* Has the fault now. The process ends with SIGKILL. */
_Noreturn void faulty_disk_fail(void);
