/* Files that the build embeds in the program: shaders, bundled protocols and data sets. */
#pragma once

#include "base/file.h"
#include "base/text.h"

/* By its path in the source tree, such as "shaders/common/room.frag". `bytes` is NULL if there is
 * none. */
Bytes resource_find(const char *path);

/* Of each path that starts with `prefix` and ends with `suffix`, the part between the two. */
Names resource_names(const char *prefix, const char *suffix, Arena *arena);

/* The table that cmake/embed.cmake writes. A NULL path ends it. */
typedef struct {
    const char *path;
    const char *start, *end;
} Resource;

extern const Resource resources[];
