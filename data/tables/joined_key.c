#include "data/tables/joined_key.h"

#include "data/tables/delimited_text.h"
#include "data/tables/table_cells.h"

#include <string.h>

enum { MAX_KEY_PARTS = 32 };

Names joined_key_parts(const char *name, Arena *arena) {
    const char *backslash = strchr(name, '\\');
    Names parts = {0};
    if (!backslash || !backslash[1] || strpbrk(name, " \t") || strpbrk(backslash + 1, ",\\"))
        return parts;
    for (char *rest = text_format(arena, "%.*s", (int)(backslash - name), name); rest;) {
        const char *part = text_split(&rest, ",");
        if (!*part || parts.count == MAX_KEY_PARTS)
            return (Names){0};
        names_add(&parts, arena, part);
    }
    return parts;
}

/* The bytes that the parts need; 0 if a key has another number of them. */
static size_t size_of_parts(const TextTable *table, size_t part_count) {
    size_t size = strlen(table->columns.items[0]) + 1;
    for (size_t row = 0; row < table->row_count; row++) {
        size_t commas = 0;
        for (const char *c = table_cell(table, row, 0); *c; c++, size++)
            commas += *c == ',';
        if (commas + 1 != part_count)
            return 0;
        size++;
    }
    return size;
}

static char *append(char **end, const char *text) {
    char *copy = memcpy(*end, text, strlen(text) + 1);
    *end += strlen(text) + 1;
    return copy;
}

void joined_key_split(TextTable *table, size_t text_length, Arena *arena) {
    struct TableCells *cells = table->cells;
    Names parts = joined_key_parts(table->columns.items[0], arena);
    size_t size = parts.count > 0 ? size_of_parts(table, parts.count) : 0;
    if (size == 0 || size >= TABLE_MAX_BYTES - text_length)
        return;
    /* Cells are offsets into one text, so the parts go at the end of a copy of it. */
    char *chars = memcpy(ARENA_NEW(arena, char, text_length + 1 + size), cells->chars, text_length);
    char *end = chars + text_length + 1;
    size_t width = table->columns.count;
    for (size_t column = 0; column < width; column++)
        table->columns.items[column] = chars + (table->columns.items[column] - cells->chars);
    cells->chars = chars;
    cells->key_part_count = parts.count;
    cells->offsets = arena_reserve(arena, cells->offsets, width + parts.count, sizeof(uint32_t *));
    for (size_t i = 0; i < parts.count; i++) {
        names_add(&table->columns, arena, append(&end, parts.items[i]));
        cells->offsets[width + i] = ARENA_NEW(arena, uint32_t, table->row_count);
    }
    for (size_t row = 0; row < table->row_count; row++) {
        char *rest = append(&end, table_cell(table, row, 0));
        for (size_t i = 0; i < parts.count; i++)
            cells->offsets[width + i][row] = (uint32_t)(text_split(&rest, ",") - chars);
    }
    table_note(table->notes, table->path, "the first column also gives the column%s %s",
               text_plural(parts.count), names_join(parts, arena));
}
