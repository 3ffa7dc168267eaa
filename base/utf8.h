/* Reading UTF-8 character by character. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { UTF8_INVALID = 0xFFFD };

/* Reads one character of a NUL-terminated string and moves past it. Returns 0 at the end, and
 * UTF8_INVALID for a byte that starts no character. */
uint32_t utf8_next(const char **cursor);

bool utf8_is_valid(const char *text);

/* Removes a last character that a cut has split. To fit a message in a buffer, use shorten.h. */
void utf8_drop_broken_end(char *text);

/* Removes the last character, if there is one. */
void utf8_drop_last(char *text);
