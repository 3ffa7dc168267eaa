/* Building, comparing and parsing strings. The program never sets a locale, so numbers always
 * have a decimal point. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

/* A growing string. Start from `Text text = text_start(arena)`. */
typedef struct {
    Arena *arena;
    char *chars;
    size_t length;
} Text;

/* A list of strings, which it does not own. */
typedef struct {
    const char **items;
    size_t count;
} Names;

#define NAMES_OF(array) ((Names){array, COUNT_OF(array)})

Text text_start(Arena *arena);
void text_add(Text *text, const char *format, ...) PRINTF_LIKE(2);
char *text_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *text_format_v(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
char *text_copy(Arena *arena, const char *text);

/* Copies a pattern with each {name} replaced. Pairs of a name and its text follow, and then NULL.
 * Returns false if the result does not fit, and then ends it with an ellipsis. */
bool text_fill(char *buffer, size_t size, const char *pattern, ...) __attribute__((sentinel));
bool text_fill_v(char *buffer, size_t size, const char *pattern, va_list arguments);

/* Cuts white space, no-break spaces included, off both ends, in place. */
char *text_trim(char *text);

/* Returns the text up to the first of the separators, which is overwritten with a NUL, and moves
 * `*rest` past it. After the last piece, `*rest` is NULL, and so is what further calls return. */
char *text_split(char **rest, const char *separators);

bool text_equal(const char *a, const char *b);

/* These two ignore letter case. Outside ASCII they compare as unicode_caseless does, which
 * allocates. */
bool text_equal_any_case(const char *a, const char *b);
bool text_ends_with(const char *text, const char *end);

/* Reads a finite decimal number from the front. Returns what follows it, or NULL. */
const char *text_scan_number(const char *text, double *out_number);

/* True if the whole text is one finite decimal number. */
bool text_to_number(const char *text, double *out_number);

/* The fewest digits, from 15 up, that read back as the same number. */
typedef struct {
    char chars[32];
} NumberText;
NumberText text_from_number(double number);

void names_add(Names *names, Arena *arena, const char *name);

/* The index of the first that equals `name`, or NOT_FOUND. */
size_t names_find(Names names, const char *name);

/* The name that `wrong` looks like a misspelling of, or NULL. */
const char *names_nearest(Names names, const char *wrong);

/* "a, b, c", cut short with a count if there are many. */
char *names_join(Names names, Arena *arena);

/* Sets the hint to the name that `wrong` is a misspelling of, or else lists the names. */
bool error_suggest(Error *error, const char *wrong, Names names);

/* The ending of a regular noun after this number. */
static inline const char *text_plural(size_t count) {
    return count == 1 ? "" : "s";
}
