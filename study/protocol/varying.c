/* Settings that depend on factors: `{by: dataset, us: 5, uk: 15-20}` and `$range`. */
#include "base/file.h"
#include "study/protocol/reader.h"
#include <string.h>

static Varying plain_value(Reader *reader, const char *text, Place place, const SettingSpec *spec) {
    Varying varying = {.place = place, .given = true};
    Error error;
    if (!text || !setting_parse(spec, text, &varying.value, &error)) {
        if (text)
            problems_add(reader->problems, place, &error);
        varying.value.text = NULL;
    } else if (spec->type == SETTING_PATH && *text) {
        varying.value.text = path_beside(reader->protocol->file, text, reader->arena);
    } else if (spec->type == SETTING_TEXT) {
        check_shown_text(reader, text, place);
    }
    return varying;
}

static Varying by_factor(Reader *reader, size_t factor, Place place) {
    Varying varying = {.place = place, .given = true, .factor = factor};
    if (factor != NOT_FOUND)
        varying.by_level =
            ARENA_NEW(reader->arena, Varying, reader->protocol->factors[factor].levels.count);
    return varying;
}

/* A cell of a table holds a list as a|b|c. */
static const char *as_lines(const char *cell, const SettingSpec *spec, Arena *arena) {
    Text lines = text_start(arena);
    for (char *rest = text_copy(arena, cell); rest;)
        text_add(&lines, "%s%s", lines.length ? "\n" : "",
                 text_trim(strsep(&rest, spec->type == SETTING_LIST ? "|" : "")));
    return lines.chars;
}

static Varying read_levels_as_values(Reader *reader, const Node *node, const SettingSpec *spec) {
    size_t index = factor_named(reader->protocol, node->text + 1);
    if (index == NOT_FOUND)
        index = read_reference(reader, node->text + 1, node->place, "factor",
                               protocol_factor_names(reader->protocol, reader->arena));
    Varying varying = by_factor(reader, index, node->place);
    if (!varying.by_level)
        return varying;
    const Factor *factor = &reader->protocol->factors[index];
    Names words = spec->type == SETTING_TEXT ? factor->labels : factor->levels;
    for (size_t level = 0; level < words.count; level++)
        varying.by_level[level] =
            plain_value(reader,
                        *words.items[level] ? as_lines(words.items[level], spec, reader->arena)
                                            : spec->fallback,
                        factor->cells ? factor->cells[level] : node->place, spec);
    return varying;
}

static Varying read_by_map(Reader *reader, const Node *node, const SettingSpec *spec) {
    const Node *by = node_get(node, "by");
    if (!by)
        complain(reader, node->place,
                 "write `{by: FACTOR, LEVEL: VALUE, ...}`, or put quotes around text with a colon",
                 "`%s` has keys, but no `by` to name the factor that they are levels of",
                 spec->name);
    Varying varying = by_factor(reader, read_factor(reader, by), node->place);
    if (!varying.by_level)
        return varying;
    const Factor *factor = &reader->protocol->factors[varying.factor];
    const char *what = text_format(reader->arena, "level of `%s` called", factor->name);
    for (const Entry *entry = node->entries; entry < node->entries + node->count; entry++) {
        if (text_equal(entry->key, "by"))
            continue;
        size_t level = read_reference(reader, entry->key, entry->place, what, factor->levels);
        Varying value = read_varying(reader, entry->value, spec);
        if (level != NOT_FOUND)
            varying.by_level[level] = value;
    }
    return varying;
}

static const char *read_lines(Reader *reader, const Node *list, const char *what) {
    Text lines = text_start(reader->arena);
    for (size_t i = 0; i < list->count; i++) {
        const char *word = read_word(reader, list->entries[i].value, what);
        if (!word)
            return NULL;
        size_t start = lines.length + (i > 0);
        text_add(&lines, "%s%s", i ? "\n" : "", word);
        for (char *c = lines.chars + start; (c = strchr(c, '\n')) != NULL;)
            *c = ' ';
    }
    return lines.chars;
}

Varying read_varying(Reader *reader, const Node *node, const SettingSpec *spec) {
    if (!node)
        return plain_value(reader, spec->fallback, (Place){0}, spec);
    if (node->kind == NODE_MAP)
        return read_by_map(reader, node, spec);
    if (spec->type == SETTING_LIST && node->kind == NODE_LIST)
        return plain_value(reader, read_lines(reader, node, spec->name), node->place, spec);
    if (node->text[0] == '$' &&
        (spec->type != SETTING_TEXT || factor_named(reader->protocol, node->text + 1) != NOT_FOUND))
        return read_levels_as_values(reader, node, spec);
    return plain_value(reader, read_word(reader, node, spec->name), node->place, spec);
}

VaryingSettings read_settings_only(Reader *reader, const Node *map, const Schema *schema,
                                   Names left_out) {
    Names keys = schema_setting_names(schema, reader->arena);
    VaryingSettings settings = {schema, ARENA_NEW(reader->arena, Varying, keys.count), map->place};
    for (size_t i = 0; i < keys.count; i++)
        settings.values[i] = read_varying(
            reader,
            names_find(left_out, keys.items[i]) == NOT_FOUND ? node_get(map, keys.items[i]) : NULL,
            schema_setting(schema, i));
    return settings;
}

VaryingSettings read_settings(Reader *reader, Node *map, const Schema *schema, Names other_keys) {
    Names keys = schema_setting_names(schema, reader->arena);
    for (size_t i = 0; i < other_keys.count; i++)
        names_add(&keys, reader->arena, other_keys.items[i]);
    read_map(reader, map, schema->name, keys);
    return read_settings_only(reader, map, schema, (Names){0});
}

bool scope_has_level(const Protocol *protocol, const Scope *scope, size_t factor, size_t level) {
    if (scope->fixed.of[factor] != NO_LEVEL)
        return level == scope->fixed.of[factor];
    if (scope->table && scope->table->rows[0].of[factor] != NO_LEVEL) {
        for (size_t row = 0; row < scope->table->count; row++)
            if (scope->table->rows[row].of[factor] == level)
                return true;
        return false;
    }
    return scope->varied[factor] && level < protocol->factors[factor].design_count;
}

bool check_varying(Reader *reader, const Varying *varying, const Scope *scope) {
    if (!varying->by_level)
        return varying->value.text != NULL;
    const Factor *factor = &reader->protocol->factors[varying->factor];
    if (!scope->varied[varying->factor] && scope->fixed.of[varying->factor] == NO_LEVEL) {
        complain(reader, varying->place,
                 "add the factor to the block's `cross`, or fix it in `with`",
                 "this depends on `%s`, which has no level where it is used", factor->name);
        reader->factor_used[varying->factor] = true;
        return false;
    }
    bool ok = true;
    for (size_t level = 0; level < factor->levels.count; level++) {
        if (!scope_has_level(reader->protocol, scope, varying->factor, level))
            continue;
        const char *name = factor->levels.items[level];
        if (!varying->by_level[level].given)
            complain(reader, varying->place, text_format(reader->arena, "add `%s: ...`", name),
                     "there is no value for the %s `%s`", factor->name, name);
        Scope inner = *scope;
        inner.fixed.of[varying->factor] = (uint16_t)level;
        ok = check_varying(reader, &varying->by_level[level], &inner) && ok;
    }
    return ok;
}

bool check_settings(Reader *reader, const VaryingSettings *settings, const Scope *scope) {
    bool ok = settings->schema != NULL;
    for (size_t i = 0; settings->schema && schema_setting(settings->schema, i); i++)
        ok = check_varying(reader, &settings->values[i], scope) && ok;
    return ok;
}

const Varying *varying_at(const Varying *varying, Levels levels) {
    while (varying->by_level) {
        const Varying *next = varying->by_level;
        if (levels.of[varying->factor] != NO_LEVEL)
            next += levels.of[varying->factor];
        varying = next;
    }
    return varying;
}

Settings settings_at(const VaryingSettings *settings, Levels levels) {
    Settings resolved = settings_default(settings->schema);
    for (size_t i = 0; schema_setting(settings->schema, i); i++) {
        const Varying *value = varying_at(&settings->values[i], levels);
        if (value->value.text)
            resolved.values[i] = value->value;
    }
    return resolved;
}

Levels levels_none(void) {
    Levels levels;
    for (size_t i = 0; i < MOST_FACTORS; i++)
        levels.of[i] = NO_LEVEL;
    return levels;
}

Levels levels_overlaid(Levels levels, Levels over) {
    for (size_t i = 0; i < MOST_FACTORS; i++)
        if (over.of[i] != NO_LEVEL)
            levels.of[i] = over.of[i];
    return levels;
}

bool levels_agree(Levels a, Levels b) {
    for (size_t i = 0; i < MOST_FACTORS; i++)
        if (a.of[i] != NO_LEVEL && b.of[i] != NO_LEVEL && a.of[i] != b.of[i])
            return false;
    return true;
}
