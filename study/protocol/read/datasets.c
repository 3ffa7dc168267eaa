#include "study/protocol/read/datasets.h"

#include "study/protocol/read/settings.h"

/* NULL after an error. */
static const Source *read_kind(ProtocolReader *reader, const YamlEntry *entry) {
    const Catalogue *catalogue = reader->catalogue;
    if (!expect_map(reader, entry->value, entry->key))
        return NULL;
    if (!node_get(entry->value, "kind") && catalogue_default_source(catalogue))
        return catalogue_default_source(catalogue);
    size_t index =
        read_kind_of(reader, entry->value, "kind", "kind of dataset", catalogue->source_names);
    return index == NOT_FOUND ? NULL : catalogue->sources[index];
}

static void refuse_varying(void *reader, const SettingSpec *spec, const Varying *varying) {
    (void)spec;
    if (varying->by_level)
        report_problem(reader, varying->place, "define a dataset for each level",
                       "the settings of a dataset cannot follow a factor");
}

static void find_file_setting(void *reads_files, const SettingSpec *spec, const Varying *varying) {
    if (setting_is_path(spec) && varying->value.text && *varying->value.text)
        *(bool *)reads_files = true;
}

static void read_dataset(ProtocolReader *reader, const YamlEntry *entry, Dataset *out_dataset) {
    static const char *keys[] = {"kind"};
    const Source *source = read_kind(reader, entry);
    if (!source)
        return;
    const char *what = node_get(entry->value, "kind") ? source->schema.name : entry->key;
    size_t raised = reader->problems->raised;
    reader->allow_plain_dollar = true; /* a column can be called `$ per head` */
    VaryingSettings written =
        read_settings(reader, entry->value, what, &source->schema, NAMES_OF(keys));
    reader->allow_plain_dollar = false;
    varying_visit_all(&written, refuse_varying, reader);
    if (raised != reader->problems->raised)
        return;
    Settings settings = settings_at(&written, levels_none(), reader->arena);
    Error error = {0};
    if (!source_load(source, &settings, reader->arena, out_dataset, &error)) {
        const YamlNode *blamed = error.setting ? node_get(entry->value, error.setting) : NULL;
        problems_add(reader->problems, blamed ? blamed->place : entry->place, &error);
        return;
    }
    bool reads_files = false;
    varying_visit_all(&written, find_file_setting, &reads_files);
    if (reader->catalogue->choose_edition)
        reader->catalogue->choose_edition(reader->catalogue->study, entry->key, reads_files,
                                          out_dataset);
}

void read_datasets(ProtocolReader *reader, YamlNode *root) {
    Protocol *protocol = reader->protocol;
    Names names = protocol->factors[protocol->dataset_factor].levels;
    protocol->datasets = ARENA_NEW(reader->arena, Dataset, names.count);
    YamlNode *section = require_key(reader, root, "datasets", "{us: {builtin: us-states}}");
    if (!expect_map(reader, section, "datasets"))
        return;
    if (section->count == 0)
        report_problem(reader, section->place, "add `us: {builtin: us-states}`",
                       "`datasets` is empty");
    for (const YamlEntry *entry = section->entries; entry < section->entries + section->count;
         entry++)
        read_dataset(reader, entry, &protocol->datasets[names_find(names, entry->key)]);
}
