#include "base/os/mounts.h"

#include <mntent.h>
#include <stdio.h>
#include <string.h>

static bool is_network_type(const char *type) {
    static const char *const types[] = {"nfs",
                                        "nfs4",
                                        "cifs",
                                        "smb3",
                                        "smbfs",
                                        "9p",
                                        "afs",
                                        "ceph",
                                        "lustre",
                                        "gpfs",
                                        "davfs",
                                        "vboxsf",
                                        "fuse.sshfs",
                                        "fuse.rclone",
                                        "fuse.gvfsd-fuse",
                                        "fuse.kio-fuse",
                                        "fuse.glusterfs",
                                        "fuse.s3fs",
                                        "fuse.onedriver",
                                        "fuse.google-drive-ocamlfuse"};
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++)
        if (strcmp(type, types[i]) == 0)
            return true;
    return false;
}

bool os_path_is_on_network(const char *path, const char *table) {
    FILE *mounts = setmntent(table ? table : "/proc/self/mounts", "r");
    if (!mounts)
        return false;
    bool on_network = false;
    size_t longest = 0;
    char buffer[8192];
    for (struct mntent mount; getmntent_r(mounts, &mount, buffer, sizeof buffer);) {
        size_t length = strcmp(mount.mnt_dir, "/") == 0 ? 0 : strlen(mount.mnt_dir);
        if (length >= longest && strncmp(path, mount.mnt_dir, length) == 0 &&
            (path[length] == '/' || path[length] == '\0')) {
            longest = length;
            on_network = is_network_type(mount.mnt_type);
        }
    }
    endmntent(mounts);
    return on_network;
}
