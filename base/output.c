#include "base/output.h"

#include "base/os/filesystem.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LIST_BYTES = 256 << 20 };

static int compare_names(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* The folder may have come from someone else, so names that lead out of it are ignored. */
static bool read_list(OutputFolder *output, Error *error) {
    Bytes list = {.bytes = ""};
    if (file_exists(output->list_path) &&
        !file_read(output->list_path, MAX_LIST_BYTES, &output->arena, &list, error))
        return false;
    char *rest = text_copy(&output->arena, list.bytes);
    for (char *name; (name = text_split(&rest, "\r\n")) != NULL;)
        if (*name && !strstr(name, ".."))
            names_add(&output->earlier, &output->arena, name);
    Names *names = &output->earlier;
    if (names->count > 0)
        qsort(names->items, names->count, sizeof *names->items, compare_names);
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++)
        if (kept == 0 || !text_equal(names->items[kept - 1], names->items[i]))
            names->items[kept++] = names->items[i];
    names->count = kept;
    output->replaced = ARENA_NEW(&output->arena, bool, kept);
    return true;
}

static bool cannot_write(const char *path, Error *error) {
    return error_in(error, path, "cannot write this file: %s", strerror(errno));
}

bool output_open(OutputFolder *out_output, const char *folder, const char *kind, Error *error) {
    OutputFolder *output = out_output;
    *output = (OutputFolder){.folder = folder, .kind = kind};
    output->list_path = text_format(&output->arena, "%s/.vistrial-%s", folder, kind);
    if (!file_make_folder(folder, error) || !read_list(output, error))
        return false;
    output->list = fopen(output->list_path, "ab");
    return output->list || cannot_write(output->list_path, error);
}

/* A new name is listed before its file exists, so that a run that is killed can be repeated. */
static bool add_to_list(OutputFolder *output, const char *name, const char *path, Error *error) {
    const char **earlier = output->earlier.count == 0
                               ? NULL
                               : bsearch(&name, output->earlier.items, output->earlier.count,
                                         sizeof name, compare_names);
    if (earlier) {
        output->replaced[earlier - output->earlier.items] = true;
        return true;
    }
    if (!file_exists(path))
        return (fprintf(output->list, "%s\n", name) > 0 && fflush(output->list) == 0 &&
                os_file_sync(output->list_path)) ||
               cannot_write(output->list_path, error);
    error_in(error, path, "this file would be overwritten, and no earlier `%s` wrote it",
             output->kind);
    return error_hint(error, "choose another folder, or move the file");
}

/* Returns the path to write to, or NULL on failure. */
static const char *prepare_path(OutputFolder *output, const char *name, Error *error) {
    assert(output->list && *name);
    char *path = text_format(&output->arena, "%s/%s", output->folder, name);
    char *slash = strrchr(path, '/');
    *slash = '\0';
    bool made = file_make_folder(path, error);
    *slash = '/';
    if (!made || !add_to_list(output, name, path, error))
        return NULL;
    names_add(&output->written, &output->arena, path + strlen(output->folder) + 1);
    return path;
}

bool output_start(OutputFolder *output, const char *name, NewFile *out_file, Error *error) {
    const char *path = prepare_path(output, name, error);
    return path && file_start(path, &output->arena, out_file, error);
}

bool output_write(OutputFolder *output, const char *name, const char *text, Error *error) {
    const char *path = prepare_path(output, name, error);
    return path && file_write(path, (Bytes){.bytes = text, .size = strlen(text)}, error);
}

/* Also removes the subfolders that this leaves empty. */
static bool remove_outdated(OutputFolder *output, const char *name, Error *error) {
    char *path = text_format(&output->arena, "%s/%s", output->folder, name);
    if (!os_file_remove(path) && errno != ENOENT)
        return error_in(error, path, "cannot remove this outdated file: %s", strerror(errno));
    for (char *slash; (slash = strrchr(path + strlen(output->folder) + 1, '/')) != NULL;) {
        *slash = '\0';
        os_folder_remove(path);
    }
    return true;
}

bool output_close(OutputFolder *output, bool complete, Error *error) {
    if (output->list)
        fclose(output->list);
    for (size_t i = 0; complete && i < output->earlier.count; i++)
        complete = output->replaced[i] || remove_outdated(output, output->earlier.items[i], error);
    Text list = text_start(&output->arena);
    for (size_t i = 0; i < output->written.count; i++)
        text_add(&list, "%s\n", output->written.items[i]);
    complete = complete && file_write(output->list_path,
                                      (Bytes){.bytes = list.chars, .size = list.length}, error);
    arena_clear(&output->arena);
    return complete;
}
