#include "data/encoding_convert.h"

#include "base/os/encoding.h"
#include "base/text.h"
#include "base/utf8.h"

#include <ctype.h>
#include <string.h>

static const char utf8[] = "UTF-8";

static bool system_has(const char *encoding) {
    char room[4];
    return *encoding && os_convert_to_utf8(encoding, "", 0, room, sizeof room, &(size_t){0}) !=
                            OS_ENCODING_UNKNOWN;
}

/* In capitals, with hyphens between its words. Other punctuation is left out, since some of it
 * would tell the converter to skip what it cannot read. */
static char *tidy_name(const char *name, Arena *arena) {
    char *tidy = text_trim(text_copy(arena, name));
    char *to = tidy;
    for (const char *from = tidy; *from; from++)
        if (isalnum((unsigned char)*from) || strchr(" _-", *from))
            *to++ = (char)(isalnum((unsigned char)*from) ? toupper((unsigned char)*from) : '-');
    *to = '\0';
    return tidy;
}

const char *encoding_named(const char *name, Arena *arena) {
    static const char *const aliases[][2] = {
        {"UTF8", utf8},
        {"UTF-8-BOM", utf8},
        {"UTF-8-SIG", utf8},
        {"65001", utf8},
        {"ANSI", "WINDOWS-1252"},
        {"LATIN1", "ISO-8859-1"},
        {"LATIN-1", "ISO-8859-1"},
        {"LATIN-2", "ISO-8859-2"},
        {"MAC", "MACINTOSH"},
        {"MACROMAN", "MACINTOSH"},
        {"MAC-ROMAN", "MACINTOSH"},
        {"SHIFT-JIS", "CP932"},
        {"SJIS", "CP932"},
    };
    const char *tidy = tidy_name(name, arena);
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (text_equal(tidy, aliases[i][0]))
            return aliases[i][1];
    static const char *const prefixes[] = {"ANSI-", "OEM-", "CP-", "CP", "WINDOWS-", "WINDOWS"};
    const char *number = tidy;
    for (size_t i = 0; i < COUNT_OF(prefixes) && number == tidy; i++)
        if (!strncmp(tidy, prefixes[i], strlen(prefixes[i])))
            number += strlen(prefixes[i]);
    if (!strncmp(number, "8859", 4))
        tidy = text_format(arena, "ISO-8859-%s", number + 4 + (number[4] == '-'));
    else if (*number && !number[strspn(number, "0123456789")])
        tidy = text_format(arena, strncmp(number, "125", 3) ? "CP%s" : "WINDOWS-%s", number);
    return system_has(tidy) ? tidy : NULL;
}

bool encoding_convert(Bytes bytes, const char *encoding, Arena *arena, char **out_text) {
    size_t capacity = text_equal(encoding, utf8) ? bytes.size : 3 * bytes.size;
    *out_text = ARENA_NEW(arena, char, capacity + 1);
    size_t length = 0;
    return os_convert_to_utf8(encoding, bytes.bytes, bytes.size, *out_text, capacity, &length) ==
               OS_CONVERTED &&
           strlen(*out_text) == length && utf8_is_valid(*out_text);
}
