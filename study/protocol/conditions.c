/* The `conditions` section: a vis, its settings, and the name that participants know it by. */
#include "study/protocol/reader.h"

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
