#include "study/protocol/read/conditions.h"

#include "study/protocol/read/setting_values.h"
#include "study/protocol/read/settings.h"

static void read_condition(ProtocolReader *reader, const YamlEntry *entry,
                           Condition *out_condition) {
    static const char *keys[] = {"vis", "label"};
    if (!expect_map(reader, entry->value, entry->key))
        return;
    size_t index = read_kind_of(reader, entry->value, "vis", "vis", reader->catalogue->vis_names);
    if (index == NOT_FOUND)
        return;
    const Vis *vis = reader->catalogue->views[index];
    *out_condition = (Condition){.vis = vis,
                                 .settings = read_settings(reader, entry->value, vis->schema.name,
                                                           &vis->schema, NAMES_OF(keys))};
}

void read_conditions(ProtocolReader *reader, YamlNode *root) {
    Protocol *protocol = reader->protocol;
    Factor *factor = &protocol->factors[protocol->condition_factor];
    protocol->conditions = ARENA_NEW(reader->arena, Condition, factor->levels.count);
    YamlNode *section = require_key(reader, root, "conditions", "{colour: {vis: choropleth}}");
    if (!expect_map(reader, section, "conditions"))
        return;
    if (section->count == 0)
        report_problem(reader, section->place, "add `colour: {vis: choropleth}`",
                       "`conditions` is empty");
    for (const YamlEntry *entry = section->entries; entry < section->entries + section->count;
         entry++) {
        size_t level = names_find(factor->levels, entry->key);
        read_condition(reader, entry, &protocol->conditions[level]);
        const char *label = read_fixed_text(reader, node_get(entry->value, "label"), "label");
        if (label)
            factor->labels.items[level] = label;
        else
            check_shown_text(reader, entry->key, entry->place);
    }
}
