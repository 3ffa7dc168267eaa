#include "data/csv_writer.h"

#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static void start_cell(CsvWriter *csv) {
    if (csv->in_row)
        fputc(',', csv->stream);
    csv->in_row = true;
}

static bool looks_like_formula(const char *text) {
    double number = 0;
    const char *start = text + strspn(text, " ");
    return *start && strchr("=+-@\t\r\n", *start) && !text_to_number(text, &number);
}

void csv_put_text(CsvWriter *csv, const char *text) {
    start_cell(csv);
    if (!text)
        return;
    /* Semicolons and tabs are quoted for the spreadsheets that split on them. */
    bool quote = text[strcspn(text, ",;\t\"\r\n")] != '\0';
    if (quote)
        fputc('"', csv->stream);
    if (looks_like_formula(text))
        fputc('\'', csv->stream);
    for (const char *mark; (mark = strchr(text, '"')) != NULL; text = mark + 1)
        fprintf(csv->stream, "%.*s\"\"", (int)(mark - text), text);
    fputs(text, csv->stream);
    if (quote)
        fputc('"', csv->stream);
}

void csv_put_integer(CsvWriter *csv, int64_t number) {
    start_cell(csv);
    fprintf(csv->stream, "%" PRId64, number);
}

void csv_put_real(CsvWriter *csv, double number, int decimals) {
    start_cell(csv);
    if (isnan(number))
        return;
    if (decimals == 0)
        fputs(text_from_number(number).chars, csv->stream);
    else
        fprintf(csv->stream, "%.*f", decimals, number);
}

void csv_end_row(CsvWriter *csv) {
    fputs(csv->line_end, csv->stream);
    csv->in_row = false;
}
