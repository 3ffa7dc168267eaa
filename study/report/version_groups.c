#include "study/report/version_groups.h"

#include <stdlib.h>

VersionGroup all_versions(const StudyData *data) {
    return (VersionGroup){.versions = data->versions[0]};
}

bool versions_are_kept_apart(const StudyData *data) {
    return !data->pool_versions && data->study_count == 1;
}

static const Variant *variant_in(const ChangedItem *item, const char *version) {
    return changed_item_variant(item, strtoul(version, NULL, 10));
}

static bool is_in_the_data(const StudyData *data, const ChangedItem *item) {
    static const char *const columns[] = {[DEFINES_CONDITION] = "condition",
                                          [DEFINES_DATASET] = "dataset",
                                          [DEFINES_QUESTION] = "question",
                                          [DEFINES_TASK] = "block"};
    const DataFrame *frame = item->kind == DEFINES_QUESTION ? &data->answers : &data->scored;
    const DataFrameColumn *column = frame_column(frame, columns[item->kind]);
    const char *name = item->name;
    for (size_t row = 0; column && row < frame->rows; row++)
        if (series_is_among(column, row, (Names){&name, 1}))
            return true;
    return false;
}

static const char *title_of(Names versions, Arena *arena) {
    Variant variant = {.versions = ARENA_NEW(arena, size_t, versions.count),
                       .version_count = versions.count};
    for (size_t i = 0; i < versions.count; i++)
        variant.versions[i] = strtoul(versions.items[i], NULL, 10);
    return variant_describe_versions(&variant, arena);
}

/* By these questions, or if `questions` is NULL, by the conditions and datasets. */
static VersionGroups split(const StudyData *data, VersionGroup among, const Names *questions,
                           Arena *arena) {
    VersionChanges changes = data->changes[0];
    VersionGroups groups = {0};
    Names signatures = {0};
    for (size_t v = 0; v < among.versions.count && versions_are_kept_apart(data); v++) {
        Text signature = text_start(arena);
        for (const ChangedItem *item = changes.items; item < changes.items + changes.count;
             item++) {
            bool counts = questions
                              ? item->kind == DEFINES_QUESTION &&
                                    names_find(*questions, item->name) != NOT_FOUND
                              : item->kind == DEFINES_CONDITION || item->kind == DEFINES_DATASET;
            const Variant *variant = variant_in(item, among.versions.items[v]);
            if (counts && is_in_the_data(data, item))
                text_add(&signature, "%zu ", variant ? variant->versions[0] : 0);
        }
        if (names_find(signatures, signature.chars) == NOT_FOUND) {
            names_add(&signatures, arena, signature.chars);
            ARENA_PUSH(arena, groups.items, groups.count, (VersionGroup){0});
        }
        names_add(&groups.items[names_find(signatures, signature.chars)].versions, arena,
                  among.versions.items[v]);
    }
    if (groups.count <= 1) {
        groups.count = 0;
        ARENA_PUSH(arena, groups.items, groups.count, among);
        return groups;
    }
    for (size_t i = 0; i < groups.count; i++)
        groups.items[i].title = title_of(groups.items[i].versions, arena);
    return groups;
}

VersionGroups versions_by_stimuli(const StudyData *data, VersionGroup among, Arena *arena) {
    return split(data, among, NULL, arena);
}

VersionGroups versions_by_questions(const StudyData *data, VersionGroup among, Names questions,
                                    Arena *arena) {
    return split(data, among, &questions, arena);
}

DataFrame version_rows(const DataFrame *frame, VersionGroup group, Arena *arena) {
    return group.title ? frame_where(frame, "protocol_version", group.versions, arena) : *frame;
}

Definitions version_forms(VersionGroup group, const ChangedItem *item, Arena *arena) {
    Definitions forms = {0};
    for (size_t i = 0; item && i < item->variant_count; i++) {
        bool used = false;
        for (size_t v = 0; v < group.versions.count; v++)
            used = used || variant_in(item, group.versions.items[v]) == &item->variants[i];
        if (used)
            ARENA_PUSH(arena, forms.items, forms.count, item->variants[i].definition);
    }
    return forms;
}

const char *version_label(const StudyData *data, VersionGroup group, const char *factor,
                          const char *level, Arena *arena) {
    Definitions forms = {0};
    if (text_equal(factor, "condition"))
        forms = version_forms(
            group, version_changes_find(data->changes[0], DEFINES_CONDITION, level), arena);
    if (forms.count == 0)
        return study_data_label(data, factor, level, arena);
    Text label = text_start(arena);
    for (size_t i = 0; i < forms.count; i++)
        if (i == 0 || !text_equal(forms.items[i].label, forms.items[i - 1].label))
            text_add(&label, "%s%s", i ? " or " : "", forms.items[i].label);
    Names others = frame_levels(&data->scored, factor, arena);
    for (size_t i = 0; i < others.count; i++)
        if (!text_equal(others.items[i], level) &&
            text_equal(study_data_label(data, factor, others.items[i], arena), label.chars))
            return text_format(arena, "%s (%s)", label.chars, level);
    return label.chars;
}

static DefinedSetting setting_in(const Variant *variant, const char *key) {
    DefinedSettings settings = variant->definition.settings;
    for (size_t i = 0; i < settings.count; i++)
        if (text_equal(settings.items[i].key, key))
            return settings.items[i];
    return (DefinedSetting){.key = key, .contents = "", .text = "not set"};
}

static Names changed_keys(const ChangedItem *item, Arena *arena) {
    Names keys = {0};
    for (size_t v = 0; v < item->variant_count; v++) {
        DefinedSettings settings = item->variants[v].definition.settings;
        for (size_t i = 0; i < settings.count; i++) {
            DefinedSetting setting = settings.items[i];
            bool differs = false;
            for (size_t other = 0; other < item->variant_count; other++)
                differs =
                    differs || !text_equal(setting_in(&item->variants[other], setting.key).contents,
                                           setting.contents);
            if (differs && names_find(keys, setting.key) == NOT_FOUND)
                names_add(&keys, arena, setting.key);
        }
    }
    return keys;
}

static void add_changed_settings(const ChangedItem *item, Text *text) {
    Names keys = changed_keys(item, text->arena);
    for (size_t k = 0; k < keys.count; k++) {
        Text values = text_start(text->arena);
        bool are_short = true;
        for (size_t v = 0; v < item->variant_count; v++) {
            const char *value = setting_in(&item->variants[v], keys.items[k]).text;
            are_short = are_short && *value;
            text_add(&values, "%s%s in %s", v ? "; " : "", value,
                     variant_describe_versions(&item->variants[v], text->arena));
        }
        text_add(text, ". Its setting `%s` %s%s", keys.items[k], are_short ? "was " : "changed",
                 are_short ? values.chars : "");
    }
}

/* NULL unless the analysed participants met more than one form of it. */
static const char *describe_change(const StudyData *data, size_t study, const ChangedItem *item,
                                   Arena *arena) {
    VersionGroup used = {.versions = data->versions[study]};
    if (version_forms(used, item, arena).count < 2 || !is_in_the_data(data, item))
        return NULL;
    Text text = text_start(arena);
    text_add(&text, "An amendment%s changed the %s %s",
             data->study_count == 1 ? ""
             : study                ? " of the second study"
                                    : " of the first study",
             definition_kind_name(item->kind), item->name);
    bool reworded = false;
    for (size_t i = 1; item->kind != DEFINES_DATASET && i < item->variant_count; i++)
        reworded = reworded || !text_equal(item->variants[i].definition.label,
                                           item->variants[0].definition.label);
    for (size_t i = 0; reworded && i < item->variant_count; i++)
        text_add(&text, "%s“%s” in %s", i ? "; " : ": ", item->variants[i].definition.label,
                 variant_describe_versions(&item->variants[i], arena));
    add_changed_settings(item, &text);
    if (versions_are_kept_apart(data) && item->kind != DEFINES_TASK)
        text_add(&text, ". The versions are analysed separately. `analyze --pool-versions` pools "
                        "them.");
    else
        text_add(&text, ". The results pool its versions, although participants did not all get "
                        "the same.");
    return text.chars;
}

Names version_warnings(const StudyData *data, Arena *arena) {
    Names warnings = {0};
    for (size_t study = 0; study < data->study_count; study++) {
        for (size_t i = 0; i < data->changes[study].count; i++) {
            const char *text = describe_change(data, study, &data->changes[study].items[i], arena);
            if (text)
                names_add(&warnings, arena, text);
        }
    }
    return warnings;
}
