/* What a trial table's columns are for. */
#pragma once

#include "data/tables/text_table.h"
#include "study/protocol/read/reader.h"
#include "study/protocol/read/trial_cells.h"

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

/* The setting of the block's task that a column of this name gives, or NULL. */
const SettingSpec *trial_table_setting(const TrialTableContext *context, const char *name);

ColumnUse trial_column_use(const TrialTableContext *context, const char *name);

/* Warns of a header that nearly names a setting, and of a column that the protocol overrides. */
void check_trial_headers(const TrialTableContext *context);
