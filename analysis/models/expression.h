/* The syntax of a formula, as R reads it. Only arithmetic and a fixed list of functions exist. */
#pragma once

#include "base/text.h"

typedef enum {
    EXPR_NUMBER = 1,
    EXPR_NAME,
    EXPR_CALL,
    EXPR_NEGATE,
    EXPR_BRACKETS,
    EXPR_DOUBLE_BAR,
    /* The other kinds are their operator's character: ~ | + - * / : ^ */
} ExprKind;

typedef struct Expr {
    int kind;
    const char *name; /* of a column or a function */
    double number;
    const struct Expr *left, *right; /* what has one operand has it on the left */
} Expr;

/* NULL on failure; the error's cause gives the column. */
const Expr *expr_parse(const char *text, Arena *arena, Error *error);

/* As R would print it. It is safe to put in an R script: odd names are quoted. */
const char *expr_text(const Expr *expr, Arena *arena);

/* A column's name as it is written in a formula. */
const char *expr_quote(const char *name, Arena *arena);

/* Adds the columns that it uses, each once. */
void expr_columns(const Expr *expr, Names *columns, Arena *arena);

typedef double (*ExprFunction)(double);

/* NULL for `factor` and `scale`, which need the whole column. */
ExprFunction expr_function(const char *name);
