/* Proves, before anyone puts a headset on, that settings work at every level that they can meet:
 * that a vis's fit together, and that a task's stimuli can be generated. */
#include "study/protocol/reader.h"
#include "study/trial.h"

/* Every one of these searches must succeed. A session's search makes twenty times as many
 * starts (supply.c), so a block that passes here does not fail there in practice. */
enum { SEARCHES = 6, ATTEMPTS = 25, MOST_REMEMBERED = 256 };

typedef struct {
    size_t dataset;
    Settings settings, trial;
} Kind;

typedef struct {
    Reader *reader;
    const VaryingSettings *settings;
    Place place;
    const Block *block; /* NULL for a vis */
    const Scope *scope;
    size_t row; /* of its table, if it has one */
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

/* Where a setting was written: in the protocol, or in this row of the table. */
static Place place_of(const Proof *proof, const VaryingSettings *settings, Levels levels,
                      const char *name, Place fallback) {
    const TrialTable *table = proof->scope->table;
    for (size_t i = 0; name && schema_setting(settings->schema, i); i++) {
        const Varying *whole = &settings->values[i];
        Place place = varying_at(whole, levels)->place;
        if (!text_equal(schema_setting(settings->schema, i)->name, name) || !place.file)
            continue;
        bool in_cell = table && place.file != proof->reader->protocol->file && whole->by_level &&
                       table->columns[whole->factor];
        return in_cell
                   ? (Place){table->file, table->lines[proof->row], table->columns[whole->factor]}
                   : place;
    }
    return fallback;
}

static void report(const Proof *proof, Levels levels, bool of_dataset, const Error *cause) {
    const Protocol *protocol = proof->reader->protocol;
    Place place = proof->block ? place_of(proof, &proof->block->trial_settings, levels,
                                          cause->setting, proof->place)
                               : proof->place;
    place = place_of(proof, proof->settings, levels, cause->setting, place);
    size_t dataset = levels.of[protocol->dataset_factor];
    if (of_dataset && !text_equal(protocol->datasets[dataset].kind, "none"))
        complain(proof->reader, place, cause->hint, "on the dataset `%s`, %s",
                 protocol->factors[protocol->dataset_factor].levels.items[dataset], cause->cause);
    else
        problems_add(proof->reader->problems, place, cause);
}

static bool is_new(Proof *proof, Kind kind) {
    for (size_t i = 0; i < proof->tried_count; i++)
        if (proof->tried[i].dataset == kind.dataset &&
            settings_equal(&proof->tried[i].settings, &kind.settings) &&
            (!proof->block || settings_equal(&proof->tried[i].trial, &kind.trial)))
            return false;
    if (proof->tried_count < MOST_REMEMBERED)
        ARENA_PUSH(&proof->scratch, proof->tried, proof->tried_count, kind);
    return true;
}

/* What the options say must fit a panel, and what is pointed at must be there in every condition.
 */
static bool can_be_answered(const Proof *proof, Levels levels, const Response *response,
                            Error *error) {
    const Protocol *protocol = proof->reader->protocol;
    size_t factor = protocol->condition_factor;
    for (size_t i = 0; i < response->options.count; i++)
        check_shown_text(proof->reader, response->options.items[i], proof->place);
    for (size_t level = 0;
         response->kind == RESPONSE_POINT && level < protocol->factors[factor].levels.count;
         level++) {
        const Schema *vis = protocol->conditions[level].schema;
        if (!vis ||
            (levels.of[factor] == NO_LEVEL ? !scope_has_level(protocol, proof->scope, factor, level)
                                           : levels.of[factor] != level))
            continue;
        if (response->of ? !vis->pointable || !text_equal(vis->pointable, response->of)
                         : vis->data && !*vis->data) {
            error_set(error, "`%s` shows no %s to point at", vis->name,
                      response->of ? response->of : "data");
            return error_hint(error, "give this condition a block of its own");
        }
    }
    return true;
}

static void try_kind(Proof *proof, Levels levels) {
    const Protocol *protocol = proof->reader->protocol;
    Kind kind = {levels.of[protocol->dataset_factor], settings_at(proof->settings, levels)};
    if (proof->block)
        kind.trial = settings_at(&proof->block->trial_settings, levels);
    if (!is_new(proof, kind))
        return;
    Error error = {0};
    const Schema *schema = proof->settings->schema;
    if (schema->check && !schema->check(&kind.settings, &error)) {
        report(proof, levels, false, &error);
        return;
    }
    if (kind.dataset == NO_LEVEL || !protocol->datasets[kind.dataset].kind)
        return;
    const Dataset *dataset = &protocol->datasets[kind.dataset];
    bool ok = dataset_suits(dataset, &kind.settings, &error);
    for (size_t search = 0; proof->block && search < SEARCHES && ok; search++) {
        Arena arena = {0};
        TaskRequest request = {NULL, dataset, random_stream(&arena, 0, STREAM_CHECK, search, 0),
                               ATTEMPTS};
        Stimulus stimulus;
        ok = trial_make(proof->block, levels, request, &arena, &stimulus, &error) &&
             can_be_answered(proof, levels, &stimulus.response, &error);
        arena_clear(&arena);
    }
    if (!ok)
        report(proof, levels, true, &error);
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
    for (size_t i = 0; proof.block && schema_setting(&trial_schema, i); i++)
        note_factors(&proof, &proof.block->trial_settings.values[i]);
    const TrialTable *table = proof.scope->table;
    if (!table)
        try_levels(&proof, 0, proof.scope->fixed);
    for (; table && proof.row < table->count; proof.row++)
        if (levels_agree(table->rows[proof.row], proof.scope->fixed))
            try_levels(&proof, 0, levels_overlaid(proof.scope->fixed, table->rows[proof.row]));
    arena_clear(&proof.scratch);
}

void check_feasible(Reader *reader, const Block *block, const Scope *scope) {
    prove((Proof){reader, &block->task_settings, block->task_settings.place, block, scope});
}

void check_coherent(Reader *reader, const VaryingSettings *vis, const Scope *scope) {
    prove((Proof){reader, vis, vis->place, NULL, scope});
}
