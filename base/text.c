#include "base/text.h"

#include "base/decimal_digits.h"
#include "base/unicode.h"
#include "base/utf8.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAMES_LISTED = 14, MAX_COMPARED_CHARACTERS = 64 };

Text text_start(Arena *arena) {
    return (Text){.arena = arena, .chars = ARENA_NEW(arena, char, 1)};
}

__attribute__((format(printf, 2, 0))) static void text_add_v(Text *text, const char *format,
                                                             va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    assert(length >= 0 && text->arena);
    size_t added = (size_t)length;
    text->chars = arena_reserve(text->arena, text->chars, text->length + added + 1, 1);
    vsnprintf(text->chars + text->length, added + 1, format, arguments);
    text->length += added;
}

void text_add(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add_v(text, format, arguments);
    va_end(arguments);
}

char *text_format_v(Arena *arena, const char *format, va_list arguments) {
    Text text = {.arena = arena};
    text_add_v(&text, format, arguments);
    return text.chars;
}

char *text_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_v(arena, format, arguments);
    va_end(arguments);
    return text;
}

char *text_copy(Arena *arena, const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(ARENA_NEW(arena, char, size), text, size);
}

char *text_trim(char *text) {
    static const char no_break_space[] = "\xC2\xA0";
    while (isspace((unsigned char)*text) || !strncmp(text, no_break_space, 2))
        text += isspace((unsigned char)*text) ? 1 : 2;
    size_t length = strlen(text);
    while (length > 0) {
        if (isspace((unsigned char)text[length - 1]))
            length--;
        else if (length > 1 && !strncmp(text + length - 2, no_break_space, 2))
            length -= 2;
        else
            break;
    }
    text[length] = '\0';
    return text;
}

char *text_split(char **rest, const char *separators) {
    char *piece = *rest;
    if (!piece)
        return NULL;
    char *end = piece + strcspn(piece, separators);
    *rest = *end ? end + 1 : NULL;
    *end = '\0';
    return piece;
}

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

bool text_equal_any_case(const char *a, const char *b) {
    const char *const whole_a = a;
    const char *const whole_b = b;
    while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b)) {
        a++;
        b++;
    }
    if ((unsigned char)*a < 0x80 && (unsigned char)*b < 0x80)
        return !*a && !*b;
    Arena scratch = {0};
    bool equal =
        text_equal(unicode_caseless(whole_a, &scratch), unicode_caseless(whole_b, &scratch));
    arena_clear(&scratch);
    return equal;
}

bool text_ends_with(const char *text, const char *end) {
    size_t length = strlen(text);
    return length >= strlen(end) && text_equal_any_case(text + length - strlen(end), end);
}

const char *text_scan_number(const char *text, double *out_number) {
    char *end = NULL;
    double number = strtod(text, &end);
    size_t length = (size_t)(end - text);
    /* strtod also takes hexadecimal, "inf" and "nan". */
    if (length == 0 || strspn(text, " +-.0123456789eE") < length || !isfinite(number))
        return NULL;
    *out_number = number;
    return end;
}

bool text_to_number(const char *text, double *out_number) {
    const char *end = text_scan_number(text, out_number);
    return end && !*end;
}

NumberText text_from_number(double number) {
    NumberText text = {{0}};
    if (decimal_write_exactly(text.chars, number))
        return text;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text.chars, sizeof text.chars, "%.*g", digits, number);
        if (strtod(text.chars, NULL) == number)
            break;
    }
    return text;
}

void names_add(Names *names, Arena *arena, const char *name) {
    ARENA_PUSH(arena, names->items, names->count, name);
}

size_t names_find(Names names, const char *name) {
    for (size_t i = 0; i < names.count; i++)
        if (text_equal(names.items[i], name))
            return i;
    return NOT_FOUND;
}

char *names_join(Names names, Arena *arena) {
    Text text = text_start(arena);
    for (size_t i = 0; i < names.count && i < MAX_NAMES_LISTED; i++)
        text_add(&text, "%s%s", i ? ", " : "", names.items[i]);
    if (names.count > MAX_NAMES_LISTED)
        text_add(&text, " and %zu more", names.count - MAX_NAMES_LISTED);
    return text.chars;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* A name without case or accents. It only serves to suggest one, so the start of a very long name
 * is enough. */
typedef struct {
    uint32_t characters[MAX_COMPARED_CHARACTERS];
    size_t count;
} ComparedName;

static ComparedName compared_name(const char *name) {
    ComparedName compared = {0};
    Arena scratch = {0};
    const char *plain = unicode_unaccented(name, &scratch);
    while (*plain && compared.count < MAX_COMPARED_CHARACTERS)
        compared.characters[compared.count++] = utf8_next(&plain);
    arena_clear(&scratch);
    return compared;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const ComparedName *first, const ComparedName *second) {
    const uint32_t *a = first->characters;
    const uint32_t *b = second->characters;
    size_t rows = first->count;
    size_t columns = second->count;
    size_t cost[MAX_COMPARED_CHARACTERS + 1][MAX_COMPARED_CHARACTERS + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t change = a[i - 1] != b[j - 1];
            cost[i][j] =
                smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + change);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

const char *names_nearest(Names names, const char *wrong) {
    const char *nearest = NULL;
    ComparedName typed = compared_name(wrong);
    size_t limit = typed.count / 3 + 1;
    for (size_t i = 0; i < names.count; i++) {
        ComparedName name = compared_name(names.items[i]);
        size_t distance = edit_distance(&typed, &name);
        if (distance < limit || (!nearest && distance == limit && limit < typed.count / 2)) {
            nearest = names.items[i];
            limit = distance;
        }
    }
    return nearest;
}

bool error_suggest(Error *error, const char *wrong, Names names) {
    const char *nearest = names_nearest(names, wrong);
    if (nearest)
        return error_hint(error, "did you mean `%s`?", nearest);
    if (names.count == 0)
        return error_hint(error, "there are none to choose from");
    Arena scratch = {0};
    error_hint(error, "choose from: %s", names_join(names, &scratch));
    arena_clear(&scratch);
    return false;
}

static const char *placeholder_text(const char *name, size_t length, va_list arguments) {
    const char *found = NULL;
    va_list remaining;
    va_copy(remaining, arguments);
    for (const char *key; !found && (key = va_arg(remaining, const char *)) != NULL;) {
        const char *text = va_arg(remaining, const char *);
        found = strlen(key) == length && !strncmp(key, name, length) ? text : NULL;
    }
    va_end(remaining);
    return found;
}

bool text_fill_v(char *buffer, size_t size, const char *pattern, va_list arguments) {
    assert(size >= sizeof ELLIPSIS);
    size_t used = 0;
    *buffer = '\0';
    while (*pattern && used < size) {
        size_t name_length = *pattern == '{' ? strcspn(pattern + 1, "}") : 0;
        bool is_placeholder = name_length > 0 && pattern[1 + name_length] == '}';
        const char *text =
            is_placeholder ? placeholder_text(pattern + 1, name_length, arguments) : NULL;
        used += (size_t)snprintf(buffer + used, size - used, text ? "%s" : "%.1s",
                                 text ? text : pattern);
        pattern += text ? name_length + 2 : 1;
    }
    if (used < size)
        return true;
    buffer[size - sizeof ELLIPSIS] = '\0';
    utf8_drop_broken_end(buffer);
    memcpy(buffer + strlen(buffer), ELLIPSIS, sizeof ELLIPSIS);
    return false;
}

bool text_fill(char *buffer, size_t size, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    bool fits = text_fill_v(buffer, size, pattern, arguments);
    va_end(arguments);
    return fits;
}
