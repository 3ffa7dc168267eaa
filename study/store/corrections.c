#include "study/store/corrections.h"

#include <string.h>

static bool lists(const char *const *names, const char *name) {
    for (; names && *names && name; names++)
        if (text_equal(*names, name))
            return true;
    return false;
}

static bool concerns_protocol(const Correction *correction, const Protocol *protocol) {
    bool concerns = false;
    for (size_t i = 0; i < protocol->factors[protocol->condition_factor].levels.count; i++)
        concerns = concerns || lists(correction->views, protocol->conditions[i].vis->schema.name);
    for (size_t i = 0; i < protocol->factors[protocol->dataset_factor].levels.count; i++)
        concerns = concerns || lists(correction->sources, protocol->datasets[i].kind);
    for (size_t i = 0; i < protocol->procedure.count; i++) {
        const Block *block = protocol->procedure.items[i].block;
        concerns = concerns || (block && lists(correction->tasks, block->task->schema.name));
    }
    return concerns;
}

static CorrectionUses all_corrections(Techniques techniques, Arena *arena) {
    CorrectionUses all = {0};
    for (size_t i = 0; i < techniques.count; i++)
        for (const Correction *one = techniques.items[i]->corrections; one && one->name; one++)
            ARENA_PUSH(arena, all.items, all.count, (CorrectionUse){.correction = one});
    return all;
}

const char *corrections_of_protocol(const Protocol *protocol, Arena *arena) {
    CorrectionUses all = all_corrections(protocol->catalogue.techniques, arena);
    Text names = text_start(arena);
    for (size_t i = 0; i < all.count; i++)
        if (concerns_protocol(all.items[i].correction, protocol))
            text_add(&names, "%s%s", names.length ? "|" : "", all.items[i].correction->name);
    return names.chars;
}

/* The rows come participant by participant. */
static void add_participant(Names *names, const char *name, Arena *arena) {
    if (names->count == 0 || !text_equal(names->items[names->count - 1], name))
        names_add(names, arena, text_copy(arena, name));
}

CorrectionUses corrections_missed(Database *database, Techniques techniques, const Names *among,
                                  Arena *arena) {
    CorrectionUses all = all_corrections(techniques, arena);
    sqlite3_stmt *row = database_query(
        database,
        "SELECT DISTINCT p.id, p.name, s.corrections, m.vis, t.task, d.kind FROM participants p "
        "JOIN trials t ON t.participant_id = p.id JOIN attempts a ON a.trial_id = t.id "
        "JOIN sessions s ON s.id = a.session_id JOIN stimuli m ON m.id = a.stimulus_id "
        "JOIN datasets d ON d.id = m.dataset_id ORDER BY p.id",
        NO_VALUES);
    while (database_next(database, row)) {
        const char *name = row_text(row, "name");
        if (among && names_find(*among, name) == NOT_FOUND)
            continue;
        Arena scratch = {0};
        Names had = {0};
        for (char *rest = text_copy(&scratch, row_text(row, "corrections")); rest;)
            names_add(&had, &scratch, text_split(&rest, "|"));
        for (CorrectionUse *use = all.items; use < all.items + all.count; use++) {
            const Correction *correction = use->correction;
            if (lists(correction->views, row_text(row, "vis")) ||
                lists(correction->tasks, row_text(row, "task")) ||
                lists(correction->sources, row_text(row, "kind")))
                add_participant(names_find(had, correction->name) == NOT_FOUND ? &use->without
                                                                               : &use->with,
                                name, arena);
        }
        arena_clear(&scratch);
    }
    CorrectionUses missed = {0};
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i].without.count > 0)
            ARENA_PUSH(arena, missed.items, missed.count, all.items[i]);
    return missed;
}

Names corrections_to_announce(Database *database, const Protocol *protocol, Arena *arena) {
    CorrectionUses missed =
        corrections_missed(database, protocol->catalogue.techniques, NULL, arena);
    Names texts = {0};
    for (const CorrectionUse *use = missed.items; use < missed.items + missed.count; use++)
        if (use->with.count == 0 && concerns_protocol(use->correction, protocol))
            names_add(&texts, arena, use->correction->text);
    return texts;
}
