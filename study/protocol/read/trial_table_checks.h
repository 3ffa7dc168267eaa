/* What a trial table's columns are for, and the slips in it that would otherwise pass unnoticed. */
#pragma once

#include "data/tables/text_table.h"
#include "study/protocol/read/reader.h"

typedef struct {
    ProtocolReader *reader;
    const YamlNode *root, *block;
    const TextTable *table;
    const Task *task; /* NULL if the block names none that exists */
} TrialTableContext;

TrialTableContext trial_table_context(ProtocolReader *reader, const YamlNode *root,
                                      const YamlNode *block, const TextTable *table);

/* The columns that would mean something in the block's table: settings, factors and `practice`. */
Names trial_table_known_columns(const ProtocolReader *reader, const YamlNode *block);

/* Whether the column gives a setting that takes a number. */
bool trial_column_holds_numbers(const TrialTableContext *context, const char *name);

/* Warns of a header that nearly names a setting, and of a column that the protocol overrides. */
void check_trial_headers(const TrialTableContext *context);

/* Refuses a row that lacks half of the cells that the others have, such as a note under the table.
 * With `keep`, it only lists them. */
void check_half_empty_rows(const TrialTableContext *context, bool keep);
