/* What kind of disk a path is on. */
#pragma once

#include <stdbool.h>

/* True if the path, which must be absolute and without links, is on a network drive. `table` names
 * a list of mounts to read in place of the system's, and is NULL except in tests. */
bool os_path_is_on_network(const char *path, const char *table);
