/* Proves, before anyone puts a headset on, that settings work at every level that they can meet:
 * that a vis's fit together, and that a task's stimuli can be generated. */
#include "study/protocol/reader.h"

/* Every one of these searches must succeed. A session's search makes twenty times as many
 * starts (supply.c), so a block that passes here does not fail there in practice. */
enum { SEARCHES = 6, ATTEMPTS = 25 };

typedef struct {
    size_t dataset;
    Settings settings;
} Kind;

typedef struct {
    Reader *reader;
    const VaryingSettings *settings;
    Place place;
    const Task *task; /* NULL for a vis */
    const Scope *scope;
    bool matters[MOST_FACTORS];
    Arena scratch;
    Kind *tried;
    size_t tried_count;
} Proof;

static void note_factors(Proof *proof, const Varying *varying) {
    if (!varying->by_level)
        return;
    proof->matters[varying->factor] = true;
    size_t count = proof->reader->protocol->factors[varying->factor].levels.count;
    for (size_t level = 0; level < count; level++)
        note_factors(proof, &varying->by_level[level]);
}

static void report(const Proof *proof, Levels levels, const Error *cause) {
    const Protocol *protocol = proof->reader->protocol;
    const VaryingSettings *settings = proof->settings;
    Place place = proof->place;
    for (size_t i = 0; cause->setting && schema_setting(settings->schema, i); i++) {
        const Varying *value = varying_at(&settings->values[i], levels);
        if (text_equal(schema_setting(settings->schema, i)->name, cause->setting) &&
            value->place.file)
            place = value->place;
    }
    if (levels.of[protocol->dataset_factor] == NO_LEVEL) {
        problems_add(proof->reader->problems, place, cause);
        return;
    }
    Names datasets = protocol->factors[protocol->dataset_factor].levels;
    complain(proof->reader, place, cause->hint, "on the dataset `%s`, %s",
             datasets.items[levels.of[protocol->dataset_factor]], cause->cause);
}

static void try_kind(Proof *proof, Levels levels) {
    const Protocol *protocol = proof->reader->protocol;
    Kind kind = {levels.of[protocol->dataset_factor], settings_at(proof->settings, levels)};
    Error error = {0};
    const Schema *schema = proof->settings->schema;
    if (schema->check && !schema->check(&kind.settings, &error)) {
        levels.of[protocol->dataset_factor] = NO_LEVEL;
        report(proof, levels, &error);
        return;
    }
    if (kind.dataset == NO_LEVEL || !protocol->datasets[kind.dataset].kind)
        return;
    for (size_t i = 0; i < proof->tried_count; i++)
        if (proof->tried[i].dataset == kind.dataset &&
            settings_equal(&proof->tried[i].settings, &kind.settings))
            return;
    ARENA_PUSH(&proof->scratch, proof->tried, proof->tried_count, kind);

    bool ok = dataset_suits(&protocol->datasets[kind.dataset], &kind.settings, &error);
    if (!ok)
        report(proof, levels, &error);
    for (size_t search = 0; proof->task && search < SEARCHES && ok; search++) {
        Arena arena = {0};
        TaskRequest request = {&kind.settings, &protocol->datasets[kind.dataset],
                               random_stream(&arena, 0, STREAM_CHECK, search, 0), ATTEMPTS};
        Stimulus stimulus;
        ok = proof->task->make(&request, &arena, &stimulus, &error);
        if (!ok)
            report(proof, levels, &error);
        arena_clear(&arena);
    }
}

static void try_levels(Proof *proof, size_t factor, Levels levels) {
    const Protocol *protocol = proof->reader->protocol;
    while (
        factor < protocol->factor_count &&
        (!proof->matters[factor] || levels.of[factor] != NO_LEVEL || !proof->scope->varied[factor]))
        factor++;
    if (factor == protocol->factor_count) {
        try_kind(proof, levels);
        return;
    }
    for (size_t level = 0; level < protocol->factors[factor].design_count; level++) {
        levels.of[factor] = (uint16_t)level;
        try_levels(proof, factor + 1, levels);
    }
}

static void prove(Proof proof) {
    proof.matters[proof.reader->protocol->dataset_factor] = true;
    for (size_t i = 0; schema_setting(proof.settings->schema, i); i++)
        note_factors(&proof, &proof.settings->values[i]);
    try_levels(&proof, 0, proof.scope->fixed);
    arena_clear(&proof.scratch);
}

void check_feasible(Reader *reader, const Block *block, const Scope *scope) {
    prove((Proof){reader, &block->task_settings, block->task_settings.place, block->task, scope});
}

void check_coherent(Reader *reader, const VaryingSettings *vis, const Scope *scope) {
    prove((Proof){reader, vis, vis->place, NULL, scope});
}
