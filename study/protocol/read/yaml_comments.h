/* YAML takes a # after a space as the start of a comment, even in the middle of a sentence. */
#pragma once

#include <stdbool.h>

/* Whether the comment is probably the rest of the value. `value` was written without quotes, and
 * `rest_of_line` follows it. `key` is NULL in a list. */
bool comment_cuts_text(const char *key, const char *value, const char *rest_of_line);
