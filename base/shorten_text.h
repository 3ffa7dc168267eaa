/* Writes a message into a buffer of fixed size. One that does not fit loses its middle, where an
 * ellipsis shows the cut, so that both what it is about and what it concludes can still be read.
 * No UTF-8 character is split. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define ELLIPSIS "…"

/* As snprintf, for a buffer of at least 8 bytes. Returns true if the whole message fits, and only
 * otherwise allocates. */
bool shorten_format(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);
bool shorten_format_v(char *buffer, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));
