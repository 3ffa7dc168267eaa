#include "base/resource.h"

#include <string.h>

Bytes resource_find(const char *path) {
    for (const Resource *resource = resources; resource->path; resource++)
        if (text_equal(resource->path, path))
            return (Bytes){.bytes = resource->start,
                           .size = (size_t)(resource->end - resource->start)};
    return (Bytes){0};
}

Names resource_names(const char *prefix, const char *suffix, Arena *arena) {
    Names names = {0};
    for (const Resource *resource = resources; resource->path; resource++) {
        if (strncmp(resource->path, prefix, strlen(prefix)) != 0 ||
            !text_ends_with(resource->path, suffix))
            continue;
        const char *name = resource->path + strlen(prefix);
        int length = (int)(strlen(name) - strlen(suffix));
        names_add(&names, arena, text_format(arena, "%.*s", length, name));
    }
    return names;
}
