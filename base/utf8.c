#include "base/utf8.h"

#include "base/os/encoding.h"

#include <string.h>

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The length of the character at `text`, or 0 if it is malformed. */
static size_t decode_one(const char *text, uint32_t *out_character) {
    static const uint32_t smallest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)text[0];
    *out_character = lead;
    if (lead < 0x80)
        return 1;
    if (lead < 0xC0 || lead > 0xF4)
        return 0;
    size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    uint32_t character = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text[i]))
            return 0;
        character = character << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    *out_character = character;
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    return character < smallest_of_length[length] || character > 0x10FFFF || surrogate ? 0 : length;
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

/* Nearly any bytes are valid Windows-1252, so two signs rule it out. Mostly valid UTF-8 sequences
 * mean a damaged UTF-8 file. A long run of bytes outside ASCII means another script, since Western
 * languages never have so many accented letters in a row. */
static bool could_be_windows_1252(const char *text) {
    enum { LONGEST_RUN = 4 };
    size_t valid = 0;
    size_t invalid = 0;
    for (size_t run = 0; *text;) {
        size_t length = decode_one(text, &(uint32_t){0});
        valid += length > 1;
        invalid += length == 0;
        run = length == 1 ? 0 : run + (length ? length : 1);
        if (run > LONGEST_RUN)
            return false;
        text += length ? length : 1;
    }
    return invalid > valid;
}

const char *utf8_encoding_of(const char *bytes, size_t size) {
    if (size >= 4 && (!memcmp(bytes, "\xFF\xFE\0\0", 4) || !memcmp(bytes, "\0\0\xFE\xFF", 4)))
        return "UTF-32";
    if (size >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2)))
        return "UTF-16";
    if (size >= 2 && !bytes[0] != !bytes[1])
        return bytes[0] ? "UTF-16LE" : "UTF-16BE";
    return could_be_windows_1252(bytes) ? "WINDOWS-1252" : "UTF-8";
}

static void drop_byte_order_mark_and_unify_line_ends(char *text) {
    const char *from = text;
    while (!strncmp(from, "\xEF\xBB\xBF", 3))
        from += 3;
    for (; *from; from++) {
        if (*from != '\r')
            *text++ = *from;
        else if (from[1] != '\n')
            *text++ = '\n';
    }
    *text = '\0';
}

bool utf8_decode(const char *bytes, size_t size, const char *file, Arena *arena, char **out_text,
                 Error *error) {
    const char *encoding = utf8_encoding_of(bytes, size);
    size_t capacity = strcmp(encoding, "UTF-8") ? 3 * size : size;
    char *text = ARENA_NEW(arena, char, capacity + 1);
    size_t length = 0;
    OsConversionResult result = os_convert_to_utf8(encoding, bytes, size, text, capacity, &length);
    if (result == OS_ENCODING_UNKNOWN)
        return error_in(error, file, "this system cannot read %s text", encoding);
    bool has_nul = strlen(text) != length;
    drop_byte_order_mark_and_unify_line_ends(text);
    if (result != OS_CONVERTED || has_nul) {
        Place place = {.file = file, .line = 1};
        for (const char *c = text; *c; c++)
            place.line += *c == '\n';
        error_at(error, place, "this is not text in UTF-8, UTF-16 or Windows-1252");
        return error_hint(error, "save it as plain text in UTF-8 (a spreadsheet as \"CSV UTF-8\")");
    }
    *out_text = text;
    return true;
}
