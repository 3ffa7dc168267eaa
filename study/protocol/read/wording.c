#include "study/protocol/read/wording.h"

#include <string.h>

static void check_placeholders(ProtocolReader *reader, const char *english,
                               const YamlNode *translation) {
    for (const char *at = translation->text; (at = strchr(at, '{')) != NULL; at++) {
        const char *placeholder = text_format(reader->arena, "%.*s", (int)strcspn(at, "}") + 1, at);
        if (!strstr(english, placeholder))
            report_problem(reader, translation->place,
                           "keep the names in braces as they are in English",
                           "`%s` has no `%s` to fill in", english, placeholder);
    }
}

void read_wording(ProtocolReader *reader, YamlNode *node) {
    Phrases *phrases = &reader->protocol->phrases;
    Names known = reader->catalogue->phrases;
    size_t count = expect_map(reader, node, "wording") ? node->count : 0;
    for (size_t i = 0; i < count; i++) {
        const YamlEntry *entry = &node->entries[i];
        const char *translation = read_shown_text(reader, entry->value, entry->key);
        const char *meant = names_nearest(known, entry->key);
        if (names_find(known, entry->key) == NOT_FOUND)
            report_problem(reader, entry->place,
                           meant ? text_format(reader->arena, "did you mean `%s`?", meant)
                                 : "`vistrial wording` lists them all",
                           "the program never says `%s`", entry->key);
        if (!translation)
            continue;
        check_placeholders(reader, entry->key, entry->value);
        names_add(&phrases->english, reader->arena, entry->key);
        names_add(&phrases->translated, reader->arena, translation);
    }
}
