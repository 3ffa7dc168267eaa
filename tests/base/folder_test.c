#include "support/base.h"

#include "base/file.h"
#include "base/folder.h"
#include "base/os/mounts.h"

#include <unistd.h>

static const char *sharing_in(const char *folder) {
    const char *inner = scratch_path(text_format(arena, "%s/study", folder));
    assert_ok(file_make_folder(inner, error));
    const char *sharing = folder_describe_sharing(text_format(arena, "%s/s.db", inner), arena);
    rmdir(inner);
    rmdir(scratch_path(folder));
    return sharing ? sharing : "";
}

TEST(a_synced_folder_is_known_by_its_name_or_by_its_clients_files) {
    assert_string_equal(sharing_in("OneDrive - University"),
                        "in a folder that OneDrive keeps in sync");
    assert_contains(sharing_in("Dropbox"), "Dropbox");
    assert_string_equal(sharing_in("Dropboxes"), "");
    scratch_file(".dropbox", ""); /* which is in the home folder of all its users */
    assert_string_equal(sharing_in("lab"), "");
    scratch_file(".stfolder", "");
    assert_contains(sharing_in("lab"), "Syncthing");
}

TEST(a_path_is_on_the_network_if_its_innermost_mount_is) {
    const char *table = scratch_file("mounts", "/dev/sda1 / ext4 rw 0 0\n"
                                               "server:/home /home nfs4 rw 0 0\n"
                                               "/dev/sdb1 /home/scratch xfs rw 0 0\n"
                                               "//server/lab /mnt/our\\040lab cifs rw 0 0\n");
    assert_true(os_path_is_on_network("/home", table));
    assert_true(os_path_is_on_network("/home/ann", table));
    assert_true(os_path_is_on_network("/mnt/our lab/study", table));
    assert_false(os_path_is_on_network("/home/scratch/ann", table));
    assert_false(os_path_is_on_network("/homework", table));
}
