#include "analysis/models/model_matrix.h"

enum { MAX_COEFFICIENTS = 500 };
static const double max_matrix_cells = 4e8;

/* R's rule: a factor loses its first level if the term without it lies within an earlier one. */
static Term factors_with_contrasts(const Terms *terms, size_t index, Term factors,
                                   bool *constant_is_spanned) {
    Term term = terms->items[index];
    Term contrasts = 0;
    for (Term bit = 1; bit; bit <<= 1) {
        if (!(term & factors & bit))
            continue;
        bool spanned = term == bit;
        for (size_t i = 0; i < index; i++)
            spanned = spanned || (term & ~bit & ~terms->items[i]) == 0;
        contrasts |= spanned && *constant_is_spanned ? bit : 0;
        *constant_is_spanned = true;
    }
    return contrasts;
}

static void add_columns(const ModelSample *sample, Predictor column, Term contrasts,
                        size_t variable, Arena *arena, ModelMatrix *design) {
    if (variable-- == 0) {
        ARENA_PUSH(arena, design->columns, design->count, column);
        return;
    }
    const SampleVariable *values = &sample->variables[variable];
    if (!(column.term >> variable & 1)) {
        add_columns(sample, column, contrasts, variable, arena, design);
        return;
    }
    const char *rest = column.name;
    size_t count = values->is_factor ? values->levels.names.count : 1;
    for (size_t level = contrasts >> variable & 1;
         level < count && design->count <= MAX_COEFFICIENTS; level++) {
        column.levels[variable] = level;
        column.name = text_format(arena, "%s%s%s%s", sample->formula->names[variable],
                                  values->is_factor ? values->levels.names.items[level] : "",
                                  *rest ? ":" : "", rest);
        add_columns(sample, column, contrasts, variable, arena, design);
    }
}

static bool add_terms(const ModelSample *sample, const Terms *terms, Arena *arena,
                      ModelMatrix *design, Error *error) {
    const Formula *formula = sample->formula;
    Term factors = 0;
    Term constant = 0;
    for (size_t i = 0; i < formula->variable_count; i++) {
        factors |= (Term)sample->variables[i].is_factor << i;
        constant |= (Term)(sample->variables[i].levels.names.count == 1) << i;
    }
    bool spanned = terms->intercept;
    if (terms->intercept)
        ARENA_PUSH(arena, design->columns, design->count, (Predictor){.name = "(Intercept)"});
    for (size_t i = 0; i < terms->count; i++) {
        if (terms->items[i] & constant) {
            error_in(error, sample->frame.file, "`%s` has only one level",
                     formula_term_name(formula, terms->items[i] & constant, arena));
            return error_hint(error, "leave it out of the formula");
        }
        add_columns(sample, (Predictor){.name = "", .term = terms->items[i]},
                    factors_with_contrasts(terms, i, factors, &spanned), formula->variable_count,
                    arena, design);
    }
    if (design->count <= MAX_COEFFICIENTS &&
        (double)design->count * (double)sample->count <= max_matrix_cells)
        return true;
    error_in(error, sample->frame.file,
             "the model has too many coefficients; the limit is %d, and %.0f million for "
             "coefficients times rows",
             MAX_COEFFICIENTS, max_matrix_cells / 1e6);
    return error_hint(error,
                      "a factor with very many levels, such as an id, belongs in a random term");
}

static void fill_matrix(const ModelSample *sample, ModelMatrix *design, Arena *arena) {
    design->values = ARENA_NEW(arena, double, sample->count * design->count);
    for (size_t row = 0; row < sample->count; row++) {
        for (size_t c = 0; c < design->count; c++) {
            double value = 1;
            for (Term rest = design->columns[c].term; rest; rest &= rest - 1) {
                int i = __builtin_ctz(rest);
                const SampleVariable *variable = &sample->variables[i];
                value *= variable->is_factor
                             ? variable->levels.of[row] == design->columns[c].levels[i]
                             : variable->series.numbers[row];
            }
            design->values[row * design->count + c] = value;
        }
    }
}

static bool add_random_term(MixedModel *model, size_t index, Arena *arena, Error *error) {
    const ModelSample *sample = model->sample;
    const RandomTerm *term = &sample->formula->random[index];
    RandomGroup *group = model->groups;
    while (group < model->groups + model->group_count && group->term != term->group)
        group++;
    if (group == model->groups + model->group_count)
        model->groups[model->group_count++] =
            (RandomGroup){.name = formula_term_name(sample->formula, term->group, arena),
                          .term = term->group,
                          .levels = sample_grouping(sample, term->group, arena)};
    size_t first = group->design.count;
    if (!add_terms(sample, &term->effects, arena, &group->design, error))
        return false;
    size_t levels = group->levels.names.count;
    const char *file = sample->frame.file;
    if (levels < 2) {
        error_in(error, file, "`%s` has only one level, so it cannot be a random factor",
                 group->name);
        return error_hint(error, "a mixed model needs at least two, and is sound from about six");
    }
    if (group->design.count > MAX_EFFECTS) {
        error_in(error, file, "`%s` has %zu random effects; the limit is %d", group->name,
                 group->design.count, MAX_EFFECTS);
        return error_hint(error, "use fewer random slopes");
    }
    if (levels * (group->design.count - first) >= sample->count + sample->allows_row_effects) {
        error_in(error, file,
                 "`%s` has %zu levels with %zu random effects each, which is too many for %zu rows",
                 group->name, levels, group->design.count, sample->count);
        return error_hint(error,
                          "use fewer random slopes, or data with repeated rows for each level");
    }
    for (size_t i = first; i < group->design.count; i++)
        group->blocks[i] = index;
    return true;
}

static size_t effects_of(const RandomGroup *group) {
    return group->levels.names.count * group->design.count;
}

bool model_make(const ModelSample *sample, Arena *arena, MixedModel *out_model, Error *error) {
    MixedModel *model = out_model;
    *model = (MixedModel){.sample = sample};
    bool ok = add_terms(sample, &sample->formula->fixed, arena, &model->fixed, error);
    for (size_t i = 0; i < sample->formula->random_count && ok; i++)
        ok = add_random_term(model, i, arena, error);
    if (!ok)
        return false;
    fill_matrix(sample, &model->fixed, arena);
    for (RandomGroup *group = model->groups; group < model->groups + model->group_count; group++) {
        fill_matrix(sample, &group->design, arena);
        RandomGroup first = model->groups[0];
        if (effects_of(group) > effects_of(&first)) {
            model->groups[0] = *group;
            *group = first;
        }
    }
    GroupShape shapes[MAX_RANDOM_TERMS];
    for (size_t g = 0; g < model->group_count; g++)
        shapes[g] = (GroupShape){.level_of = model->groups[g].levels.of,
                                 .levels = model->groups[g].levels.names.count,
                                 .effects = model->groups[g].design.count};
    if (model->group_count == 0 ||
        block_plan_choose(shapes, model->group_count, sample->count, &model->plan))
        return true;
    error_in(error, sample->frame.file,
             "besides those of `%s`, there are more than %d random effects", model->groups[0].name,
             MAX_DENSE_EFFECTS);
    return error_hint(error, "fit this model with lme4");
}

void model_mean_weights(const MixedModel *model, Term held, const size_t *levels,
                        double *out_weights) {
    for (size_t c = 0; c < model->fixed.count; c++) {
        const Predictor *column = &model->fixed.columns[c];
        out_weights[c] = 1;
        for (Term rest = column->term; rest; rest &= rest - 1) {
            size_t i = (size_t)__builtin_ctz(rest);
            const SampleVariable *other = &model->sample->variables[i];
            if (held >> i & 1)
                out_weights[c] *= column->levels[i] == levels[i];
            else
                out_weights[c] *=
                    other->is_factor ? 1 / (double)other->levels.names.count : other->typical;
        }
    }
}
