/* Finding the member of an archive that a protocol means. */
#include "data/archive.h"

#include "base/os/filesystem.h"
#include "base/unicode.h"

#include <string.h>

Names archive_members_ending(const Archive *archive, const char *const *endings, Arena *arena) {
    Names found = {0};
    for (size_t i = 0; i < archive->members.count; i++) {
        const char *const *ending = endings;
        while (*ending && !text_ends_with(archive->members.items[i], *ending))
            ending++;
        if (*ending)
            names_add(&found, arena, archive->members.items[i]);
    }
    return found;
}

ArchivePath archive_split_path(const char *path, Arena *arena) {
    char *file = text_copy(arena, path);
    OsFileStatus status;
    while (!os_file_status(file, &status)) {
        size_t folders = os_path_folder_length(file);
        if (folders < 2)
            return (ArchivePath){.file = path};
        file[folders - 1] = '\0';
    }
    size_t length = strlen(file);
    if (status.kind != OS_FILE_ORDINARY || !path[length])
        return (ArchivePath){.file = path};
    return (ArchivePath){.file = file, .member = path + length + 1};
}

static Names members_called(const Archive *archive, const char *wanted, Arena *arena) {
    Names found = {0};
    const char *key = unicode_caseless(wanted, arena);
    const char *in_folder = text_format(arena, "/%s", key);
    for (size_t i = 0; i < archive->members.count; i++) {
        const char *member = archive->members.items[i];
        if (text_equal(member, wanted))
            return (Names){.items = &archive->members.items[i], .count = 1};
        const char *member_key = unicode_caseless(member, arena);
        if (text_equal(member_key, key) || text_ends_with(member_key, in_folder))
            names_add(&found, arena, member);
    }
    return found;
}

bool archive_choose(const Archive *archive, const char *wanted, Names candidates, const char *what,
                    const char **out_member, Error *error) {
    Arena scratch = {0};
    Names found = wanted ? members_called(archive, wanted, &scratch) : candidates;
    if (found.count == 1) {
        *out_member = found.items[0];
    } else if (found.count > 1) {
        error_in(error, archive->path, "this archive holds %zu files that could be the %s: %s",
                 found.count, what, names_join(found, &scratch));
        error_hint(error, "name one after the archive, as in %s/%s", path_file_name(archive->path),
                   found.items[0]);
    } else if (wanted) {
        error_in(error, archive->path, "this archive has no file %s", wanted);
        error_suggest(error, wanted, archive->members);
    } else {
        error_in(error, archive->path, "this archive holds no file that is named like a %s", what);
        if (archive->members.count > 0)
            error_hint(error, "name one after the archive, as in %s/%s. It holds: %s",
                       path_file_name(archive->path), archive->members.items[0],
                       names_join(archive->members, &scratch));
    }
    arena_clear(&scratch);
    return found.count == 1;
}
