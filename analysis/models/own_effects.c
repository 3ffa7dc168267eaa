#include "analysis/models/own_effects.h"

#include "base/unicode.h"

#include <string.h>

typedef struct {
    const ModelSample *sample;
    Arena *arena;
    Term participant;
    RandomTerm added[MAX_TERMS];
    size_t added_count;
} OwnEffects;

static bool names_a_participant(const char *name, Arena *arena) {
    static const char *const beginnings[] = {"particip", "subj",    "person",  "user",
                                             "worker",   "patient", "observer"};
    static const char *whole_names[] = {"id", "pid", "sid", "uid", "pp"};
    const char *lower = unicode_caseless(name, arena);
    for (size_t i = 0; i < COUNT_OF(beginnings); i++)
        if (strncmp(lower, beginnings[i], strlen(beginnings[i])) == 0)
            return true;
    return names_find(NAMES_OF(whole_names), lower) != NOT_FOUND;
}

/* Without the predictors, so that `id:a` counts as `id`. In `(1 | site/id)` it is `site:id`. */
static Term participant_term(const Formula *formula, Arena *arena) {
    Term first = 0;
    for (size_t i = 0; i < formula->random_count; i++) {
        Term group = formula->random[i].group & ~formula_predictors(formula);
        first = first ? first : group;
        for (size_t v = 0; v < formula->variable_count; v++)
            if ((group >> v & 1) && names_a_participant(formula->names[v], arena))
                return group;
    }
    return first;
}

static size_t cell_count(const OwnEffects *search, Term term) {
    return sample_grouping(search->sample, term, search->arena).names.count;
}

/* Whether the term sorts the rows into the same cells as `cells` does, whatever its columns. */
static bool has_cells_of(const OwnEffects *search, Term term, Term cells) {
    size_t both = cell_count(search, term | cells);
    return cell_count(search, term) == both && cell_count(search, cells) == both;
}

/* Whether the random term gives each cell of `cells` its own slope of `covariates`, or its own mean
 * if there are none. Both `(a | id)` and `(1 | id:a)` do so for the cells of `id:a`. */
static bool provides(const OwnEffects *search, const RandomTerm *random, Term cells,
                     Term covariates, Term all_covariates) {
    if (!covariates && random->effects.intercept && has_cells_of(search, random->group, cells))
        return true;
    for (size_t i = 0; i < random->effects.count; i++) {
        Term effect = random->effects.items[i];
        if ((effect & all_covariates) == covariates &&
            has_cells_of(search, random->group | (effect & ~all_covariates), cells))
            return true;
    }
    return false;
}

static void add_unless_provided(OwnEffects *search, Term within, Term all_covariates) {
    const Formula *formula = search->sample->formula;
    Term covariates = within & all_covariates;
    Term cells = search->participant | (within & ~all_covariates);
    for (size_t i = 0; i < formula->random_count; i++)
        if (provides(search, &formula->random[i], cells, covariates, all_covariates))
            return;
    for (size_t i = 0; i < search->added_count; i++)
        if (provides(search, &search->added[i], cells, covariates, all_covariates))
            return;
    search->added[search->added_count++] = (RandomTerm){
        .group = cells,
        .effects = {.items = {covariates}, .count = covariates != 0, .intercept = !covariates}};
}

/* The participant first. A group is a factor anyway, so `factor(x)` is written `x`. */
static const char *group_text(const OwnEffects *search, Term group) {
    const Formula *formula = search->sample->formula;
    Text text = text_start(search->arena);
    text_add(&text, "%s", formula_term_name(formula, search->participant, search->arena));
    for (size_t v = 0; v < formula->variable_count; v++) {
        const Expr *variable = formula->variables[v];
        if ((group & ~search->participant) >> v & 1)
            text_add(
                &text, ":%s",
                expr_text(variable->kind == EXPR_CALL ? variable->left : variable, search->arena));
    }
    return text.chars;
}

const char *own_effects_missing(const ModelSample *sample, Arena *arena) {
    const Formula *formula = sample->formula;
    Arena scratch = {0};
    OwnEffects search = {
        .sample = sample, .arena = &scratch, .participant = participant_term(formula, &scratch)};
    size_t participants = cell_count(&search, search.participant);
    Term within = 0;
    Term covariates = 0;
    for (size_t v = 0; search.participant && v < formula->variable_count; v++) {
        Term variable = (Term)1 << v;
        if (!sample->variables[v].is_factor)
            covariates |= variable;
        if ((formula_predictors(formula) & variable) &&
            cell_count(&search, search.participant | variable) > participants)
            within |= variable;
    }
    for (size_t i = 0; i < formula->fixed.count; i++) {
        Term term = formula->fixed.items[i] & within;
        size_t cells = term ? cell_count(&search, search.participant | term) : sample->count;
        /* A measured covariate has a few equal values by chance, and those do not make cells. */
        if (term & covariates ? 2 * cells <= sample->count : cells < sample->count)
            add_unless_provided(&search, term, covariates);
    }
    Text text = text_start(arena);
    for (const RandomTerm *term = search.added; term < search.added + search.added_count; term++)
        text_add(&text, " + (%s%s | %s)", term->effects.intercept ? "1" : "0 + ",
                 formula_term_name(formula, term->effects.items[0], &scratch),
                 group_text(&search, term->group));
    arena_clear(&scratch);
    return text.chars;
}

const char *own_effects_warning(const ModelSample *sample, Arena *arena) {
    const Formula *formula = sample->formula;
    const char *missing = own_effects_missing(sample, arena);
    if (!*missing)
        return NULL;
    return text_format(
        arena,
        "This model assumes that each %s has the same effects. If they differ, as people do, its "
        "p-values are too small and its intervals too narrow, so it gives false alarms. To allow "
        "for that, use `%s%s`.",
        formula_term_name(formula, participant_term(formula, arena), arena),
        expr_text(formula->whole, arena), missing);
}

void own_effects_note(const ModelSample *sample, Arena *arena, cJSON *result) {
    const char *warning = own_effects_warning(sample, arena);
    if (warning)
        result_note(result, "%s", warning);
}
