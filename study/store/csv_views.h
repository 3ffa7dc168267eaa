/* The views NAME_csv, which give any program that reads SQLite the tables of csv_tables.h. */
#pragma once

#include "study/store/database.h"
#include "technique/technique.h"

/* Inside a transaction: defines the views afresh. */
void csv_views_create(Database *database, Techniques techniques);
