#include "data/tables/csv_writer.h"

#include "base/decimal_digits.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

/* Semicolons and tabs are quoted for the spreadsheets that split on them. */
static const char needing_quotes[] = ",;\t\"\r\n";

static void flush(CsvWriter *csv) {
    fwrite(csv->row, 1, csv->used, csv->stream);
    csv->used = 0;
}

static inline void put_bytes(CsvWriter *csv, const char *bytes, size_t length) {
    if (csv->used + length > sizeof csv->row) {
        flush(csv);
        fwrite(bytes, 1, length, csv->stream);
        return;
    }
    memcpy(csv->row + csv->used, bytes, length);
    csv->used += length;
}

/* Leaves room for a number. */
static inline void start_cell(CsvWriter *csv) {
    if (csv->used + 1 + MAX_DECIMAL_BYTES > sizeof csv->row)
        flush(csv);
    csv->row[csv->used] = csv->semicolons ? ';' : ',';
    csv->used += csv->in_row;
    csv->in_row = true;
}

bool csv_defuses(const char *text) {
    double number = 0;
    const char *start = text + strspn(text, " ");
    return *start && strchr("=+-@\t\r\n", *start) && !text_to_number(text, &number);
}

void csv_cells_add(CsvCells *cells, const char *text, bool semicolons, Arena *arena) {
    text = text ? text : "";
    char *chars = ARENA_NEW(arena, char, cells->length + 2 * strlen(text) + sizeof ",\"'\"");
    size_t length = cells->length;
    if (cells->chars) {
        memcpy(chars, cells->chars, length);
        chars[length++] = semicolons ? ';' : ',';
    }
    bool quote = strpbrk(text, needing_quotes);
    if (quote)
        chars[length++] = '"';
    if (csv_defuses(text))
        chars[length++] = '\'';
    for (; *text; text++) {
        if (*text == '"')
            chars[length++] = '"';
        chars[length++] = *text;
    }
    if (quote)
        chars[length++] = '"';
    *cells = (CsvCells){.chars = chars, .length = length};
}

void csv_put_cells(CsvWriter *csv, CsvCells cells) {
    start_cell(csv);
    if (cells.length > 0)
        put_bytes(csv, cells.chars, cells.length);
}

void csv_put_text(CsvWriter *csv, const char *text) {
    size_t length = text ? strcspn(text, needing_quotes) : 0;
    if (!text || (!text[length] && !csv_defuses(text))) {
        csv_put_cells(csv, (CsvCells){.chars = text, .length = length});
        return;
    }
    Arena scratch = {0};
    CsvCells cell = {0};
    csv_cells_add(&cell, text, csv->semicolons, &scratch);
    csv_put_cells(csv, cell);
    arena_clear(&scratch);
}

static inline void put_scaled(CsvWriter *csv, int64_t scaled, int decimals) {
    start_cell(csv);
    char *end =
        decimal_write_scaled(csv->row + csv->used, scaled, decimals, csv->semicolons ? ',' : '.');
    csv->used = (size_t)(end - csv->row);
}

void csv_put_integer(CsvWriter *csv, int64_t number) {
    put_scaled(csv, number, 0);
}

void csv_put_real(CsvWriter *csv, double number, int decimals) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
    if (decimals > 0 && decimals < (int)COUNT_OF(scales) && fabs(number) < 1e9) {
        put_scaled(csv, decimal_round(number * scales[decimals]), decimals);
        return;
    }
    start_cell(csv);
    if (isnan(number))
        return;
    NumberText text = text_from_number(number);
    char *point = csv->semicolons ? strchr(text.chars, '.') : NULL;
    if (point)
        *point = ',';
    put_bytes(csv, text.chars, strlen(text.chars));
}

void csv_end_row(CsvWriter *csv) {
    put_bytes(csv, csv->line_end, strlen(csv->line_end));
    flush(csv);
    csv->in_row = false;
}
