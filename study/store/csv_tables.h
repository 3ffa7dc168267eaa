/* The tables that every export has. Their columns are a promise to analysts: add to them, and never
 * change one. */
#pragma once

#include "study/store/csv_table_definition.h"
#include "study/store/database.h"
#include "technique/technique.h"

typedef struct {
    CsvTable *items;
    size_t count;
} CsvTables;

CsvTables csv_tables_all(Database *database, Techniques techniques, Arena *arena);

extern const CsvTable csv_answers_table, csv_poses_table, csv_states_table;

/* A row for each trial, or for each dataset, with the columns that begin the files of its data
 * tables. A last column, `owner`, has the id of the trial's stimulus or of the dataset. */
extern const CsvTable csv_trial_keys, csv_dataset_keys;
