#include "data/encoding.h"

#include "base/utf8.h"
#include "data/encoding_guess.h"

#include <ctype.h>
#include <string.h>

static const char utf8[] = "UTF-8";
static const char byte_order_mark[] = "\xEF\xBB\xBF";

static bool starts_with(Bytes bytes, const char *start, size_t length) {
    return bytes.size >= length && !memcmp(bytes.bytes, start, length);
}

/* What a byte-order mark or the first character shows, or NULL. */
static const char *marked_encoding(Bytes bytes) {
    if (starts_with(bytes, "\xFF\xFE\0\0", 4) || starts_with(bytes, "\0\0\xFE\xFF", 4))
        return "UTF-32";
    if (starts_with(bytes, "\xFF\xFE", 2) || starts_with(bytes, "\xFE\xFF", 2))
        return "UTF-16";
    if (bytes.size >= 2 && !bytes.bytes[0] != !bytes.bytes[1])
        return bytes.bytes[0] ? "UTF-16LE" : "UTF-16BE";
    return starts_with(bytes, byte_order_mark, 3) ? utf8 : NULL;
}

/* Other encodings make valid UTF-8 sequences only by chance. */
static bool is_mostly_utf8(const char *text) {
    size_t valid = 0;
    size_t invalid = 0;
    for (const char *next = text; *text; text = next) {
        uint32_t character = utf8_next(&next);
        valid += next - text > 1;
        invalid += next - text == 1 && character == UTF8_INVALID;
    }
    return valid >= invalid;
}

Encoding encoding_detect(Bytes bytes, const char *declared, Arena *arena) {
    const char *marked = marked_encoding(bytes);
    if (marked)
        return (Encoding){.name = marked};
    if (utf8_is_valid(bytes.bytes) || is_mostly_utf8(bytes.bytes))
        return (Encoding){.name = utf8};
    return (Encoding){.name = encoding_guess(bytes, declared, arena), .is_guess = true};
}

/* Returns the new length. */
static size_t drop_byte_order_mark_and_unify_line_ends(char *text) {
    const char *from = text;
    char *to = text;
    while (!strncmp(from, byte_order_mark, 3))
        from += 3;
    for (; *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    *to = '\0';
    return (size_t)(to - text);
}

bool encoding_decode(Bytes bytes, const char *encoding, const char *file, Arena *arena,
                     DecodedText *out_decoded, Error *error) {
    Encoding used = {.name = encoding ? encoding_named(encoding, arena) : NULL};
    if (encoding && !used.name) {
        error_in(error, file, "`%s` is not a known encoding", encoding);
        return error_hint_about_setting(
            error, "encoding", "give a name such as utf-8, windows-1250, macintosh or shift-jis");
    }
    if (!encoding)
        used = encoding_detect(bytes, NULL, arena);
    char *text = NULL;
    bool converted = encoding_convert(bytes, used.name, arena, &text);
    size_t length = drop_byte_order_mark_and_unify_line_ends(text);
    *out_decoded = (DecodedText){.text = text, .length = length, .encoding = used};
    if (converted)
        return true;
    Place place = {.file = file, .line = 1};
    for (const char *c = text; *c; c++)
        place.line += *c == '\n';
    error_at(error, place, "this is not text in %s", used.name);
    if (encoding)
        return error_hint_about_setting(error, "encoding", "correct `encoding`, or leave it out");
    return error_hint(error, "save it as plain text in UTF-8 (a spreadsheet as \"CSV UTF-8\")");
}

static bool ends_word(char byte) {
    return (unsigned char)byte < 0x80 && !isalnum((unsigned char)byte);
}

const char *encoding_describe_guess(const char *encoding, const char *text, Arena *arena) {
    enum { MAX_EXAMPLES = 4, MAX_EXAMPLE_BYTES = 30 };
    Names examples = {0};
    while (*text && examples.count < MAX_EXAMPLES) {
        size_t length = 0;
        bool is_ascii = true;
        for (; !ends_word(text[length]); length++)
            is_ascii = is_ascii && (unsigned char)text[length] < 0x80;
        if (!is_ascii) {
            char *word =
                text_format(arena, "%.*s",
                            (int)(length < MAX_EXAMPLE_BYTES ? length : MAX_EXAMPLE_BYTES), text);
            utf8_drop_broken_end(word);
            if (names_find(examples, word) == NOT_FOUND)
                names_add(&examples, arena, word);
        }
        text += length + (text[length] != '\0');
    }
    return text_format(arena, "It is not UTF-8, and was guessed to be %s, which gives: %s.",
                       encoding, names_join(examples, arena));
}
