/* What a formula means: its response, its terms and its random effects, as in lme4. */
#pragma once

#include "analysis/models/expression.h"

#include <stdint.h>

/* A term has a bit for each variable, and a set of terms a bit for each term. formula_parse refuses
 * a formula that has more. */
enum { MAX_VARIABLES = 32, MAX_TERMS = 64, MAX_RANDOM_TERMS = 16 };

/* A bit for each variable in it. */
typedef uint32_t Term;

typedef struct {
    Term items[MAX_TERMS]; /* main effects first */
    size_t count;
    bool intercept;
} Terms;

typedef struct {
    Terms effects;
    Term group;
} RandomTerm;

typedef struct {
    const Expr *whole, *response;
    const Expr *variables[MAX_VARIABLES];
    const char *names[MAX_VARIABLES];
    size_t variable_count;
    Terms fixed;
    RandomTerm random[MAX_RANDOM_TERMS]; /* with `a/b` and `||` written out */
    size_t random_count;
    Term by; /* the id of "y ~ a | id"; 0 if there is none */
} Formula;

bool formula_parse(const char *text, Arena *arena, Formula *out_formula, Error *error);

/* Such as "a:b". */
const char *formula_term_name(const Formula *formula, Term term, Arena *arena);

/* Every variable of the fixed terms. */
Term formula_predictors(const Formula *formula);

/* Those, and the variables whose effects vary in the random terms. The others only group rows. */
Term formula_effects(const Formula *formula);

/* With every term written out. */
const char *formula_text(const Formula *formula, Arena *arena);
