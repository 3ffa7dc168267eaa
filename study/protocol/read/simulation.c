#include "study/protocol/read/simulation.h"

static double read_number(ProtocolReader *reader, const YamlNode *map, const char *key,
                          const char *fallback, Range limits) {
    return read_setting(
               reader, map,
               &(SettingSpec){
                   .name = key, .type = SETTING_NUMBER, .fallback = fallback, .limits = limits})
        .range.low;
}

static SimulatedBehaviour read_effect(ProtocolReader *reader, YamlNode *node) {
    static const char *keys[] = {"error", "time", "movement", "preference"};
    read_map(reader, node, "effect", NAMES_OF(keys));
    return (SimulatedBehaviour){
        .error = read_number(reader, node, "error", "1", (Range){0, 100}),
        .time_s = read_number(reader, node, "time", "1", (Range){0.01, 100}),
        .movement = read_number(reader, node, "movement", "1", (Range){0, 100}),
        .preference = read_number(reader, node, "preference", "0", (Range){-10, 10}),
    };
}

static void read_effects_of(ProtocolReader *reader, const YamlEntry *entry) {
    Protocol *protocol = reader->protocol;
    size_t index = read_reference(reader, entry->key, entry->place, "factor",
                                  protocol_factor_names(protocol, reader->arena));
    if (!expect_map(reader, entry->value, entry->key) || index == NOT_FOUND)
        return;
    const Factor *factor = &protocol->factors[index];
    protocol->has_own_effects[index] = factor->levels.count > 1;
    for (size_t i = 0; i < entry->value->count; i++) {
        const YamlEntry *effect = &entry->value->entries[i];
        size_t level =
            read_reference(reader, effect->key, effect->place, factor->name, factor->levels);
        SimulatedBehaviour behaviour = read_effect(reader, effect->value);
        if (level != NOT_FOUND)
            protocol->effects[index][level] = behaviour;
    }
}

static void leave_out_columns_named_after(Protocol *protocol, const Schema *settings) {
    for (size_t i = 0; schema_setting(settings, i); i++) {
        size_t factor = protocol_find_factor(protocol, schema_setting(settings, i)->name);
        if (factor != NOT_FOUND && protocol->factors[factor].from_table)
            protocol->has_own_effects[factor] = false;
    }
}

/* The columns of a trial table that only set the task, such as its prompt and its truth, are left
 * out. Each would add to the noise of every trial. */
static void choose_factors_with_own_effects(Protocol *protocol) {
    for (size_t i = 0; i < protocol->factor_count; i++)
        protocol->has_own_effects[i] = protocol->factors[i].design_count > 1;
    leave_out_columns_named_after(protocol, &trial_schema);
    for (size_t i = 0; i < protocol->procedure.count; i++) {
        const Block *block = protocol->procedure.items[i].block;
        if (block && block->task)
            leave_out_columns_named_after(protocol, &block->task->schema);
    }
}

void read_simulation(ProtocolReader *reader, YamlNode *node) {
    static const char *keys[] = {"error", "time", "movement", "effect_sd", "effects"};
    Protocol *protocol = reader->protocol;
    read_map(reader, node, "simulation", NAMES_OF(keys));
    protocol->simulated = (SimulatedBehaviour){
        .error = read_number(reader, node, "error", "7", (Range){0, 100}),
        .time_s = read_duration_s(reader, node_get(node, "time"), "time", 12),
        .movement = read_number(reader, node, "movement", "0.3", (Range){0, 1}),
    };
    protocol->effect_sd = read_number(reader, node, "effect_sd", "0.15", (Range){0, 2});
    choose_factors_with_own_effects(protocol);
    for (size_t i = 0; i < protocol->factor_count; i++) {
        size_t count = protocol->factors[i].levels.count;
        protocol->effects[i] = ARENA_NEW(reader->arena, SimulatedBehaviour, count);
        for (size_t level = 0; level < count; level++)
            protocol->effects[i][level] = read_effect(reader, NULL);
    }
    YamlNode *effects = node_get(node, "effects");
    size_t count = expect_map(reader, effects, "effects") ? effects->count : 0;
    for (size_t i = 0; i < count; i++)
        read_effects_of(reader, &effects->entries[i]);
}
