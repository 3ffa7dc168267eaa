/* Reads traces from tables that are laid out as poses.csv and states.csv are, for `stats`. Rows may
 * be in any order, and the columns participant, trial and attempt may be absent. DataFrameColumn
 * are listed in the order of their first rows. */
#pragma once

#include "analysis/data_frame.h"
#include "analysis/result.h"
#include "analysis/traces/logged_trace.h"
#include "data/tables/table_reader.h"

/* The cells that say which attempt a row belongs to. Each is empty if the table lacks its column.
 */
typedef struct {
    const char *participant, *trial, *attempt;
} AttemptKey;

typedef struct {
    AttemptKey key;
    StateSeries state;
} AttemptState;

typedef struct {
    AttemptState *items;
    size_t count;
} AttemptStates;

bool trace_table_states(const TextTable *table, Arena *arena, AttemptStates *out_states,
                        Error *error);

/* The result of `stats movement`. NULL on failure. */
cJSON *trace_table_movement(const TextTable *table, MovementThresholds thresholds, Arena *arena,
                            Error *error);

/* Adds a row that starts with the key to a table of a result, and returns the row. */
cJSON *attempt_key_add_row(AttemptKey key, cJSON *table);
