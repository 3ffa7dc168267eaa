/* What the text of a protocol says of each condition, question and task. Only the text is read, so
 * this works on an earlier version whose data files are gone. */
#pragma once

#include "base/text.h"

typedef enum {
    DEFINES_CONDITION,
    DEFINES_DATASET,
    DEFINES_QUESTION,
    DEFINES_TASK, /* its name is its block's */
} DefinitionKind;

typedef struct {
    DefinitionKind kind;
    const char *name;
    /* Equal for two definitions that differ only in layout, comments or the order of keys. It
     * leaves out a condition's label, which changes nothing about the condition. */
    const char *contents;
    const char *label; /* a condition's label, a question's wording, or else the name */

    /* For a question: */
    const char *question_kind; /* as question_kind_name gives it */
    size_t option_count;       /* Likert points or options; 0 if it has none, or ranks a factor */
    Names options;             /* those to choose or rank, or the Likert labels that were written */
} Definition;

typedef struct {
    Definition *items;
    size_t count;
} Definitions;

/* The text must have been accepted as a protocol once. Datasets are not included, because their
 * contents are not in the text. */
Definitions definitions_of_protocol(const char *text, Arena *arena);

/* Such as "condition". */
const char *definition_kind_name(DefinitionKind kind);
