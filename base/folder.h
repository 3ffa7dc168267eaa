/* Where a folder is, what it holds, and whether other programs may change its files. */
#pragma once

#include "base/text.h"

/* Absolute, and without symbolic links. A path that does not exist is returned as it is. */
char *path_absolute(const char *path, Arena *arena);

/* The absolute path of the folder that holds the file, which need not exist. */
char *folder_of(const char *path, Arena *arena);

bool folder_is_writable(const char *path);

/* The names in it, in no particular order. False if it cannot be read. */
bool folder_list(const char *path, Arena *arena, Names *out_names);

/* "on a network drive" or "in a folder that Dropbox keeps in sync", say, if the file is. Otherwise
 * NULL. Sync clients are known by their folders' usual names and by files that they leave. */
const char *folder_describe_sharing(const char *file, Arena *arena);
