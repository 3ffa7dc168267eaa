/* The `factors` section, with the two that every study has: `condition` and `dataset`. */
#include "study/protocol/reader.h"

enum { MAX_SLOTS_IN_BALANCE = 1000 * 1000 * 1000 };

static const char *order_names[] = {
    [ORDER_FIXED] = "fixed",       [ORDER_RANDOM] = "random",
    [ORDER_LATIN] = "latin",       [ORDER_BALANCED_LATIN] = "balanced-latin",
    [ORDER_COMPLETE] = "complete", [ORDER_BETWEEN] = "between",
};

const char *order_name(Order order) {
    return order_names[order];
}

/* For `condition` and `dataset`: the listed levels, then the section's other entries. */
static void take_defined_levels(Reader *reader, Factor *factor, Node *listed, const Node *section) {
    Names defined = {0};
    for (size_t i = 0; section && section->kind == NODE_MAP && i < section->count; i++)
        names_add(&defined, reader->arena, section->entries[i].key);
    Names words = read_distinct_words(reader, listed, "levels");
    for (size_t i = 0; i < words.count && defined.count > 0; i++) {
        Place place = words.count == listed->count ? listed->entries[i].place : listed->place;
        size_t index = read_reference(reader, words.items[i], place, factor->name, defined);
        if (index != NOT_FOUND && names_find(factor->levels, defined.items[index]) == NOT_FOUND)
            names_add(&factor->levels, reader->arena, defined.items[index]);
    }
    factor->design_count = factor->levels.count > 0 ? factor->levels.count : defined.count;
    for (size_t i = 0; i < defined.count; i++)
        if (names_find(factor->levels, defined.items[i]) == NOT_FOUND)
            names_add(&factor->levels, reader->arena, defined.items[i]);
}

static void check_name(Reader *reader, const NodeEntry *entry) {
    bool taken = !*entry->key || catalogue_reserves_name(reader->catalogue, entry->key);
    for (size_t i = 0; i < reader->protocol->factor_count; i++)
        taken = taken || text_equal_any_case(entry->key, reader->protocol->factors[i].name);
    static const char *const own[] = {"condition", "dataset"};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        taken =
            taken || (text_equal_any_case(entry->key, own[i]) && !text_equal(entry->key, own[i]));
    if (taken)
        complain(reader, entry->place, "give the factor another name",
                 "a factor cannot be called `%s`: trials.csv has such a column already",
                 entry->key);
}

static void read_labels(Reader *reader, const Node *map, Factor *factor) {
    size_t count = expect_map(reader, map, "labels") ? map->count : 0;
    for (size_t i = 0; i < count; i++) {
        size_t level = read_reference(reader, map->entries[i].key, map->entries[i].place,
                                      factor->name, factor->levels);
        const char *label = read_shown_text(reader, map->entries[i].value, "labels");
        if (label && level < factor->labels.count)
            factor->labels.items[level] = label;
    }
}

static void add_factor(Reader *reader, const Node *root, const NodeEntry *entry) {
    static const char *keys[] = {"levels", "order", "labels"};
    Protocol *protocol = reader->protocol;
    check_name(reader, entry);
    size_t index = protocol->factor_count++;
    Factor *factor = &protocol->factors[index];
    *factor = (Factor){.name = entry->key, .place = entry->place};
    Node *map = read_map(reader, entry->value, entry->key, NAMES_OF(keys)) ? entry->value : NULL;

    if (text_equal(entry->key, "condition")) {
        protocol->condition_factor = index;
        factor->order = ORDER_BALANCED_LATIN;
        take_defined_levels(reader, factor, node_get(map, "levels"), node_get(root, "conditions"));
    } else if (text_equal(entry->key, "dataset")) {
        protocol->dataset_factor = index;
        take_defined_levels(reader, factor, node_get(map, "levels"), node_get(root, "datasets"));
    } else if (map) {
        factor->levels =
            read_distinct_words(reader, require(reader, map, "levels", "[a, b]"), "levels");
        factor->design_count = factor->levels.count;
    }
    for (size_t i = 0; i < factor->levels.count; i++)
        names_add(&factor->labels, reader->arena, factor->levels.items[i]);

    read_labels(reader, node_get(map, "labels"), factor);
    const Node *order = node_get(map, "order");
    if (!order)
        return;
    size_t found = read_reference(reader, read_word(reader, order, "order"), order->place, "order",
                                  NAMES_OF(order_names));
    factor->order = found == NOT_FOUND ? ORDER_FIXED : (Order)found;
    if (factor->order == ORDER_COMPLETE && factor->design_count > MAX_COMPLETE_LEVELS) {
        complain(reader, order->place, "use `balanced-latin`",
                 "%zu levels have too many orders to run them all; the limit is %d levels",
                 factor->design_count, MAX_COMPLETE_LEVELS);
        factor->order = ORDER_FIXED;
    }
}

void read_factors(Reader *reader, Node *root) {
    Node *section = node_get(root, "factors");
    size_t count = expect_map(reader, section, "factors") ? section->count : 0;
    static const char *const implied[] = {"condition", "dataset"};
    size_t room = MAX_FACTORS - COUNT_OF(implied);
    for (size_t i = 0; i < COUNT_OF(implied); i++)
        if (!node_get(section, implied[i]))
            add_factor(reader, root, &(NodeEntry){implied[i], root->place, NULL});
    for (size_t i = 0; i < count; i++) {
        const NodeEntry *entry = &section->entries[i];
        bool own = text_equal(entry->key, implied[0]) || text_equal(entry->key, implied[1]);
        if (own || room > 0)
            add_factor(reader, root, entry);
        else
            complain(reader, entry->place, "use fewer", "a study can have %d factors", MAX_FACTORS);
        room -= !own && room > 0;
    }
}

void check_factors(Reader *reader) {
    const Protocol *protocol = reader->protocol;
    double slots = 1;
    for (size_t i = 0; i < protocol->factor_count; i++) {
        const Factor *factor = &protocol->factors[i];
        bool varied = factor->crossed || factor->order == ORDER_BETWEEN;
        bool own = i == protocol->condition_factor || i == protocol->dataset_factor;
        if (!varied && !own && !reader->factor_used[i] && reader->problems->raised == 0)
            complain(reader, factor->place, "add it to a block's `cross`, or remove it",
                     "no block uses the factor `%s`", factor->name);
        slots *= varied ? (double)order_row_count(factor->order, factor->design_count) : 1;
        if (slots > MAX_SLOTS_IN_BALANCE) {
            complain(reader, factor->place, "give some factors a `random` or a `fixed` order",
                     "with `%s`, balance would take over a billion participants", factor->name);
            return;
        }
    }
}
