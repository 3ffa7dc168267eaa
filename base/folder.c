#include "base/folder.h"

#include "base/file.h"
#include "base/os/filesystem.h"
#include "base/os/mounts.h"

#include <stdlib.h>
#include <string.h>

char *path_absolute(const char *path, Arena *arena) {
    char *resolved = os_path_resolve(path);
    char *copy = text_copy(arena, resolved ? resolved : path);
    free(resolved);
    return copy;
}

char *folder_of(const char *path, Arena *arena) {
    return path_absolute(path_beside(path_absolute(path, arena), ".", arena), arena);
}

bool folder_is_writable(const char *path) {
    return os_folder_is_writable(path);
}

typedef struct {
    Arena *arena;
    Names names;
} Listing;

static void add_name(void *context, const char *name) {
    Listing *listing = context;
    names_add(&listing->names, listing->arena, text_copy(listing->arena, name));
}

bool folder_list(const char *path, Arena *arena, Names *out_names) {
    Listing listing = {.arena = arena};
    bool ok = os_folder_list(path, add_name, &listing);
    *out_names = listing.names;
    return ok;
}

static const struct {
    const char *name;
    const char *folder; /* its usual name, which may go on as in "OneDrive - University" */
    const char *marker; /* a file that it keeps at the top of its folder */
} sync_clients[] = {
    {.name = "Dropbox", .folder = "Dropbox", .marker = ".dropbox.cache"},
    {.name = "OneDrive", .folder = "OneDrive"},
    {.name = "Google Drive", .folder = "Google Drive", .marker = ".tmp.drivedownload"},
    {.name = "Google Drive", .folder = "My Drive"},
    {.name = "iCloud", .folder = "iCloudDrive"},
    {.name = "Nextcloud", .folder = "Nextcloud", .marker = ".nextcloudsync.log"},
    {.name = "ownCloud", .folder = "ownCloud", .marker = ".owncloudsync.log"},
    {.name = "Seafile", .folder = "Seafile"},
    {.name = "Syncthing", .marker = ".stfolder"},
};

static const char *sync_client_of(const char *folder, Arena *arena) {
    const char *name = path_file_name(folder);
    for (size_t i = 0; i < COUNT_OF(sync_clients); i++) {
        const char *usual = sync_clients[i].folder;
        const char *marker = sync_clients[i].marker;
        if ((usual && strncmp(name, usual, strlen(usual)) == 0 &&
             strchr(" -", name[strlen(usual)])) ||
            (marker && file_exists(text_format(arena, "%s/%s", folder, marker))))
            return sync_clients[i].name;
    }
    return NULL;
}

const char *folder_describe_sharing(const char *file, Arena *arena) {
    char *folder = folder_of(file, arena);
    if (os_path_is_on_network(folder, NULL))
        return "on a network drive";
    for (size_t parent_length; (parent_length = os_path_folder_length(folder)) > 0;) {
        const char *client = sync_client_of(folder, arena);
        if (client)
            return text_format(arena, "in a folder that %s keeps in sync", client);
        folder[parent_length - 1] = '\0';
    }
    return NULL;
}
