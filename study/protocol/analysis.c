/* The `analysis` section: tests, and formulas over the columns that the study will have. */
#include "study/protocol/reader.h"

#include "analysis/tests.h"
#include "study/store/sheets.h"

static Names known_columns(Reader *reader) {
    Names columns = protocol_factor_names(reader->protocol, reader->arena);
    for (const Column *column = sheet_trials()->columns; column->name; column++)
        if (column->sql)
            names_add(&columns, reader->arena, column->name);
    for (size_t i = 0; i < reader->question_names.count; i++)
        names_add(&columns, reader->arena, reader->question_names.items[i]);
    return columns;
}

static void check_formula(Reader *reader, const Test *test, const Node *node) {
    Formula formula = {0};
    Error error;
    if (!test_parse(test, node->text, reader->arena, &formula, &error))
        problems_add(reader->problems, node->place, &error);
    Names used = {0};
    expr_columns(formula.whole, &used, reader->arena);
    for (size_t i = 0; i < used.count; i++)
        read_reference(reader, used.items[i], node->place, "column or question",
                       known_columns(reader));
}

void read_analysis(Reader *reader, Node *node) {
    Protocol *protocol = reader->protocol;
    Entry *entries = NULL;
    size_t count = read_list(reader, node, "analysis", &entries);
    for (size_t i = 0; i < count; i++) {
        Node *map = entries[i].value;
        size_t key_count =
            read_map(reader, map, "analysis", test_names(reader->arena)) ? map->count : 0;
        for (const Entry *entry = map->entries; key_count-- > 0; entry++) {
            if (!read_word(reader, entry->value, entry->key) || !test_named(entry->key))
                continue;
            check_formula(reader, test_named(entry->key), entry->value);
            ARENA_PUSH(reader->arena, protocol->analyses, protocol->analysis_count,
                       (Analysis){entry->key, entry->value->text});
        }
    }
}
