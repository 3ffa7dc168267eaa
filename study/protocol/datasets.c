/* The `datasets` section. Each is loaded here, so that its errors come with the others. */
#include "base/file.h"
#include "study/protocol/reader.h"
#include "study/source.h"

static const char *read_path(Reader *reader, const Node *node, const char *what) {
    const char *path = read_word(reader, node, what);
    return path ? path_beside(reader->protocol->file, path, reader->arena) : NULL;
}

static void read_values(Reader *reader, Node *node, DatasetDesc *desc) {
    static const char *keys[] = {"file", "id", "column", "decimal"};
    static const SettingSpec decimal = {
        "decimal", SETTING_CHOICE, "auto", {0, 0}, "auto point comma"};
    if (!read_map(reader, node, "values", NAMES_OF(keys)))
        return;
    ValuesDesc *values = &desc->values;
    *values = (ValuesDesc){
        .file = read_path(reader, node_get(node, "file"), "file"),
        .id = read_word(reader, node_get(node, "id"), "id"),
        .column = read_word(reader, require(reader, node, "column", "density"), "column"),
        .decimal = (DecimalMark)read_setting(reader, node, &decimal).range.low,
    };
    if (values->id && !node_get(node, "file"))
        complain(reader, node->place, "add `file`, or remove `id` to use the areas' own attribute",
                 "`id` names a column of a table, but `values` has no `file`");
    if (!values->id)
        values->id = desc->features.id;
    desc->generated = desc->per_km2 = false;
    desc->transform = TRANSFORM_NONE;
    desc->credit = NULL;
}

static void read_own_areas(Reader *reader, Node *node, DatasetDesc *desc) {
    Entry *files = NULL;
    size_t count =
        read_list(reader, require(reader, node, "areas", "map.geojson"), "areas", &files);
    for (size_t i = 0; i < count; i++)
        names_add(&desc->files, reader->arena, read_path(reader, files[i].value, "areas"));
    desc->features = (FeaturesDesc){
        .id = node_get(node, "id") ? read_word(reader, node_get(node, "id"), "id") : "id",

        .layer = read_word(reader, node_get(node, "layer"), "layer"),
        .crs = read_word(reader, node_get(node, "crs"), "crs"),
    };
    Entry *names = NULL;
    size_t name_count = read_list(reader, node_get(node, "name"), "name", &names);
    for (size_t i = 0; i < name_count; i++)
        names_add(&desc->name_attributes, reader->arena, read_word(reader, names[i].value, "name"));
    if (name_count > 1 && name_count != count)
        complain(reader, node_get(node, "name")->place, "give one attribute, or one for each file",
                 "there are %zu names for %zu files", name_count, count);
    require(reader, node, "values", "{file: values.csv, id: code, column: density}");
}

static void read_builtin(Reader *reader, Node *node, DatasetDesc *desc) {
    static const char *const not_with_builtin[] = {"areas", "id", "name", "layer", "crs"};
    const Node *name = node_get(node, "builtin");
    size_t index = read_reference(reader, read_word(reader, name, "builtin"), name->place,
                                  "bundled dataset", builtin_dataset_names(reader->arena));
    if (index != NOT_FOUND)
        *desc = builtin_dataset(index, reader->arena);
    for (size_t i = 0; i < COUNT_OF(not_with_builtin); i++)
        if (node_get(node, not_with_builtin[i]))
            complain(reader, node_get(node, not_with_builtin[i])->place, "keep one of the two",
                     "`%s` cannot go with `builtin`, which has its own areas", not_with_builtin[i]);
}

static void read_dataset(Reader *reader, const Entry *entry, Dataset *out_dataset) {
    static const char *keys[] = {"builtin", "areas",   "id",        "name",
                                 "layer",   "crs",     "values",    "exclude",
                                 "missing", "per_km2", "transform", "generated"};
    static const SettingSpec missing = {"missing", SETTING_CHOICE, "error", {0, 0}, "error drop"};
    static const SettingSpec transform = {
        "transform", SETTING_CHOICE, "none", {0, 0}, "none sqrt fourth-root log"};
    Node *node = entry->value;
    if (!read_map(reader, node, entry->key, NAMES_OF(keys)))
        return;
    size_t raised = reader->problems->raised;
    DatasetDesc desc = {0};
    if (node_get(node, "builtin"))
        read_builtin(reader, node, &desc);
    else
        read_own_areas(reader, node, &desc);
    read_values(reader, node_get(node, "values"), &desc);
    desc.exclude = read_distinct_words(reader, node_get(node, "exclude"), "exclude");
    bool readable = raised == reader->problems->raised;

    desc.drop_missing = read_setting(reader, node, &missing).range.low != 0;
    desc.per_km2 = read_flag(reader, node, "per_km2", desc.per_km2);
    desc.generated = read_flag(reader, node, "generated", false) || desc.generated;
    if (node_get(node, "transform"))
        desc.transform = (Transform)read_setting(reader, node, &transform).range.low;
    bool as_meant = raised == reader->problems->raised;
    desc.drop_missing = desc.drop_missing || !as_meant;

    Error error;
    if (readable && !dataset_load(&desc, reader->arena, out_dataset, &error)) {
        const Node *blamed = error.setting ? node_get(node, error.setting) : NULL;
        problems_add(reader->problems, blamed ? blamed->place : entry->place, &error);
    }
    if (!as_meant) /* so that no task is tried on values that the researcher did not mean */
        *out_dataset = (Dataset){0};
}

static void read_from_source(Reader *reader, const Entry *entry, Dataset *out_dataset) {
    static const char *keys[] = {"kind"};
    const Node *kind = node_get(entry->value, "kind");
    size_t index = read_reference(reader, read_word(reader, kind, "kind"), kind->place,
                                  "kind of dataset", source_names(reader->arena));
    if (index == NOT_FOUND)
        return;
    size_t raised = reader->problems->raised;
    const Source *source = source_at(index);
    VaryingSettings given = read_settings(reader, entry->value, &source->schema, NAMES_OF(keys));
    for (size_t i = 0; schema_setting(&source->schema, i); i++)
        if (given.values[i].by_level)
            complain(reader, given.values[i].place, "define a dataset for each level",
                     "the settings of a dataset cannot follow a factor");
    if (raised != reader->problems->raised)
        return;
    Settings settings = settings_at(&given, levels_none());
    Error error = {0};
    if (!source_load(source, &settings, reader->arena, out_dataset, &error)) {
        const Node *blamed = error.setting ? node_get(entry->value, error.setting) : NULL;
        problems_add(reader->problems, blamed ? blamed->place : entry->place, &error);
    }
}

void read_datasets(Reader *reader, Node *root) {
    Protocol *protocol = reader->protocol;
    Names names = protocol->factors[protocol->dataset_factor].levels;
    protocol->datasets = ARENA_NEW(reader->arena, Dataset, names.count);
    Node *section = require(reader, root, "datasets", "{us: {builtin: us-states}}");
    if (!expect_map(reader, section, "datasets"))
        return;
    if (section->count == 0)
        complain(reader, section->place, "add `us: {builtin: us-states}`", "`datasets` is empty");
    for (const Entry *entry = section->entries; entry < section->entries + section->count; entry++)
        (node_get(entry->value, "kind") ? read_from_source : read_dataset)(
            reader, entry, &protocol->datasets[names_find(names, entry->key)]);
}
