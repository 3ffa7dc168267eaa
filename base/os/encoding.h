/* The system's converter from other text encodings to UTF-8. */
#pragma once

#include <stddef.h>

typedef enum {
    OS_CONVERTED,
    OS_CONVERSION_STOPPED, /* at bytes that are not valid in the encoding, or for lack of room */
    OS_ENCODING_UNKNOWN,
} OsConversionResult;

/* `encoding` is an IANA name, such as "UTF-16LE". Writes at most `capacity` bytes and no final NUL,
 * and sets `*out_length` to how many it wrote, whatever the result. */
OsConversionResult os_convert_to_utf8(const char *encoding, const char *bytes, size_t size,
                                      char *out_text, size_t capacity, size_t *out_length);
