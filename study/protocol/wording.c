/* The `wording` section: the study's own words for the program's. */
#include "study/protocol/reader.h"

#include <string.h>

static void check_blanks(Reader *reader, const char *english, const Node *own) {
    for (const char *at = own->text; (at = strchr(at, '{')) != NULL; at++) {
        const char *blank = text_format(reader->arena, "%.*s", (int)strcspn(at, "}") + 1, at);
        if (!strstr(english, blank))
            complain(reader, own->place, "keep the names in braces as they are in English",
                     "`%s` has no `%s` to fill in", english, blank);
    }
}

void read_wording(Reader *reader, Node *node) {
    Phrases *phrases = &reader->protocol->phrases;
    Names known = reader->catalogue->phrases;
    size_t count = expect_map(reader, node, "wording") ? node->count : 0;
    for (size_t i = 0; i < count; i++) {
        const NodeEntry *entry = &node->entries[i];
        const char *own = read_shown_text(reader, entry->value, entry->key);
        const char *meant = names_nearest(known, entry->key);
        if (names_find(known, entry->key) == NOT_FOUND)
            complain(reader, entry->place,
                     meant ? text_format(reader->arena, "did you mean `%s`?", meant)
                           : "`vistrial wording` lists them all",
                     "the program never says `%s`", entry->key);
        if (!own)
            continue;
        check_blanks(reader, entry->key, entry->value);
        names_add(&phrases->english, reader->arena, entry->key);
        names_add(&phrases->own, reader->arena, own);
    }
}
