/* Reads the columns of a query's current row by their names. The query must have such a column, so
 * give every expression a name with AS. Texts and blobs last until the next row. */
#pragma once

#include "base/file.h"

#include <sqlite3.h>
#include <stdint.h>

/* The column's position, for a loop over very many rows to look up once. */
int row_column(sqlite3_stmt *row, const char *name);

bool row_is_null(sqlite3_stmt *row, const char *name);
const char *row_text(sqlite3_stmt *row, const char *name); /* empty for NULL */
double row_real(sqlite3_stmt *row, const char *name);      /* NAN for NULL */
int64_t row_integer(sqlite3_stmt *row, const char *name);  /* 0 for NULL */
size_t row_size(sqlite3_stmt *row, const char *name);      /* the same, for a count or a position */
bool row_flag(sqlite3_stmt *row, const char *name);
Bytes row_blob(sqlite3_stmt *row, const char *name); /* no NUL follows its bytes */
