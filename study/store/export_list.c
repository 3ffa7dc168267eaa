#include "study/store/export_list.h"

#include "base/file.h"
#include "base/folder.h"

enum { MAX_LIST_BYTES = 1 << 24 };

static const char *path_of_list(const char *database_path, Arena *arena) {
    return text_format(arena, "%s/.%s.exports", folder_of(database_path, arena),
                       path_file_name(path_absolute(database_path, arena)));
}

Names export_list_read(const char *database_path, Arena *arena) {
    Names folders = {0};
    Bytes list;
    if (!file_read(path_of_list(database_path, arena), MAX_LIST_BYTES, arena, &list, &(Error){0}))
        return folders;
    char *rest = text_copy(arena, list.bytes);
    for (const char *line; (line = text_split(&rest, "\n")) != NULL;)
        if (*line && names_find(folders, line) == NOT_FOUND)
            names_add(&folders, arena, line);
    return folders;
}

/* Appending lets two exports finish at the same time. */
static bool append_line(const char *path, const char *line) {
    FILE *list = fopen(path, "ab");
    if (!list)
        return false;
    bool ok = fprintf(list, "%s\n", line) > 0;
    return fclose(list) == 0 && ok;
}

void export_list_add(const char *database_path, const char *folder) {
    Arena scratch = {0};
    const char *absolute = path_absolute(folder, &scratch);
    if (file_exists(folder) &&
        names_find(export_list_read(database_path, &scratch), absolute) == NOT_FOUND &&
        !append_line(path_of_list(database_path, &scratch), absolute))
        fprintf(stderr,
                "note: the folder of %s cannot be written to, so a later withdrawal will not "
                "remind you of %s\n",
                database_path, folder);
    arena_clear(&scratch);
}
