#include "data/tables/distinct_cells.h"

#include <limits.h>
#include <string.h>

/* A hash table with open addressing, never more than half full. */
typedef struct {
    uint32_t *slots; /* a text's position, from 1; 0 if the slot is free */
    size_t size;     /* a power of two */
    Arena arena;
} TextIndex;

/* FNV-1a */
static size_t hash_of(const char *text) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001B3);
    return (size_t)(hash ^ hash >> 32);
}

static uint32_t *slot_for(const TextIndex *index, Names texts, const char *text) {
    size_t at = hash_of(text) & (index->size - 1);
    while (index->slots[at] && strcmp(texts.items[index->slots[at] - 1], text) != 0)
        at = (at + 1) & (index->size - 1);
    return &index->slots[at];
}

static void grow(TextIndex *index, Names texts) {
    arena_clear(&index->arena);
    index->size = index->size ? 2 * index->size : 16;
    index->slots = ARENA_NEW(&index->arena, uint32_t, index->size);
    for (size_t i = 0; i < texts.count; i++) {
        size_t at = hash_of(texts.items[i]) & (index->size - 1);
        while (index->slots[at])
            at = (at + 1) & (index->size - 1);
        index->slots[at] = (uint32_t)(i + 1);
    }
}

Names table_distinct_cells(const TextTable *table, size_t column, uint32_t *out_positions,
                           Arena *arena) {
    TextIndex index = {0};
    Names texts = {.items = ARENA_NEW(arena, const char *, 0)};
    for (size_t row = 0; row < table->row_count; row++) {
        if (2 * texts.count >= index.size)
            grow(&index, texts);
        const char *cell = table_cell(table, row, column);
        uint32_t *slot = slot_for(&index, texts, cell);
        if (!*slot) {
            names_add(&texts, arena, cell);
            *slot = (uint32_t)texts.count;
        }
        out_positions[row] = *slot - 1;
    }
    arena_clear(&index.arena);
    return texts;
}

/* Each cell is longer than the one above, or else sorts after it. */
static bool counts_up(const TextTable *table, size_t column) {
    const char *above = "";
    size_t length_above = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        size_t length = strlen(cell);
        if (length < length_above || (length == length_above && strcmp(cell, above) <= 0))
            return false;
        above = cell;
        length_above = length;
    }
    return true;
}

/* Whole numbers that are not much larger than the table is long need only a bit each. */
static bool has_small_distinct_numbers(const TextTable *table, size_t column) {
    enum { BYTES_FOR_EACH_ROW = 2 };
    Arena scratch = {0};
    size_t size = BYTES_FOR_EACH_ROW * table->row_count;
    uint8_t *seen = ARENA_NEW(&scratch, uint8_t, size);
    bool distinct = true;
    for (size_t row = 0; distinct && row < table->row_count; row++) {
        const char *c = table_cell(table, row, column);
        size_t number = 0;
        for (; *c >= '0' && *c <= '9' && number / CHAR_BIT < size; c++)
            number = 10 * number + (size_t)(*c - '0');
        uint8_t bit = (uint8_t)(1U << number % CHAR_BIT);
        distinct = !*c && number / CHAR_BIT < size && !(seen[number / CHAR_BIT] & bit);
        if (distinct)
            seen[number / CHAR_BIT] |= bit;
    }
    arena_clear(&scratch);
    return distinct;
}

bool table_column_numbers_rows(const TextTable *table, size_t column) {
    return counts_up(table, column) || has_small_distinct_numbers(table, column);
}
