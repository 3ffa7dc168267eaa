/* What the steps of joining a table to areas share. join.c reads the table and pairs its rows with
 * the areas, and join_messages.c says what came of that. */
#pragma once

#include "data/geo/features.h"
#include "data/geo/id_match.h"
#include "data/geo/row_ids.h"

typedef struct {
    const Features *features;
    TextTable table;
    bool of_row; /* the table is one row of the file, on its side */
    size_t *id_columns;
    size_t id_column_count;
    size_t value_column;
    Names area_keys; /* the areas' ids, or their names */
    bool by_name;
    RowIds rows;
    IdPairs pairs;
    Arena *arena;
    Error *error;
} TableJoin;

/* Fails if no row matches, or if an area or a row has a rival. */
bool join_check_pairs(const TableJoin *join);

/* The rows that match no area: their ids, or else their lines. */
Names join_unmatched_rows(const TableJoin *join);

/* Adds the loose matches and the unmatched rows to the table's notes. */
void join_add_notes(const TableJoin *join);
