/* The `conditions` section: a vis, its settings, and the name that participants know it by. */
#include "study/protocol/reader.h"

#include "base/file.h"

#include <sha2.h>
#include <string.h>

enum { MOST_FILE_BYTES = 256 << 20 };

static void read_condition(Reader *reader, const Entry *entry, VaryingSettings *out_settings) {
    static const char *keys[] = {"vis", "label"};
    const Catalogue *catalogue = reader->catalogue;
    if (!expect_map(reader, entry->value, entry->key))
        return;
    Names kinds = {0};
    for (size_t i = 0; i < catalogue->vis_count; i++)
        names_add(&kinds, reader->arena, catalogue->vis_schemas[i]->name);
    const Node *vis = require(reader, entry->value, "vis", "choropleth");
    size_t index =
        vis ? read_reference(reader, read_word(reader, vis, "vis"), vis->place, "vis", kinds)
            : NOT_FOUND;
    if (index != NOT_FOUND)
        *out_settings =
            read_settings(reader, entry->value, catalogue->vis_schemas[index], NAMES_OF(keys));
}

void read_conditions(Reader *reader, Node *root) {
    Protocol *protocol = reader->protocol;
    Factor *factor = &protocol->factors[protocol->condition_factor];
    protocol->conditions = ARENA_NEW(reader->arena, VaryingSettings, factor->levels.count);
    Node *section = require(reader, root, "conditions", "{colour: {vis: choropleth}}");
    if (!expect_map(reader, section, "conditions"))
        return;
    if (section->count == 0)
        complain(reader, section->place, "add `colour: {vis: choropleth}`",
                 "`conditions` is empty");
    for (const Entry *entry = section->entries; entry < section->entries + section->count;
         entry++) {
        size_t level = names_find(factor->levels, entry->key);
        read_condition(reader, entry, &protocol->conditions[level]);
        const char *label = read_shown_text(reader, node_get(entry->value, "label"), "label");
        if (label)
            factor->labels.items[level] = label;
        else
            check_shown_text(reader, entry->key, entry->place);
    }
}

/* A file is named without its folder, which differs between stations. */
static void note_files(const Protocol *protocol, const Varying *varying, Names *seen, Text *lines) {
    for (size_t level = 0;
         varying->by_level && level < protocol->factors[varying->factor].levels.count; level++)
        note_files(protocol, &varying->by_level[level], seen, lines);
    const char *path = varying->value.text;
    if (!path || names_find(*seen, path) != NOT_FOUND)
        return;
    names_add(seen, lines->arena, path);
    Arena scratch = {0};
    Bytes file;
    if (file_read(path, MOST_FILE_BYTES, &scratch, &file, &(Error){0}))
        text_add(lines, "%s has the hash %s\n", strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
                 SHA256Data((const uint8_t *)file.bytes, file.size,
                            (char[SHA256_DIGEST_STRING_LENGTH]){0}));
    arena_clear(&scratch);
}

void note_files_shown(Reader *reader) {
    Protocol *protocol = reader->protocol;
    Text lines = text_start(reader->arena);
    text_add(&lines, "%s", protocol->tables);
    Names seen = {0};
    for (size_t level = 0; level < protocol->factors[protocol->condition_factor].levels.count;
         level++) {
        const VaryingSettings *vis = &protocol->conditions[level];
        for (size_t i = 0; schema_setting(vis->schema, i); i++)
            if (schema_setting(vis->schema, i)->type == SETTING_PATH)
                note_files(protocol, &vis->values[i], &seen, &lines);
    }
    protocol->tables = lines.chars;
}
