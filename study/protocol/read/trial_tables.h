/* A block's `trials`: a table with a row for each trial. Every column becomes a factor, so that it
 * is exported, and so that any setting can follow it. */
#pragma once

#include "study/protocol/read/reader.h"

/* Reads the tables of all blocks. Call before the conditions, whose settings may follow a column.
 */
void read_trial_tables(ProtocolReader *reader, YamlNode *root);

/* It has no rows if the block has no table, or if that could not be read. */
TrialTable table_of_block(const ProtocolReader *reader, const YamlNode *block);

/* A copy of the map, with `setting: $column` for each of the settings that the map lacks and the
 * table has. */
YamlNode *with_columns_as_settings(ProtocolReader *reader, const YamlNode *map,
                                   const TrialTable *table, Names settings);
