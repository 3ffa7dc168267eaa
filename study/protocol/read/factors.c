#include "study/protocol/read/factors.h"

enum { MAX_SLOTS_IN_BALANCE = 1000 * 1000 * 1000 };

/* The factors that every study has, whether or not it lists them. */
static const char *const implied[] = {"condition", "dataset"};

/* For `condition` and `dataset`: the listed levels, then the section's other entries. */
static void take_defined_levels(ProtocolReader *reader, Factor *factor, YamlNode *listed,
                                const YamlNode *section) {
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

static void check_name(ProtocolReader *reader, const YamlEntry *entry) {
    bool taken = !*entry->key || catalogue_reserves_name(reader->catalogue, entry->key);
    for (size_t i = 0; i < reader->protocol->factor_count; i++)
        taken = taken || text_equal_any_case(entry->key, reader->protocol->factors[i].name);

    for (size_t i = 0; i < COUNT_OF(implied); i++)
        taken = taken || (text_equal_any_case(entry->key, implied[i]) &&
                          !text_equal(entry->key, implied[i]));
    if (taken)
        report_problem(reader, entry->place, "give the factor another name",
                       "a factor cannot be called `%s`: trials.csv has such a column already",
                       entry->key);
}

static void read_labels(ProtocolReader *reader, const YamlNode *map, Factor *factor) {
    size_t count = expect_map(reader, map, "labels") ? map->count : 0;
    for (size_t i = 0; i < count; i++) {
        size_t level = read_reference(reader, map->entries[i].key, map->entries[i].place,
                                      factor->name, factor->levels);
        const char *label = read_shown_text(reader, map->entries[i].value, "labels");
        if (label && level < factor->labels.count)
            factor->labels.items[level] = label;
    }
}

static void add_factor(ProtocolReader *reader, const YamlNode *root, const YamlEntry *entry) {
    static const char *keys[] = {"levels", "order", "labels"};
    Protocol *protocol = reader->protocol;
    check_name(reader, entry);
    size_t index = protocol->factor_count++;
    Factor *factor = &protocol->factors[index];
    *factor = (Factor){.name = entry->key, .place = entry->place};
    YamlNode *map =
        read_map(reader, entry->value, entry->key, NAMES_OF(keys)) ? entry->value : NULL;

    if (text_equal(entry->key, "condition")) {
        protocol->condition_factor = index;
        factor->order = ORDER_BALANCED_LATIN;
        take_defined_levels(reader, factor, node_get(map, "levels"), node_get(root, "conditions"));
    } else if (text_equal(entry->key, "dataset")) {
        protocol->dataset_factor = index;
        take_defined_levels(reader, factor, node_get(map, "levels"), node_get(root, "datasets"));
    } else if (map) {
        factor->levels =
            read_distinct_words(reader, require_key(reader, map, "levels", "[a, b]"), "levels");
        factor->design_count = factor->levels.count;
    }
    for (size_t i = 0; i < factor->levels.count; i++)
        names_add(&factor->labels, reader->arena, factor->levels.items[i]);

    read_labels(reader, node_get(map, "labels"), factor);
    const YamlNode *order = node_get(map, "order");
    if (!order)
        return;
    size_t found = read_reference(reader, read_word(reader, order, "order"), order->place, "order",
                                  order_names());
    factor->order = found == NOT_FOUND ? ORDER_FIXED : (Order)found;
    if (factor->order == ORDER_COMPLETE && factor->design_count > MAX_COMPLETE_LEVELS) {
        report_problem(reader, order->place, "use `balanced-latin`",
                       "%zu levels have too many orders to run them all; the limit is %d levels",
                       factor->design_count, MAX_COMPLETE_LEVELS);
        factor->order = ORDER_FIXED;
    }
}

void read_factors(ProtocolReader *reader, YamlNode *root) {
    YamlNode *section = node_get(root, "factors");
    size_t count = expect_map(reader, section, "factors") ? section->count : 0;

    size_t room = MAX_FACTORS - COUNT_OF(implied);
    for (size_t i = 0; i < COUNT_OF(implied); i++)
        if (!node_get(section, implied[i]))
            add_factor(reader, root, &(YamlEntry){.key = implied[i], .place = root->place});
    for (size_t i = 0; i < count; i++) {
        const YamlEntry *entry = &section->entries[i];
        bool is_implied = text_equal(entry->key, implied[0]) || text_equal(entry->key, implied[1]);
        if (is_implied || room > 0)
            add_factor(reader, root, entry);
        else
            report_problem(reader, entry->place, "use fewer", "a study can have %d factors",
                           MAX_FACTORS);
        room -= !is_implied && room > 0;
    }
}

void check_factors(ProtocolReader *reader) {
    const Protocol *protocol = reader->protocol;
    double slots = 1;
    for (size_t i = 0; i < protocol->factor_count; i++) {
        const Factor *factor = &protocol->factors[i];
        bool varied = factor->crossed || factor->order == ORDER_BETWEEN;
        bool is_implied = i == protocol->condition_factor || i == protocol->dataset_factor;
        if (!varied && !is_implied && !reader->factor_used[i] && reader->problems->raised == 0)
            report_problem(reader, factor->place, "add it to a block's `cross`, or remove it",
                           "no block uses the factor `%s`", factor->name);
        slots *= varied ? (double)order_row_count(factor->order, factor->design_count) : 1;
        if (slots > MAX_SLOTS_IN_BALANCE) {
            report_problem(reader, factor->place, "give some factors a `random` or a `fixed` order",
                           "with `%s`, balance would take over a billion participants",
                           factor->name);
            return;
        }
    }
}
