#include "study/protocol/read/table_rows.h"

#include <string.h>

_Static_assert(MAX_FACTORS <= 32, "a set of factors is held in 32 bits");

bool table_has_columns(const TrialTable *table, uint32_t columns) {
    for (size_t i = 0; i < MAX_FACTORS; i++)
        if ((columns >> i & 1U) && (!table || !table->columns[i]))
            return false;
    return true;
}

bool table_rows_combine(const ProtocolReader *reader, uint32_t columns) {
    bool has_several = (columns & (columns - 1)) != 0;
    for (size_t i = 0; has_several && i < reader->table_count; i++)
        if (table_has_columns(&reader->tables[i].table, columns))
            return true;
    return false;
}

size_t levels_in_table_rows(const ProtocolReader *reader, uint32_t columns, Levels known,
                            size_t factor, bool out_occurs[MAX_LEVELS_OF_FACTOR]) {
    if (!(columns >> factor & 1U))
        return NOT_FOUND;
    for (size_t i = 0; i < MAX_FACTORS; i++)
        known.of[i] = (columns >> i & 1U) ? known.of[i] : NO_LEVEL;
    memset(out_occurs, 0, MAX_LEVELS_OF_FACTOR * sizeof *out_occurs);
    size_t count = 0;
    for (size_t i = 0; i < reader->table_count; i++) {
        const TrialTable *table = &reader->tables[i].table;
        size_t rows = table_has_columns(table, columns) ? table->count : 0;
        for (size_t row = 0; row < rows; row++) {
            uint16_t level = table->rows[row].of[factor];
            if (level != NO_LEVEL && !out_occurs[level] && levels_agree(table->rows[row], known)) {
                out_occurs[level] = true;
                count++;
            }
        }
    }
    return count;
}
