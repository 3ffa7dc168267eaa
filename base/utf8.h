/* Reading UTF-8 character by character, and converting a text file to it from other encodings. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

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

/* The encoding that utf8_decode takes these bytes to be in. */
const char *utf8_encoding_of(const char *bytes, size_t size);

/* Turns a file's bytes, which must be followed by a NUL, into UTF-8 with LF line ends.
 * Byte-order marks and UTF-16 are recognised; Western text that is not UTF-8 is read as
 * Windows-1252. `file` names it in errors. */
bool utf8_decode(const char *bytes, size_t size, const char *file, Arena *arena, char **out_text,
                 Error *error);
