/* A made-up table is written in a random layout, and must read as its clean form. */
#include "support/tables.h"

#include "data/tables/numbers.h"

enum { TABLES = 3000, MAX_ROWS = 9, MAX_NUMBER_COLUMNS = 4, TEXT_COLUMNS = 2 };

static uint64_t random_state;

static size_t below(size_t count) {
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (size_t)(random_state >> 33) % count;
}

typedef struct {
    size_t rows, number_columns;
    const char *texts[MAX_ROWS][TEXT_COLUMNS];
    double numbers[MAX_NUMBER_COLUMNS][MAX_ROWS];
} CleanTable;

typedef struct {
    char delimiter;
    const char *line_end;
    bool decimal_comma, quotes_all;
    size_t padded_width; /* 0 if rows are not padded */
    Text text;
    size_t cells_in_row;
} Writer;

static const char *const names[] = {"code", "place", "rate", "2021", "Mean age", "Q4"};

static CleanTable make_table(void) {
    static const char *const places[] = {"Rome",     "Newry, Mourne", "the \"Gap\"", "a;b",
                                         "São Tomé", "two\nlines",    "x|y",         "NA"};
    CleanTable table = {.rows = 3 + below(MAX_ROWS - 2),
                        .number_columns = 1 + below(MAX_NUMBER_COLUMNS)};
    for (size_t row = 0; row < table.rows; row++) {
        table.texts[row][0] = text_format(arena, "%s%03zu", table.rows % 2 ? "E" : "0", row);
        table.texts[row][1] = places[below(COUNT_OF(places))];
        for (size_t column = 0; column < table.number_columns; column++)
            table.numbers[column][row] =
                row > 1 && below(5) == 0 ? NAN : (double)below(4000000) / 100 - 10000;
    }
    return table;
}

static void put(Writer *writer, const char *cell) {
    bool quoted = writer->quotes_all || strchr(cell, writer->delimiter) || strpbrk(cell, "\"\n");
    if (writer->cells_in_row++ > 0)
        text_add(&writer->text, "%c", writer->delimiter);
    text_add(&writer->text, "%s", quoted ? "\"" : "");
    for (; *cell; cell++)
        text_add(&writer->text, "%c%s", *cell, *cell == '"' ? "\"" : "");
    text_add(&writer->text, "%s", quoted ? "\"" : "");
}

static void end_row(Writer *writer) {
    while (writer->cells_in_row < writer->padded_width)
        put(writer, "");
    text_add(&writer->text, "%s", writer->line_end);
    writer->cells_in_row = 0;
}

/* Rows end with a semicolon, and bars stand between their cells. */
static void put_rows(Writer *writer, const char *rows) {
    for (char *rest = text_copy(arena, rows); *rest;) {
        for (char *cells = text_split(&rest, ";"); cells;)
            put(writer, text_split(&cells, "|"));
        end_row(writer);
    }
}

static const char *spelling_of(double number, const Writer *writer, size_t style) {
    static const char *const gaps[] = {"", "NA", ":", ": z", "(X)", "[c]", "..", "-", "#N/A"};
    static const char *const flags[] = {"", "", " p", " be", "(P)", " [e]", "*"};
    if (isnan(number))
        return gaps[below(COUNT_OF(gaps))];
    size_t cents = (size_t)llround(fabs(number) * 100);
    const char *whole = cents < 100000 || style % 2
                            ? text_format(arena, "%zu", cents / 100)
                            : text_format(arena, "%zu%c%03zu", cents / 100000,
                                          writer->decimal_comma ? '.' : ',', cents / 100 % 1000);
    const char *const endings[] = {"", "%", " €", "", flags[below(COUNT_OF(flags))]};
    return text_format(arena, "%s%s%s%c%02zu%s", number < 0 ? "-" : "", style / 2 == 3 ? "$" : "",
                       whole, writer->decimal_comma ? ',' : '.', cents % 100, endings[style / 2]);
}

static const char *write_table(const CleanTable *table) {
    static const char *const preambles[] = {"",
                                            "Rates by place;",
                                            "Table 3: rates, 2021;;",
                                            "# exported;# by a script;",
                                            ";Rates;Units :|Persons;Date :|2021;;",
                                            "Data Source|An office;;Last Updated|May;;"};
    static const char *const footers[] = {
        "", "Source: an office;", ";Counts were changed, to protect privacy.;",
        ";Special value;:|not available;", ";|Figures are rounded to two places;* provisional;"};
    static const char *const labels[] = {"Area code", "Name of place",  "Rate in all",
                                         "Last year", "Age on average", "How easy?"};
    size_t width = TEXT_COLUMNS + table->number_columns;
    Writer writer = {.delimiter = ",;\t|"[below(4)],
                     .line_end = (const char *[]){"\n", "\r\n", "\r"}[below(3)],
                     .decimal_comma = below(2),
                     .quotes_all = below(3) == 0,
                     .padded_width = below(2) * (width + 2 * below(2)),
                     .text = text_start(arena)};
    put_rows(&writer, preambles[below(COUNT_OF(preambles))]);
    for (size_t row = 0, rows = 1 + (below(3) == 0); row < rows; row++) {
        for (size_t column = 0; column < width; column++)
            put(&writer, row ? labels[column] : names[column]);
        end_row(&writer);
    }
    size_t style = below(10);
    for (size_t row = 0; row < table->rows; row++) {
        put_rows(&writer, below(10) == 0 ? ";" : "");
        for (size_t column = 0; column < TEXT_COLUMNS; column++)
            put(&writer, table->texts[row][column]);
        for (size_t column = 0; column < table->number_columns; column++)
            put(&writer, spelling_of(table->numbers[column][row], &writer, style));
        if (row % 3 == 0 && below(4) == 0 && writer.padded_width != width)
            put(&writer, "checked");
        end_row(&writer);
    }
    put_rows(&writer, footers[below(COUNT_OF(footers))]);
    return writer.text.chars;
}

static bool reads_as(const char *text, Names known, const CleanTable *clean) {
    TextTable table;
    bool same = table_of_text(text, (TableDesc){.known_columns = known}, &table) &&
                table.row_count == clean->rows &&
                table.columns.count == TEXT_COLUMNS + clean->number_columns;
    for (size_t column = 0; same && column < table.columns.count; column++) {
        double numbers[MAX_ROWS];
        same = text_equal(table.columns.items[column], names[column]) &&
               (column < TEXT_COLUMNS || table_numbers(&table, column, numbers, error));
        for (size_t row = 0; same && row < clean->rows; row++) {
            double wanted = column < TEXT_COLUMNS ? 0 : clean->numbers[column - TEXT_COLUMNS][row];
            same =
                column < TEXT_COLUMNS
                    ? text_equal(table_cell(&table, row, column), clean->texts[row][column])
                    : fabs(numbers[row] - wanted) < 1e-9 || (isnan(numbers[row]) && isnan(wanted));
        }
    }
    return same;
}

TEST(a_table_in_any_layout_reads_as_its_clean_form) {
    for (uint64_t seed = 1; seed <= TABLES; seed++) {
        random_state = seed;
        CleanTable clean = make_table();
        const char *text = write_table(&clean);
        *error = (Error){0};
        if (!reads_as(text, words_of(seed % 2 ? "" : "rate code"), &clean))
            fail_msg("seed %d was misread: %s\n%s", (int)seed, error_text(), text);
    }
}
