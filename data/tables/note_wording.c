#include "data/tables/note_wording.h"

#include "base/utf8.h"

#include <string.h>

enum { LONGEST_HEADING = 24, LONGEST_EXCERPT = 48 };

bool text_is_note_heading(const char *text) {
    static const char *const headings[] = {"source",
                                           "sources",
                                           "data source",
                                           "note",
                                           "notes",
                                           "footnote",
                                           "footnotes",
                                           "legend",
                                           "title",
                                           "dataset",
                                           "nb",
                                           "n.b.",
                                           "quelle",
                                           "quellen",
                                           "anmerkung",
                                           "hinweis",
                                           "fuente",
                                           "nota",
                                           "notas",
                                           "fonte",
                                           "bron",
                                           "copyright",
                                           "remarque",
                                           "last update",
                                           "updated",
                                           "last updated",
                                           "special value",
                                           "special values",
                                           "available flags",
                                           "observation flags"};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (text_equal_any_case(text, headings[i]))
            return true;
    return false;
}

bool text_starts_like_note(const char *text) {
    static const char *const signs[] = {"# ", "##", "//", "©", "†", "___", "(1) ", "[1] ", "1) "};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (!strncmp(text, signs[i], strlen(signs[i])))
            return true;
    if (*text == '*' || *text == '#')
        return strchr(text, ' ') != NULL;
    size_t length = strcspn(text, ":");
    if (!text[length] || length > LONGEST_HEADING)
        return false;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    char heading[LONGEST_HEADING + 1] = "";
    return text_is_note_heading(memcpy(heading, text, length));
}

bool text_is_statement(const char *text) {
    size_t words = 1;
    for (const char *c = text; *c; c++)
        words += *c == ' ';
    return !text_ends_with(text, "?") && words >= (text_ends_with(text, ".") ? 2 : 4);
}

const char *record_excerpt(const Record *record, Arena *arena) {
    const char *text = record_first_text(record);
    char *excerpt = text_format(arena, "%.*s", LONGEST_EXCERPT, text);
    utf8_drop_broken_end(excerpt);
    excerpt[strcspn(excerpt, "\n")] = '\0';
    return text_equal(excerpt, text) ? excerpt : text_format(arena, "%s…", excerpt);
}
