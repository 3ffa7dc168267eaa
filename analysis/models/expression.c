#include "analysis/models/expression.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MAX_FORMULA_LENGTH = 2000, MAX_NESTING = 64, UNARY_PRECEDENCE = 6 };

static double identity(double x) {
    return x;
}

static const char *function_names[] = {"sqrt", "log", "log2",   "log10",     "log1p", "exp",
                                       "abs",  "I",   "factor", "as.factor", "scale"};
static const ExprFunction functions[COUNT_OF(function_names)] = {sqrt,  log, log2, log10,
                                                                 log1p, exp, fabs, identity};

ExprFunction expr_function(const char *name) {
    size_t index = names_find(NAMES_OF(function_names), name);
    assert(index != NOT_FOUND);
    return functions[index];
}

typedef struct {
    const char *text, *at;
    int depth;
    Arena *arena;
    Error *error;
} ExprParser;

static const Expr *new_expr(ExprParser *parser, Expr expr) {
    return memcpy(ARENA_NEW(parser->arena, Expr, 1), &expr, sizeof expr);
}

static const Expr *refuse(ExprParser *parser, const char *problem) {
    error_set(parser->error, "at character %zu of the formula, %s",
              (size_t)(parser->at - parser->text) + 1, problem);
    error_hint(parser->error, "write it as in R, such as `sqrt(y) ~ a * b + (1 | id)`, with "
                              "backticks around a name that has spaces");
    return NULL;
}

static bool is_name_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || c == '.' || (unsigned char)c >= 0x80;
}

static char peek(ExprParser *parser) {
    parser->at += strspn(parser->at, " \t\n");
    return *parser->at;
}

static const Expr *parse_from(ExprParser *parser, int least_precedence);

static const Expr *parse_bracketed(ExprParser *parser, int kind, const char *name) {
    parser->at++;
    const Expr *inner = parse_from(parser, 2);
    if (inner && peek(parser) != ')')
        return refuse(parser, "a closing bracket is missing");
    parser->at += inner != NULL;
    return inner ? new_expr(parser, (Expr){.kind = kind, .name = name, .left = inner}) : NULL;
}

static const Expr *parse_name(ExprParser *parser) {
    bool quoted = *parser->at == '`';
    const char *start = parser->at + quoted;
    const char *end = quoted ? strchr(start, '`') : start;
    while (!quoted && is_name_character(*end))
        end++;
    if (!end || end == start)
        return refuse(parser,
                      quoted ? "a backtick is never closed" : "a name or a number is missing");
    const char *name = text_format(parser->arena, "%.*s", (int)(end - start), start);
    parser->at = end + quoted;
    if (peek(parser) != '(')
        return new_expr(parser, (Expr){.kind = EXPR_NAME, .name = name});
    if (names_find(NAMES_OF(function_names), name) != NOT_FOUND)
        return parse_bracketed(parser, EXPR_CALL, name);
    error_set(parser->error, "a formula has no function `%s`", name);
    error_suggest(parser->error, name, NAMES_OF(function_names));
    return NULL;
}

static const Expr *parse_operand(ExprParser *parser) {
    char next = peek(parser);
    double number = 0;
    const char *end =
        isdigit((unsigned char)next) || next == '.' ? text_scan_number(parser->at, &number) : NULL;
    if (end) {
        parser->at = end;
        return new_expr(parser, (Expr){.kind = EXPR_NUMBER, .number = number});
    }
    if (next == '(')
        return parse_bracketed(parser, EXPR_BRACKETS, NULL);
    if (next != '-')
        return parse_name(parser);
    parser->at++;
    const Expr *operand = parse_from(parser, UNARY_PRECEDENCE);
    return operand ? new_expr(parser, (Expr){.kind = EXPR_NEGATE, .left = operand}) : NULL;
}

/* How tightly an operator binds, from 1; 0 for any other character. */
static int precedence_of(char sign) {
    static const char *const operators[] = {"", "~", "|", "+-", "*/", ":", "", "^"};
    for (int precedence = 1; sign && precedence < (int)COUNT_OF(operators); precedence++)
        if (strchr(operators[precedence], sign))
            return precedence;
    return 0;
}

static const Expr *parse_from(ExprParser *parser, int least_precedence) {
    if (++parser->depth > MAX_NESTING)
        return refuse(parser,
                      text_format(parser->arena, "the brackets go too deep; the limit is %d levels",
                                  MAX_NESTING));
    const Expr *left = parse_operand(parser);
    for (char sign; left && precedence_of(sign = peek(parser)) >= least_precedence;) {
        bool doubled = sign == '|' && parser->at[1] == '|';
        parser->at += 1 + doubled;
        const Expr *right = parse_from(parser, precedence_of(sign) + (sign != '^'));
        left = right ? new_expr(parser, (Expr){.kind = doubled ? EXPR_DOUBLE_BAR : sign,
                                               .left = left,
                                               .right = right})
                     : NULL;
    }
    parser->depth--;
    return left;
}

const Expr *expr_parse(const char *text, Arena *arena, Error *error) {
    ExprParser parser = {.text = text, .at = text, .arena = arena, .error = error};
    if (strlen(text) > MAX_FORMULA_LENGTH)
        return refuse(&parser,
                      text_format(arena, "the text is too long; the limit is %d characters",
                                  MAX_FORMULA_LENGTH));
    const Expr *expr = parse_from(&parser, 1);
    return expr && peek(&parser)
               ? refuse(&parser, "an operator such as + is missing, or a bracket is one too many")
               : expr;
}

const char *expr_quote(const char *name, Arena *arena) {
    static const char *reserved[] = {"if",     "else",  "for",  "in",       "while",
                                     "repeat", "break", "next", "function", "TRUE",
                                     "FALSE",  "NULL",  "NA",   "Inf",      "NaN"};
    bool plain =
        isalpha((unsigned char)name[0]) && names_find(NAMES_OF(reserved), name) == NOT_FOUND;
    Text quoted = text_start(arena);
    for (const char *c = name; *c; c++) {
        plain = plain && is_name_character(*c) && (unsigned char)*c < 0x80;
        text_add(&quoted, *c == '\\' || *c == '`' ? "\\%c" : "%c", *c);
    }
    return plain ? name : text_format(arena, "`%s`", quoted.chars);
}

const char *expr_text(const Expr *expr, Arena *arena) {
    if (expr->kind == EXPR_NUMBER)
        return text_copy(arena, text_from_number(expr->number).chars);
    if (expr->kind == EXPR_NAME)
        return expr_quote(expr->name, arena);
    const char *left = expr_text(expr->left, arena);
    if (expr->kind == EXPR_NEGATE)
        return text_format(arena, "-%s", left);
    if (!expr->right)
        return text_format(arena, "%s(%s)", expr->name ? expr->name : "", left);
    const char *right = expr_text(expr->right, arena);
    if (expr->kind == EXPR_DOUBLE_BAR)
        return text_format(arena, "%s || %s", left, right);
    return text_format(arena, strchr(":^/", expr->kind) ? "%s%c%s" : "%s %c %s", left, expr->kind,
                       right);
}

void expr_columns(const Expr *expr, Names *columns, Arena *arena) {
    if (!expr)
        return;
    if (expr->kind == EXPR_NAME && names_find(*columns, expr->name) == NOT_FOUND)
        names_add(columns, arena, expr->name);
    expr_columns(expr->left, columns, arena);
    expr_columns(expr->right, columns, arena);
}
