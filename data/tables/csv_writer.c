#include "data/tables/csv_writer.h"

#include "base/os/streams.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

static void start_cell(CsvWriter *csv) {
    if (csv->in_row)
        os_stream_put_byte(csv->semicolons ? ';' : ',', csv->stream);
    csv->in_row = true;
}

bool csv_defuses(const char *text) {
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
    if (csv_defuses(text))
        fputc('\'', csv->stream);
    for (const char *mark; (mark = strchr(text, '"')) != NULL; text = mark + 1)
        fprintf(csv->stream, "%.*s\"\"", (int)(mark - text), text);
    fputs(text, csv->stream);
    if (quote)
        fputc('"', csv->stream);
}

/* printf would take most of an export's time. */
static void put_scaled(CsvWriter *csv, int64_t scaled, int decimals) {
    char digits[32];
    char *at = digits + sizeof digits;
    uint64_t rest = scaled < 0 ? 0 - (uint64_t)scaled : (uint64_t)scaled;
    for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10) {
        if (place == decimals && decimals > 0)
            *--at = csv->semicolons ? ',' : '.';
        *--at = (char)('0' + rest % 10);
    }
    if (scaled < 0)
        *--at = '-';
    while (at < digits + sizeof digits)
        os_stream_put_byte(*at++, csv->stream);
}

void csv_put_integer(CsvWriter *csv, int64_t number) {
    start_cell(csv);
    put_scaled(csv, number, 0);
}

void csv_put_real(CsvWriter *csv, double number, int decimals) {
    static const double scales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
    start_cell(csv);
    if (decimals > 0 && decimals < (int)COUNT_OF(scales) && fabs(number) < 1e9) {
        put_scaled(csv, llround(number * scales[decimals]), decimals);
    } else if (!isnan(number)) {
        NumberText text = text_from_number(number);
        char *point = strchr(text.chars, '.');
        if (point && csv->semicolons)
            *point = ',';
        fputs(text.chars, csv->stream);
    }
}

void csv_end_row(CsvWriter *csv) {
    fputs(csv->line_end, csv->stream);
    csv->in_row = false;
}
