/* The conditions, datasets, questions and tasks that an amendment has changed while keeping their
 * names. Rows that were recorded under different variants of one name must not be pooled unawares.
 *
 *     const ChangedItem *item = version_changes_find(changes, DEFINES_CONDITION, "flat");
 *     const Variant *variant = item ? changed_item_variant(item, protocol_version) : NULL; */
#pragma once

#include "study/protocol/definitions.h"
#include "study/store/statements.h"

/* One of the forms that an item has had. */
typedef struct {
    Definition definition; /* from the latest version that has this form */
    size_t *versions;      /* of the protocol, rising */
    size_t version_count;
} Variant;

typedef struct {
    DefinitionKind kind;
    const char *name;
    Variant *variants; /* at least two, in the order in which they first appeared */
    size_t variant_count;
} ChangedItem;

typedef struct {
    ChangedItem *items;
    size_t count;
} VersionChanges;

/* It covers every version, whether or not anyone took part under it. A change to a trial table or
 * to a picture counts as a change to every task. */
VersionChanges version_changes_load(Database *database, Arena *arena);

/* NULL if it has never changed. */
const ChangedItem *version_changes_find(VersionChanges changes, DefinitionKind kind,
                                        const char *name);

/* NULL if that version of the protocol lacks the item. */
const Variant *changed_item_variant(const ChangedItem *item, size_t version);

/* Such as "version 2" or "versions 1 and 3". */
const char *variant_describe_versions(const Variant *variant, Arena *arena);
