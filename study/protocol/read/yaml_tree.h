/* YAML as a tree that remembers where everything was written. Scalars stay text, so `no` and
 * `01` mean what their key says they mean. */
#pragma once

#include "study/protocol/problems.h"

typedef enum { NODE_EMPTY, NODE_SCALAR, NODE_LIST, NODE_MAP } YamlKind;

typedef struct YamlNode YamlNode;

typedef struct {
    const char *key; /* NULL in a list */
    Place place;     /* of the key */
    YamlNode *value;
} YamlEntry;

struct YamlNode {
    YamlKind kind;
    Place place;
    const char *text; /* empty unless it is a scalar */
    YamlEntry *entries;
    size_t count;
    size_t node_count, height; /* nodes and levels from here down, with aliases written out */
};

/* NULL if the text is not YAML. A repeated key is a problem, but the rest is still read. Merge keys
 * (`<<`) are replaced by what they merge. `warnings` gains texts that a comment seems to cut short.
 */
YamlNode *yaml_tree_parse(const char *text, const char *file, Arena *arena, Problems *problems,
                          Names *warnings);

/* NULL if `map` is NULL, is no map, or lacks the key. */
YamlNode *node_get(const YamlNode *map, const char *key);
