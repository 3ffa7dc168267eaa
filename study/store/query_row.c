#include "study/store/query_row.h"

#include "base/text.h"

#include <assert.h>
#include <math.h>

int row_column(sqlite3_stmt *row, const char *name) {
    int column = 0;
    while (column < sqlite3_column_count(row) &&
           !text_equal(sqlite3_column_name(row, column), name))
        column++;
    assert(column < sqlite3_column_count(row));
    return column;
}

bool row_is_null(sqlite3_stmt *row, const char *name) {
    return sqlite3_column_type(row, row_column(row, name)) == SQLITE_NULL;
}

const char *row_text(sqlite3_stmt *row, const char *name) {
    const unsigned char *text = sqlite3_column_text(row, row_column(row, name));
    return text ? (const char *)text : "";
}

double row_real(sqlite3_stmt *row, const char *name) {
    int column = row_column(row, name);
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NAN
                                                           : sqlite3_column_double(row, column);
}

int64_t row_integer(sqlite3_stmt *row, const char *name) {
    return sqlite3_column_int64(row, row_column(row, name));
}

size_t row_size(sqlite3_stmt *row, const char *name) {
    return (size_t)row_integer(row, name);
}

bool row_flag(sqlite3_stmt *row, const char *name) {
    return row_integer(row, name) != 0;
}

Bytes row_blob(sqlite3_stmt *row, const char *name) {
    int column = row_column(row, name);
    const char *bytes = sqlite3_column_blob(row, column); /* before its size, as SQLite asks */
    return (Bytes){.bytes = bytes, .size = (size_t)sqlite3_column_bytes(row, column)};
}
