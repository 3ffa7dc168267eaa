/* The `analysis` section: tests, and formulas over the columns that the study will have. */
#include "study/protocol/reader.h"
#include "study/store/sheets.h"

#include <ctype.h>
#include <string.h>

static Names known_columns(Reader *reader) {
    Names columns = protocol_factor_names(reader->protocol, reader->arena);
    for (const Column *column = sheet_trials()->columns; column->name; column++)
        if (column->sql)
            names_add(&columns, reader->arena, column->name);
    for (size_t i = 0; i < reader->question_names.count; i++)
        names_add(&columns, reader->arena, reader->question_names.items[i]);
    return columns;
}

static bool in_name(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '.' || (unsigned char)c >= 0x80;
}

static void check_formula(Reader *reader, const Node *node) {
    const char *tilde = strchr(node->text, '~');
    int depth = 0;
    Names columns = known_columns(reader);
    for (const char *c = node->text; *c && depth >= 0;) {
        bool quoted = *c == '`' && strchr(c + 1, '`');
        const char *start = c + quoted;
        const char *end = quoted ? strchr(start, '`') : start;
        while (!quoted && in_name(*end))
            end++;
        depth += (*c == '(') - (*c == ')');
        c = end > c ? end + quoted : c + 1;
        bool function = c[strspn(c, " ")] == '(';
        if (end > start && !function &&
            (quoted || !(isdigit((unsigned char)*start) || *start == '.')))
            read_reference(reader, text_format(reader->arena, "%.*s", (int)(end - start), start),
                           node->place, "column or question", columns);
    }
    if (!tilde || tilde == node->text || !tilde[1] || strchr(tilde + 1, '~') || depth != 0)
        complain(reader, node->place, "write it as in R: `error ~ condition + (1 | participant)`",
                 depth ? "the brackets of this formula do not match"
                       : "a formula needs one `~`, with something on each side");
}

void read_analysis(Reader *reader, Node *node) {
    static const char *tests[] = {"lmm", "friedman", "kruskal", "describe"};
    Protocol *protocol = reader->protocol;
    Entry *entries = NULL;
    size_t count = read_list(reader, node, "analysis", &entries);
    for (size_t i = 0; i < count; i++) {
        Node *map = entries[i].value;
        size_t key_count = read_map(reader, map, "analysis", NAMES_OF(tests)) ? map->count : 0;
        for (const Entry *entry = map->entries; key_count-- > 0; entry++) {
            if (!read_word(reader, entry->value, entry->key))
                continue;
            check_formula(reader, entry->value);
            ARENA_PUSH(reader->arena, protocol->analyses, protocol->analysis_count,
                       (Analysis){entry->key, entry->value->text});
        }
    }
}
