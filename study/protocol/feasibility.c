/* Proves, before anyone puts a headset on, that settings work at every level that they can meet:
 * that a vis's fit together, and that a task's stimuli can be generated. */
#include "study/protocol/reader.h"
#include "study/tasks/trial.h"

/* Every one of these searches must succeed. A session's search makes twenty times as many
 * starts (see step_generate), so a block that passes here does not fail there in practice. */
enum { SEARCHES = 6, ATTEMPTS = 25, MAX_REMEMBERED = 256 };

typedef struct {
    Reader *reader;
    const VaryingSettings *settings;
    Place place;
    const Block *block; /* NULL for a vis */
    const Scope *scope;
    size_t row; /* of its table, if it has one */
    bool matters[MAX_FACTORS];
    Arena scratch;
    Trial *tried;
    size_t tried_count;
} Proof;

static void note_factor(void *proof, const SettingSpec *spec, const Varying *varying) {
    (void)spec;
    if (varying->by_level)
        ((Proof *)proof)->matters[varying->factor] = true;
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

static bool is_same_kind(const Proof *proof, const Trial *a, const Trial *b) {
    if (a->dataset != b->dataset)
        return false;
    if (!proof->block)
        return settings_equal(&a->vis_settings, &b->vis_settings);
    return a->vis == b->vis && settings_equal(&a->task_settings, &b->task_settings) &&
           settings_equal(&a->trial_settings, &b->trial_settings);
}

/* Only the first kinds are remembered, to keep this quick. A later kind may be tried twice. */
static bool is_new(Proof *proof, const Trial *trial, Levels levels) {
    for (size_t i = 0; i < proof->tried_count; i++)
        if (is_same_kind(proof, &proof->tried[i], trial))
            return false;
    if (proof->tried_count < MAX_REMEMBERED)
        ARENA_PUSH(&proof->scratch, proof->tried, proof->tried_count,
                   protocol_trial(proof->reader->protocol, proof->block, levels, &proof->scratch));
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
        const Vis *vis = protocol->conditions[level].vis;
        if (!vis ||
            (levels.of[factor] == NO_LEVEL ? !scope_has_level(protocol, proof->scope, factor, level)
                                           : levels.of[factor] != level))
            continue;
        if (response->pointed_at
                ? !vis->pointable || !text_equal(vis->pointable, response->pointed_at)
                : !vis->schema.dataset_kind) {
            error_set(error, "`%s` shows no %s to point at", vis->schema.name,
                      response->pointed_at ? response->pointed_at : "data");
            return error_hint(error, "give this condition a block of its own");
        }
    }
    return true;
}

static void try_trial(const Proof *proof, Trial trial, Levels levels) {
    const Settings *settings = proof->block ? &trial.task_settings : &trial.vis_settings;
    Error error = {0};
    if (!settings_check(settings, &error)) {
        report(proof, levels, false, &error);
        return;
    }
    if (!trial.dataset || !trial.dataset->kind)
        return;
    bool ok = dataset_suits(trial.dataset, settings, &error);
    for (size_t search = 0; proof->block && search < SEARCHES && ok; search++) {
        Arena arena = {0};
        gsl_rng *random = random_stream(&arena, 0, STREAM_CHECK, search, 0);
        ok = trial_generate(&trial, random, ATTEMPTS, &arena, &error) &&
             can_be_answered(proof, levels, &trial.stimulus.response, &error);
        arena_clear(&arena);
    }
    if (!ok)
        report(proof, levels, true, &error);
}

static void try_kind(Proof *proof, Levels levels) {
    Arena arena = {0};
    Trial trial = protocol_trial(proof->reader->protocol, proof->block, levels, &arena);
    if (is_new(proof, &trial, levels))
        try_trial(proof, trial, levels);
    arena_clear(&arena);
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
    varying_visit_all(proof.settings, note_factor, &proof);
    if (proof.block)
        varying_visit_all(&proof.block->trial_settings, note_factor, &proof);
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
