#include "analysis/models/formula.h"

#include <math.h>

typedef struct {
    Formula *formula;
    Arena *arena;
    Error *error;
    bool failed;
} FormulaReader;

static void refuse(FormulaReader *reader, const Expr *expr, const char *why) {
    if (!reader->failed) {
        error_set(reader->error, "`%s` %s", expr_text(expr, reader->arena), why);
        error_hint(reader->error, "write it as in R, such as `sqrt(y) ~ a * b + (1 | id)`");
    }
    reader->failed = true;
}

static void refuse_over_limit(FormulaReader *reader, const Expr *expr, const char *things,
                              int limit) {
    refuse(reader, expr,
           text_format(reader->arena, "makes too many %s; the limit is %d", things, limit));
}

static size_t position_of(const Terms *terms, Term term) {
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i] == term)
            return i;
    return NOT_FOUND;
}

static void add_term(FormulaReader *reader, Terms *terms, Term term) {
    if (position_of(terms, term) != NOT_FOUND)
        return;
    if (terms->count == MAX_TERMS) {
        refuse_over_limit(reader, reader->formula->whole, "terms", MAX_TERMS);
        return;
    }
    size_t at = terms->count++;
    for (; at > 0 && __builtin_popcount(terms->items[at - 1]) > __builtin_popcount(term); at--)
        terms->items[at] = terms->items[at - 1];
    terms->items[at] = term;
}

static bool is_arithmetic(const Expr *expr) {
    return !expr || (expr->kind != '~' && expr->kind != '|' && expr->kind != ':' &&
                     expr->kind != EXPR_DOUBLE_BAR && is_arithmetic(expr->left) &&
                     is_arithmetic(expr->right));
}

static Term variable_of(FormulaReader *reader, const Expr *expr) {
    Formula *formula = reader->formula;
    const char *name = expr_text(expr, reader->arena);
    size_t index = names_find((Names){formula->names, formula->variable_count}, name);
    if (!is_arithmetic(expr)) {
        refuse(reader, expr, "can hold only arithmetic");
        return 1;
    }
    if (index == NOT_FOUND && formula->variable_count == MAX_VARIABLES) {
        refuse_over_limit(reader, expr, "variables", MAX_VARIABLES);
        return 1;
    }
    if (index == NOT_FOUND) {
        index = formula->variable_count++;
        formula->variables[index] = expr;
        formula->names[index] = name;
    }
    return (Term)1 << index;
}

static Term variables_in(const Terms *terms) {
    Term all = 0;
    for (size_t i = 0; i < terms->count; i++)
        all |= terms->items[i];
    return all;
}

static Terms single_term(Term term) {
    return (Terms){.items = {term}, .count = 1};
}

static void collect_terms(FormulaReader *reader, const Expr *expr, bool may_be_random,
                          Terms *terms);

static Terms terms_of(FormulaReader *reader, const Expr *expr, bool may_be_random) {
    Terms terms = {.intercept = true};
    collect_terms(reader, expr, may_be_random, &terms);
    return terms;
}

static void add_products(FormulaReader *reader, Terms left, Terms right, Terms *terms) {
    for (size_t i = 0; i < left.count; i++)
        for (size_t j = 0; j < right.count; j++)
            add_term(reader, terms, left.items[i] | right.items[j]);
}

static void add_random(FormulaReader *reader, const Expr *expr) {
    Formula *formula = reader->formula;
    Terms effects = terms_of(reader, expr->left, false);
    Terms groups = terms_of(reader, expr->right, false);
    if (groups.count == 0 || (effects.count == 0 && !effects.intercept))
        refuse(reader, expr, "needs an effect on its left, and a grouping factor on its right");
    size_t parts = expr->kind == '|' ? 1 : effects.count + effects.intercept;
    for (size_t i = 0; i < groups.count * parts && !reader->failed; i++) {
        size_t part = i % parts;
        Terms alone = part < effects.intercept
                          ? (Terms){.intercept = true}
                          : single_term(effects.items[part - effects.intercept]);
        if (formula->random_count == MAX_RANDOM_TERMS)
            refuse_over_limit(reader, expr, "random terms", MAX_RANDOM_TERMS);
        else
            formula->random[formula->random_count++] = (RandomTerm){
                .effects = expr->kind == '|' ? effects : alone, .group = groups.items[i / parts]};
    }
}

static void remove_terms(FormulaReader *reader, const Expr *expr, Terms *terms) {
    Terms removed = terms_of(reader, expr, false);
    size_t kept = 0;
    for (size_t i = 0; i < terms->count; i++)
        if (position_of(&removed, terms->items[i]) == NOT_FOUND)
            terms->items[kept++] = terms->items[i];
    terms->count = kept;
    if (expr->kind == EXPR_NUMBER)
        terms->intercept = expr->number == 0;
}

static void collect_crossed_terms(FormulaReader *reader, const Expr *expr, Terms *terms) {
    Terms left = terms_of(reader, expr->left, false);
    Terms none = single_term(0); /* a product with this changes nothing */
    if (expr->kind == '^') {
        if (expr->right->kind != EXPR_NUMBER || expr->right->number < 1)
            refuse(reader, expr, "needs a whole power; use I() for arithmetic");
        Terms power = left;
        for (int i = 1; i < fmin(expr->right->number, MAX_VARIABLES); i++)
            add_products(reader, power, left, &power);
        add_products(reader, power, none, terms);
        return;
    }
    Terms right = terms_of(reader, expr->right, false);
    if (expr->kind != ':')
        add_products(reader, left, none, terms);
    if (expr->kind == '*')
        add_products(reader, right, none, terms);
    add_products(reader, expr->kind == '/' ? single_term(variables_in(&left)) : left, right, terms);
}

static void collect_terms(FormulaReader *reader, const Expr *expr, bool may_be_random,
                          Terms *terms) {
    int kind = expr->kind;
    if (kind == EXPR_NAME || kind == EXPR_CALL) {
        add_term(reader, terms, variable_of(reader, expr));
    } else if (kind == EXPR_NUMBER && (expr->number == 0 || expr->number == 1)) {
        terms->intercept = expr->number == 1;
    } else if (kind == EXPR_BRACKETS) {
        collect_terms(reader, expr->left, may_be_random, terms);
    } else if (kind == '+') {
        collect_terms(reader, expr->left, may_be_random, terms);
        collect_terms(reader, expr->right, may_be_random, terms);
    } else if (kind == '-' || kind == EXPR_NEGATE) {
        if (kind == '-')
            collect_terms(reader, expr->left, may_be_random, terms);
        remove_terms(reader, kind == '-' ? expr->right : expr->left, terms);
    } else if (kind == '*' || kind == ':' || kind == '/' || kind == '^') {
        collect_crossed_terms(reader, expr, terms);
    } else if (may_be_random && (kind == '|' || kind == EXPR_DOUBLE_BAR)) {
        add_random(reader, expr);
    } else {
        refuse(reader, expr, "cannot be a term here");
    }
}

bool formula_parse(const char *text, Arena *arena, Formula *out_formula, Error *error) {
    const Expr *whole = expr_parse(text, arena, error);
    if (!whole)
        return false;
    *out_formula = (Formula){.whole = whole, .response = whole->left};
    FormulaReader reader = {.formula = out_formula, .arena = arena, .error = error};
    if (whole->kind != '~' || !is_arithmetic(whole->left)) {
        refuse(&reader, whole, "needs one `~`, with a response on its left");
        return false;
    }
    const Expr *right = whole->right;
    out_formula->fixed = terms_of(&reader, right->kind == '|' ? right->left : right, true);
    if (right->kind == '|') {
        Terms by = terms_of(&reader, right->right, false);
        out_formula->by = variables_in(&by);
    }
    return !reader.failed;
}

const char *formula_term_name(const Formula *formula, Term term, Arena *arena) {
    Text name = text_start(arena);
    for (size_t i = 0; i < formula->variable_count; i++)
        if (term >> i & 1)
            text_add(&name, "%s%s", name.length ? ":" : "", formula->names[i]);
    return name.chars;
}

Term formula_predictors(const Formula *formula) {
    return variables_in(&formula->fixed);
}

static void write_terms(const Formula *formula, const Terms *terms, Text *text) {
    if (!terms->intercept || terms->count == 0)
        text_add(text, "%d%s", terms->intercept, terms->count ? " + " : "");
    for (size_t i = 0; i < terms->count; i++)
        text_add(text, "%s%s", i ? " + " : "",
                 formula_term_name(formula, terms->items[i], text->arena));
}

const char *formula_text(const Formula *formula, Arena *arena) {
    Text text = text_start(arena);
    text_add(&text, "%s ~ ", expr_text(formula->response, arena));
    write_terms(formula, &formula->fixed, &text);
    for (const RandomTerm *random = formula->random;
         random < formula->random + formula->random_count; random++) {
        text_add(&text, " + (");
        write_terms(formula, &random->effects, &text);
        text_add(&text, " | %s)", formula_term_name(formula, random->group, arena));
    }
    if (formula->by)
        text_add(&text, " | %s", formula_term_name(formula, formula->by, arena));
    return text.chars;
}

Term formula_effects(const Formula *formula) {
    Term effects = formula_predictors(formula);
    for (const RandomTerm *random = formula->random;
         random < formula->random + formula->random_count; random++)
        for (size_t i = 0; i < random->effects.count; i++)
            effects |= random->effects.items[i];
    return effects;
}
