#include "base/utf8.h"

#include <string.h>
#include <utf8proc.h>

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The length of the character at `text`, or 0 if it is malformed. */
static size_t decode_one(const char *text, uint32_t *out_character) {
    *out_character = (unsigned char)*text;
    if (*out_character < 0x80)
        return 1;
    /* utf8proc may read as many bytes as it is told of, so it must not be told of any past the end.
     */
    utf8proc_ssize_t available = 1;
    while (available < 4 && text[available])
        available++;
    utf8proc_int32_t character = 0;
    utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text, available, &character);
    *out_character = (uint32_t)character;
    return length > 0 ? (size_t)length : 0;
}

uint32_t utf8_next(const char **cursor) {
    if (!**cursor)
        return 0;
    uint32_t character = 0;
    size_t length = decode_one(*cursor, &character);
    *cursor += length ? length : 1;
    return length ? character : UTF8_INVALID;
}

bool utf8_is_valid(const char *text) {
    while (*text) {
        uint32_t character = 0;
        size_t length = decode_one(text, &character);
        if (!length)
            return false;
        text += length;
    }
    return true;
}

static char *last_character(char *text) {
    size_t start = strlen(text);
    while (start > 0 && is_continuation(text[--start])) {
    }
    return text + start;
}

void utf8_drop_broken_end(char *text) {
    char *last = last_character(text);
    if (!utf8_is_valid(last))
        *last = '\0';
}

void utf8_drop_last(char *text) {
    *last_character(text) = '\0';
}
