/* Reads a table from a text, and shows what was read. */
#pragma once

#include "support/base.h"

#include "data/tables/table_reader.h"

static inline bool table_of_text(const char *text, TableDesc desc, TextTable *out_table) {
    desc.path = "t.csv";
    desc.bytes = (Bytes){.bytes = text, .size = strlen(text)};
    return table_read(&desc, arena, out_table, error);
}

/* The columns that have a name, as "a/b 1/2 3/4": the header, and then each row. */
static inline const char *table_as_text(const TextTable *table) {
    Text text = text_start(arena);
    for (size_t row = 0; row <= table->row_count; row++) {
        const char *before = row > 0 ? " " : "";
        for (size_t column = 0; column < table->columns.count; column++) {
            const char *name = table->columns.items[column];
            if (*name)
                text_add(&text, "%s%s", before, row ? table_cell(table, row - 1, column) : name);
            before = *name ? "/" : before;
        }
    }
    return text.chars;
}

static inline const char *notes_of(const TextTable *table) {
    Text text = text_start(arena);
    for (size_t i = 0; i < table->notes.lines->count; i++)
        text_add(&text, "%s\n", table->notes.lines->items[i]);
    return text.chars;
}

/* The words of a text, as a list. */
static inline Names words_of(const char *text) {
    Names words = {0};
    for (char *rest = text_copy(arena, text); rest && *rest;)
        names_add(&words, arena, text_split(&rest, " "));
    return words;
}
