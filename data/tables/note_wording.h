/* Tells the titles and notes around a table from its cells, by their wording. */
#pragma once

#include "data/tables/record_reader.h"

/* Whether it starts as notes do: with `Source:`, `Note:`, a footnote's sign, # or the like. */
bool text_starts_like_note(const char *text);

/* Whether it is one word such as `Notes` or `Source`, which may also be a value. */
bool text_is_note_heading(const char *text);

/* Whether it has several words, and is not a question. */
bool text_is_statement(const char *text);

/* The start of a record, for a note that says what was skipped. */
const char *record_excerpt(const Record *record, Arena *arena);
