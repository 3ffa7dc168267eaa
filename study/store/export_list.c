#include "study/store/export_list.h"

#include "base/file.h"
#include "base/folder.h"

enum { MAX_LIST_BYTES = 1 << 24 };

static const char *path_of_list(const char *database_path, const char *kind, Arena *arena) {
    return text_format(arena, "%s/.%s.%s", folder_of(database_path, arena),
                       path_file_name(path_absolute(database_path, arena)), kind);
}

static Names read_list(const char *database_path, const char *kind, Arena *arena) {
    Names targets = {0};
    Bytes list;
    if (!file_read(path_of_list(database_path, kind, arena), MAX_LIST_BYTES, arena, &list,
                   &(Error){0}))
        return targets;
    char *rest = text_copy(arena, list.bytes);
    for (const char *line; (line = text_split(&rest, "\n")) != NULL;)
        if (*line && names_find(targets, line) == NOT_FOUND)
            names_add(&targets, arena, line);
    return targets;
}

/* Appending lets two exports finish at the same time. */
static bool append_line(const char *path, const char *line) {
    FILE *list = fopen(path, "ab");
    if (!list)
        return false;
    bool ok = fprintf(list, "%s\n", line) > 0;
    return fclose(list) == 0 && ok;
}

static void add_to_list(const char *database_path, const char *kind, const char *target) {
    Arena scratch = {0};
    const char *absolute = path_absolute(target, &scratch);
    if (file_exists(target) &&
        names_find(read_list(database_path, kind, &scratch), absolute) == NOT_FOUND &&
        !append_line(path_of_list(database_path, kind, &scratch), absolute))
        fprintf(stderr,
                "note: the folder of %s cannot be written to, so a later withdrawal will not "
                "remind you of %s\n",
                database_path, target);
    arena_clear(&scratch);
}

void export_list_add(const char *database_path, const char *folder) {
    add_to_list(database_path, "exports", folder);
}

Names export_list_read(const char *database_path, Arena *arena) {
    return read_list(database_path, "exports", arena);
}

void export_list_add_merge(const char *database_path, const char *merged_path) {
    add_to_list(database_path, "merges", merged_path);
}

Names export_list_read_merges(const char *database_path, Arena *arena) {
    return read_list(database_path, "merges", arena);
}
