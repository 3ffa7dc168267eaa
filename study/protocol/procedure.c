/* The `procedure` section, and its simple steps: `say`, `rest` and `explore`. */
#include "study/protocol/reader.h"

static void read_title_and_text(Reader *reader, Node *title, Node *text, const Scope *scope,
                                ProcedureEntry *item) {
    item->title =
        read_varying(reader, title, &(SettingSpec){"title", SETTING_TEXT, "", {0, 0}, NULL});
    item->text = read_varying(reader, text, &(SettingSpec){"text", SETTING_TEXT, "", {0, 0}, NULL});
    check_varying(reader, &item->title, scope);
    check_varying(reader, &item->text, scope);
}

static void read_say(Reader *reader, Node *node, const Scope *scope, ProcedureEntry *item) {
    static const char *keys[] = {"title", "text"};
    if (node->kind != NODE_MAP || node_get(node, "by"))
        read_title_and_text(reader, NULL, node, scope, item);
    else if (read_map(reader, node, "say", NAMES_OF(keys)))
        read_title_and_text(reader, node_get(node, "title"), require(reader, node, "text", "..."),
                            scope, item);
}

static void read_rest(Reader *reader, Node *node, const Scope *scope, ProcedureEntry *item) {
    static const char *keys[] = {"for", "title", "text"};
    const Node *duration = node;
    if (node->kind == NODE_MAP && read_map(reader, node, "rest", NAMES_OF(keys)))
        duration = require(reader, node, "for", "5 min");
    item->rest_s = read_duration_s(reader, duration, "rest", 0);
    read_title_and_text(reader, node_get(node, "title"), node_get(node, "text"), scope, item);
}

static void settle_factor(Reader *reader, size_t index, Place place, Scope *scope,
                          ProcedureEntry *item) {
    const Factor *factor = &reader->protocol->factors[index];
    if (scope->varied[index] || scope->fixed.of[index] != NO_LEVEL || factor->design_count == 0)
        return;
    if (factor->design_count > 1)
        complain(reader, place,
                 text_format(reader->arena, "%sadd `with: {%s: %s}`",
                             item->kind == ENTRY_BLOCK ? "add it to `cross`, or " : "",
                             factor->name, factor->levels.items[0]),
                 "this does not say which %s to show", factor->name);
    item->with.of[index] = scope->fixed.of[index] = 0;
}

void read_with(Reader *reader, Node *map, Scope *scope, ProcedureEntry *item) {
    const Protocol *protocol = reader->protocol;
    Node *with = node_get(map, "with");
    size_t count = expect_map(reader, with, "with") ? with->count : 0;
    for (size_t i = 0; i < count; i++) {
        const NodeEntry *entry = &with->entries[i];
        size_t index = read_reference(reader, entry->key, entry->place, "factor",
                                      protocol_factor_names(protocol, reader->arena));
        if (index == NOT_FOUND)
            continue;
        const Factor *factor = &protocol->factors[index];
        size_t level = read_reference(reader, read_word(reader, entry->value, entry->key),
                                      entry->value->place, factor->name, factor->levels);
        if (item->kind == ENTRY_BLOCK && scope->varied[index] && factor->order != ORDER_BETWEEN)
            complain(reader, entry->place, "keep it in `cross` or the table, or in `with`",
                     "`%s` is both crossed and fixed", factor->name);
        else if (level != NOT_FOUND)
            item->with.of[index] = scope->fixed.of[index] = (uint16_t)level;
        reader->factor_used[index] = true;
    }
    settle_factor(reader, protocol->condition_factor, map->place, scope, item);
    settle_factor(reader, protocol->dataset_factor, map->place, scope, item);
    size_t conditions = protocol->condition_factor;
    for (size_t level = 0; level < protocol->factors[conditions].levels.count; level++) {
        Scope inner = *scope;
        inner.fixed.of[conditions] = (uint16_t)level;
        if (scope_has_level(protocol, scope, conditions, level) &&
            check_settings(reader, &protocol->conditions[level].settings, &inner))
            check_coherent(reader, &protocol->conditions[level].settings, &inner);
    }
}

static void read_explore(Reader *reader, Node *node, Scope scope, ProcedureEntry *item) {
    static const char *keys[] = {"title", "text", "with"};
    bool plain = node->kind == NODE_SCALAR;
    if (!plain && node->kind != NODE_EMPTY && !read_map(reader, node, "explore", NAMES_OF(keys)))
        return;
    read_with(reader, node, &scope, item);
    read_title_and_text(reader, node_get(node, "title"), plain ? node : node_get(node, "text"),
                        &scope, item);
}

static bool read_entry(Reader *reader, Node *node, const Scope *scope, size_t outer,
                       ProcedureEntry *item) {
    static const char *kinds[] = {
        [ENTRY_SAY] = "say", [ENTRY_REST] = "rest",   [ENTRY_EXPLORE] = "explore",
        [ENTRY_ASK] = "ask", [ENTRY_BLOCK] = "block", "end_sitting"};
    if (node->kind != NODE_MAP || node->count != 1) {
        complain(reader, node->count > 1 ? node->entries[1].place : node->place,
                 "start each step with its own `- `, and indent its settings further than its name",
                 "a step must be one of `say:`, `rest:`, `explore:`, `ask:`, `block:` and "
                 "`end_sitting:`");
        return false;
    }
    const NodeEntry *entry = node->entries;
    size_t kind = read_reference(reader, entry->key, entry->place, "kind of step", NAMES_OF(kinds));
    if (kind == NOT_FOUND)
        return false;
    bool ends_sitting = kind > ENTRY_BLOCK;
    kind = ends_sitting ? ENTRY_SAY : kind;
    *item = (ProcedureEntry){
        .kind = (EntryKind)kind, .ends_sitting = ends_sitting, .with = levels_none()};
    if (kind == ENTRY_SAY)
        read_say(reader, entry->value, scope, item);
    else if (kind == ENTRY_REST)
        read_rest(reader, entry->value, scope, item);
    else if (kind == ENTRY_EXPLORE)
        read_explore(reader, entry->value, *scope, item);
    else if (kind == ENTRY_ASK)
        read_questions(reader, entry->value, outer, item);
    else if (outer == NOT_FOUND)
        read_block(reader, entry->value, *scope, item);
    else
        complain(reader, entry->place, "move it out to `procedure`", "a block cannot hold a block");
    return true;
}

Procedure read_entries(Reader *reader, Node *node, const char *what, const Scope *scope,
                       size_t outer) {
    NodeEntry *entries = NULL;
    size_t count = read_list(reader, node, what, &entries);
    Procedure items = {.items = ARENA_NEW(reader->arena, ProcedureEntry, count), .per = outer};
    for (size_t i = 0; i < count; i++)
        items.count +=
            read_entry(reader, entries[i].value, scope, outer, &items.items[items.count]);
    return items;
}

void read_procedure(Reader *reader, Node *root) {
    Protocol *protocol = reader->protocol;
    Scope scope = {.fixed = levels_none()};
    for (size_t i = 0; i < protocol->factor_count; i++)
        scope.varied[i] = protocol->factors[i].order == ORDER_BETWEEN;
    Node *section = require(reader, root, "procedure", "[say: Welcome]");
    protocol->procedure = read_entries(reader, section, "procedure", &scope, NOT_FOUND);
}
