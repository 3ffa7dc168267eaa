#include "support/base.h"

#include "data/tables/csv_writer.h"
#include "data/tables/numbers.h"
#include "data/tables/table_reader.h"

enum { MAX_ROWS = 4 };

static bool read_numbers(const char *text, double *out_numbers) {
    TextTable table = {0};
    size_t column = 0;
    return table_read(&(TableDesc){.path = scratch_file("t.csv", text),
                                   .known_columns = {(const char *[]){"v"}, 1}},
                      arena, &table, error) &&
           table_column(&table, "v", &column, error) &&
           table_numbers(&table, column, out_numbers, error);
}

TEST(a_table_reads_the_same_however_it_was_saved) {
    static const char *const saved[] = {
        "id,v\na,1234.5\nb,-2\n",
        "\xEF\xBB\xBFid,v\r\na,1234.5\r\nb,-2",
        "id;v\na;1234,5\nb;-2\n",
        "id;v\na;1.234,5\nb;−2\n",
        "id\tv\ra\t1 234.5\rb\t-2\r",
        "Densities, 2018\n\n id , V \n\na,\"1,234.5\"\n,\n\"b\nc\", -2 \n",
        "id,v,,\n5\" pipe,1234.5,,\nb,-2,,\n",
    };
    for (size_t i = 0; i < COUNT_OF(saved); i++) {
        double numbers[MAX_ROWS] = {0};
        assert_ok(read_numbers(saved[i], numbers));
        assert_near(numbers[0], 1234.5, 0);
        assert_near(numbers[1], -2, 0);
    }
}

TEST(missing_values_have_many_spellings) {
    double numbers[MAX_ROWS] = {0};
    assert_ok(read_numbers("id,v\na,NA\nb,\nc,:\nd,0\n", numbers));
    assert_true(isnan(numbers[0]) && isnan(numbers[1]) && isnan(numbers[2]) && numbers[3] == 0);
}

TEST(a_bad_table_is_refused_with_its_place_and_its_real_cause) {
    static const char *const cases[][2] = {
        {"id,v,v\na,1,2\n", "t.csv:1:3: the header names `v` twice, in columns 2 and 3"},
        {"id,v,w\na,1,2\n\nb,1\n", "t.csv:4: this row has 2 cells, and the header on line 1 has 3"},
        {"id,v\na,1\nb,1,5\n", "t.csv:3: this row has 3 cells"},
        {"id,v\na,1\nb,20:40\n", "t.csv:3:2: `20:40` in column `v` is not a number"},
        {"id;v\na;1.234\n", "t.csv:2:2: the mark in `1.234` could be a decimal mark"},
        {"id;v\na;1,5\nb;2.5\n", "t.csv:3:2: `2.5` in column `v` has another decimal mark"},
        {"id,v\n\"a,1\nb,2\n", "t.csv:2: a quote in this row is never closed"},
        {"id,w\na,1\n", "t.csv:1: there is no column `v`"},
        {"id,kind,x,y\na,v,1,1\n", "t.csv:1: there is no column `v`"},
        {"Title\nid,kind\na,v\nb,v\n", "t.csv:2: there is no column `v`"},
        {"\n\n", "t.csv: the table is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(read_numbers(cases[i][0], (double[MAX_ROWS]){0}), cases[i][1]);
}

TEST(written_text_is_quoted_and_never_a_formula) {
    static const char *const cells[] = {"a b", "a,\"b\"\n", "=1+1", " @x", "-2.5", "-x", NULL};
    CsvWriter csv = {fopen(scratch_path("out.csv"), "wb"), "\r\n", false};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        csv_put_text(&csv, cells[i]);
    csv_put_real(&csv, NAN, 0);
    csv_put_real(&csv, 0.5, 3);
    csv_end_row(&csv);
    fclose(csv.stream);
    assert_string_equal(text_of_file(scratch_path("out.csv")),
                        "a b,\"a,\"\"b\"\"\n\",'=1+1,' @x,-2.5,'-x,,,0.500\r\n");
}

TEST(a_row_of_any_length_is_written_whole) {
    CsvWriter csv = {.stream = fopen(scratch_path("out.csv"), "wb"), .line_end = "\n"};
    Text expected = text_start(arena);
    for (int length = 0; length < 1500; length += 7) {
        const char *word = memset(ARENA_NEW(arena, char, (size_t)length + 1), 'w', (size_t)length);
        csv_put_text(&csv, word);
        csv_put_integer(&csv, INT64_MIN);
        csv_put_real(&csv, -length / 8.0 - 1, 3);
        text_add(&expected, "%s%s,-9223372036854775808,%.3f", length ? "," : "", word,
                 -length / 8.0 - 1);
    }
    csv_end_row(&csv);
    fclose(csv.stream);
    text_add(&expected, "\n");
    assert_string_equal(text_of_file(scratch_path("out.csv")), expected.chars);
}
