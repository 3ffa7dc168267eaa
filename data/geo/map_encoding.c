#include "data/geo/map_encoding.h"

#include "base/utf8.h"
#include "data/encoding.h"

#include <string.h>

static const char utf8[] = "UTF-8";

bool text_is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

static Bytes bytes_of(const char *text) {
    return (Bytes){.bytes = text, .size = strlen(text)};
}

/* A .dbf file cuts a long text off at its field's width, which may be inside a character. */
static bool convert_but_for_end(const char *text, const char *encoding, Arena *arena,
                                char **out_text) {
    size_t size = strlen(text);
    for (size_t cut = 0; cut <= 3 && cut < size; cut++) {
        if (cut > 0 && (unsigned char)text[size - cut] < 0x80)
            return false;
        if (encoding_convert((Bytes){.bytes = text, .size = size - cut}, encoding, arena, out_text))
            return true;
    }
    return false;
}

char *map_encoding_decode(MapEncoding encoding, const char *text, Arena *arena) {
    /* Western text is never valid UTF-8 by chance. */
    if (text_is_ascii(text) ||
        (!encoding.is_given && text_equal(encoding.name, "WINDOWS-1252") && utf8_is_valid(text)))
        return text_copy(arena, text);
    char *decoded = NULL;
    Bytes bytes = bytes_of(text);
    if (!convert_but_for_end(text, encoding.name, arena, &decoded) &&
        !encoding_convert(bytes, encoding_detect(bytes, NULL, arena).name, arena, &decoded))
        encoding_convert(bytes, "ISO-8859-1", arena, &decoded);
    return decoded;
}

static bool check_given(const MapEncodingDesc *desc, const char *name, Arena *scratch,
                        Error *error) {
    if (!name) {
        error_in(error, desc->path, "`%s` is not a known encoding", desc->given);
        return error_hint_about_setting(error, "encoding",
                                        "give a name such as utf-8, windows-1250 or shift-jis");
    }
    for (size_t i = 0; i < desc->texts.count; i++) {
        char *start = NULL;
        if (convert_but_for_end(desc->texts.items[i], name, scratch, &start))
            continue;
        error_in(error, desc->path, "it has text that is not in %s, after `%s`", name, start);
        return error_hint_about_setting(error, "encoding", "correct the encoding, or leave it out");
    }
    return true;
}

static void add_notes(const MapEncodingDesc *desc, MapEncoding encoding, Arena *scratch) {
    enum { EXAMPLES = 3 };
    Names examples = {0};
    Names odd = {0};
    for (size_t i = 0; i < desc->texts.count; i++) {
        const char *text = desc->texts.items[i];
        char *decoded = NULL;
        if (!encoding_convert(bytes_of(text), encoding.name, scratch, &decoded))
            names_add(&odd, scratch, map_encoding_decode(encoding, text, scratch));
        else if (examples.count < EXAMPLES && names_find(examples, decoded) == NOT_FOUND)
            names_add(&examples, scratch, decoded);
    }
    if (odd.count > 0)
        table_warn(desc->notes, desc->path,
                   "%zu of its texts are cut short or not in %s, such as the one read as `%s`",
                   odd.count, encoding.name, odd.items[0]);
    bool as_declared = text_equal(desc->declared ? desc->declared : utf8, encoding.name);
    if (encoding.is_given || (as_declared && text_equal(encoding.name, utf8)))
        return;
    const char *source = as_declared ? "as the file says" : "which is a guess";
    if (!as_declared && desc->declared)
        source = text_format(scratch, "%s, for the file says %s", source, desc->declared);
    table_note(desc->notes, desc->path,
               "its text is read as %s, %s. If these are misspelled, set `encoding`: %s",
               encoding.name, source, names_join(examples, scratch));
}

bool map_encoding_choose(const MapEncodingDesc *desc, Arena *arena, MapEncoding *out_encoding,
                         Error *error) {
    Arena scratch = {0};
    Text all = text_start(&scratch);
    for (size_t i = 0; i < desc->texts.count; i++)
        text_add(&all, "%s ", desc->texts.items[i]);
    *out_encoding = (MapEncoding){.name = utf8, .is_given = desc->given != NULL};
    if (desc->given)
        out_encoding->name = encoding_named(desc->given, arena);
    else if (all.length > 0)
        out_encoding->name = encoding_detect(bytes_of(all.chars), desc->declared, arena).name;
    bool ok = !desc->given || check_given(desc, out_encoding->name, &scratch, error);
    if (ok && all.length > 0)
        add_notes(desc, *out_encoding, &scratch);
    arena_clear(&scratch);
    return ok;
}
