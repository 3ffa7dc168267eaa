#include "study/protocol/read/audit.h"

static const char example[] = "\"As in the paper\"";

static const char *read_reason(ProtocolReader *reader, const YamlNode *node, AuditCode code) {
    if (!node)
        return NULL;
    char *reason = text_trim(text_copy(reader->arena, node->text));
    if (*reason && !text_equal_any_case(reason, "true") && !text_equal_any_case(reason, "false"))
        return reason;
    report_problem(reader, node->place,
                   text_format(reader->arena, "write why, for the report, as in `%s: %s`",
                               audit_code_name(code), example),
                   "accepting `%s` needs a reason", audit_code_name(code));
    return NULL;
}

/* The reader of a stored text has no protocol, and takes any name. */
static const char *read_name(ProtocolReader *reader, const YamlNode *map, const char *key) {
    const Protocol *protocol = reader->protocol;
    const YamlNode *node = node_get(map, key);
    const char *name = read_word(reader, node, key);
    if (!name || !protocol)
        return name;
    Names known = text_equal(key, "block") ? reader->block_names
                  : text_equal(key, "factor")
                      ? protocol_factor_names(protocol, reader->arena)
                      : protocol->factors[protocol->condition_factor].levels;
    read_reference(reader, name, node->place, key, known);
    return name;
}

static Acceptance read_acceptance(ProtocolReader *reader, YamlNode *node, AuditCode code) {
    static const char *keys[] = {"reason", "block", "condition", "factor"};
    if (node->kind != NODE_MAP)
        return (Acceptance){.code = code, .reason = read_reason(reader, node, code)};
    read_map(reader, node, audit_code_name(code), NAMES_OF(keys));
    Acceptance acceptance = {.code = code};
    acceptance.scope.block = read_name(reader, node, "block");
    acceptance.scope.condition = read_name(reader, node, "condition");
    acceptance.scope.factor = read_name(reader, node, "factor");
    acceptance.reason = read_reason(reader, require_key(reader, node, "reason", example), code);
    return acceptance;
}

static Acceptances read_acceptances(ProtocolReader *reader, YamlNode *node) {
    static const char *keys[] = {"accept"};
    Acceptances list = {0};
    read_map(reader, node, "audit", NAMES_OF(keys));
    YamlNode *accept = node_get(node, "accept");
    size_t count = expect_map(reader, accept, "accept") ? accept->count : 0;
    for (size_t i = 0; i < count; i++) {
        YamlEntry *entry = &accept->entries[i];
        size_t code = read_reference(reader, entry->key, entry->place, "code", audit_code_names());
        bool several = entry->value->kind == NODE_LIST && entry->value->count > 0;
        for (size_t n = 0; code != NOT_FOUND && n < (several ? entry->value->count : 1); n++) {
            Acceptance acceptance = read_acceptance(
                reader, several ? entry->value->entries[n].value : entry->value, (AuditCode)code);
            if (acceptance.reason)
                ARENA_PUSH(reader->arena, list.items, list.count, acceptance);
        }
    }
    return list;
}

void read_audit(ProtocolReader *reader, YamlNode *node) {
    reader->protocol->accepted = read_acceptances(reader, node);
}

Acceptances acceptances_of_stored_text(const char *text, Arena *arena) {
    Problems ignored = {.arena = arena};
    ProtocolReader reader = {.arena = arena, .problems = &ignored};
    YamlNode *root = yaml_tree_parse(text, "the stored protocol", arena, &ignored, &(Names){0});
    return read_acceptances(&reader, node_get(root, "audit"));
}
