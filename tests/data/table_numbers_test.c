#include "support/tables.h"

#include "data/tables/column_kind.h"
#include "data/tables/numbers.h"

#include <stdlib.h>

static TextTable table;

/* The numbers of the first column, whose cells have bars between them; or else the error. */
static const char *numbers_with(const char *cells, TableDesc desc) {
    Text text = text_start(arena);
    text_add(&text, "v,row\n");
    for (char *rest = text_copy(arena, cells); rest;)
        text_add(&text, "\"%s\",1\n", text_split(&rest, "|"));
    desc.first_line = 2;
    assert_ok(table_of_text(text.chars, desc, &table));
    double *numbers = ARENA_NEW(arena, double, table.row_count);
    if (!table_numbers(&table, 0, numbers, error))
        return error_text();
    Text read = text_start(arena);
    for (size_t row = 0; row < table.row_count; row++)
        text_add(&read, "%s%s", row ? " " : "", text_from_number(numbers[row]).chars);
    return read.chars;
}

static const char *numbers_of(const char *cells) {
    return numbers_with(cells, (TableDesc){0});
}

TEST(what_stands_around_a_number_is_read_and_noted) {
    static const char *const cases[][3] = {
        {"5%|12.5 %|-3%|0", "5 12.5 -3 0", "`5%` is read as 5"},
        {"$10,000|-$5|$-6|($7)|8", "10000 -5 -6 -7 8", "`$10,000` is read as 10000"},
        {"1.234,50 €|2,5\u00A0€", "1234.5 2.5", "is read as 1234.5"},
        {"CHF 1'200|CHF 5", "1200 5", "is read as 1200"},
        {"10.0|20.0 e|30 bp|2017p|: c|: @C", "10 20 30 2017 nan nan", "flags are ignored: 3 cells"},
        {"1.5(P)|2 (r)|3*|4 [note 2]|5 [e]", "1.5 2 3 4 5", "such as `1.5(P)` on line 2"},
        {"1|(X)|N|**|[x]|(D)|...|#DIV/0!", "1 nan nan nan nan nan nan nan", "missing: 7 cells"},
        {"2,500-|9000|250,000+|1.5", "", "is not a number"},
        {"2,500-|9000.5|250,000+", "2500 9000.5 250000", "warning: t.csv: in `v`, a bound"},
        {"TRUE|false|True|WAHR|0|", "1 0 1 1 0 nan", "true is read as 1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *read = numbers_of(cases[i][0]);
        if (*cases[i][1])
            assert_string_equal(read, cases[i][1]);
        assert_contains(*cases[i][1] ? notes_of(&table) : read, cases[i][2]);
    }
}

TEST(what_could_change_a_numbers_meaning_is_refused) {
    static const char *const cases[][2] = {
        {"5%|0.3", "t.csv:3:1: `0.3` in column `v` has no sign"},
        {"$5|€5", "has another unit"},
        {"£1.20|150p", "`150p` in column `v` is not"},
        {"5|300 ms", "`300 ms` in"},
        {"500|3 s", "`3 s` in"},
        {"5|2 m", "`2 m` in"},
        {"1|2b", "`2b` in"},
        {"7|5-", "`5-` in"},
        {"7|(5)", "`(5)` in"},
        {"7|<5", "list it in `missing_values`"},
        {"7|12 (3)", "`12 (3)` in"},
        {"7|TRUE", "`TRUE` in"},
        {"12,400|22,400", "set `decimal: point` or `decimal: comma`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(numbers_of(cases[i][0]), cases[i][1]);
}

static double first_number(const char *text) {
    double numbers[2] = {NAN, NAN};
    assert_ok(table_of_text(text, (TableDesc){0}, &table));
    return table_numbers(&table, 0, numbers, error) ? numbers[0] : NAN;
}

TEST(the_other_columns_settle_a_mark_unless_they_disagree) {
    assert_near(first_number("a,b\n\"12,400\",\"1,200,000\"\n"), 12400, 0);
    assert_contains(notes_of(&table), "since `1,200,000` in `b` shows");
    assert_near(first_number("a;b\n12.400;1,5\n"), 12400, 0);
    assert_near(first_number("a;b\n12.400;1.5\n"), 12.4, 0);
    assert_true(isnan(first_number("a;b;c\n12.400;1.5;1,5\n")));
    assert_true(isnan(first_number("a;b\n12.400;intro\n13.400;1.5\n")));
}

TEST(a_code_for_a_missing_value_gets_a_warning_until_it_is_declared) {
    numbers_of("40000|-666666666|80000|-9999");
    assert_contains(notes_of(&table), "warning: t.csv: `-666666666` on line 3, in `v`");
    assert_contains(notes_of(&table), "`missing_values: [-666666666, -9999]`");
    numbers_of("1|7|99|4");
    assert_contains(notes_of(&table), "`missing_values: [99]`");
    assert_string_equal(numbers_with("1.5|-9999.0|-9,999|refused",
                                     (TableDesc){.missing_values = words_of("-9999 refused")}),
                        "1.5 nan nan nan");
    assert_null(strstr(notes_of(&table), "warning"));
    static const char *const ordinary[] = {"12|99|80", "-5000|-9999|3000", "400|999|650"};
    for (size_t i = 0; i < COUNT_OF(ordinary); i++) {
        numbers_of(ordinary[i]);
        assert_string_equal(notes_of(&table), "");
    }
}

TEST(levels_that_resemble_flagged_numbers_are_words) {
    static const char *const words[] = {"2d|3d", "10 s|20 s", "x||x", "18-24|25-64|65+", "N|X"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        numbers_of(words[i]);
        assert_int_equal(table_column_kind(&table, 0), COLUMN_OF_WORDS);
    }
}

TEST(na_is_a_level_among_the_codes_of_countries) {
    numbers_of("AO|NA|BW");
    assert_true(table_na_is_level(&table, 0));
    numbers_with("AO|NA|BW", (TableDesc){.missing_values = words_of("NA")});
    assert_false(table_na_is_level(&table, 0));
    static const char *const with_a_gap[] = {"male|NA", "VR|AR|NA", "CA|AL|NA"};
    for (size_t i = 0; i < COUNT_OF(with_a_gap); i++) {
        numbers_of(with_a_gap[i]);
        assert_false(table_na_is_level(&table, 0));
    }
    assert_contains(notes_of(&table), "set `missing_values: empty`");
    numbers_with("EMEA|NA", (TableDesc){.missing_values = words_of("empty")});
    assert_true(table_na_is_level(&table, 0));
}

TEST(a_plain_number_has_the_same_bits_as_from_strtod) {
    uint64_t state = 1;
    for (int i = 0; i < 100000; i++) {
        char text[40];
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        double number = ldexp((double)(state >> 11), (int)(state >> 4 & 63) - 63);
        snprintf(text, sizeof text, "%s%.*f", i % 2 ? "-" : "", i % 19, number);
        double read = NAN;
        assert_true(cell_to_plain_number(text, &read) && read == strtod(text, NULL));
    }
}

TEST(a_cell_that_only_begins_with_a_number_gives_none) {
    static const char *const cells[] = {"0-10", "3 apples", "2e", "1.2.3"};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        double number = 0;
        assert_true(!cell_to_number(cells[i], DECIMAL_POINT, &number) && isnan(number));
    }
}

TEST(dates_times_versions_and_codes_settle_no_mark) {
    static const char *const others[] = {"b\n12.500;01.2020",
                                         "b\n12.500;10.2020",
                                         "b\n12.500;2020.11",
                                         "b\n12.500;01.1",
                                         "Zeit\n12.500;14.30",
                                         "App version\n12.500;1.2",
                                         "b\n12.500;1.2\n1;1.3\n2;1.3.1"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_true(isnan(first_number(text_format(arena, "a;%s\n", others[i]))));
    assert_near(first_number("a;b;c\n12.500;01.2020;1,5\n"), 12500, 0);
    assert_near(first_number("a;time\n12.500;1.75\n"), 12.5, 0);
    assert_null(strstr(notes_of(&table), "warning"));
    assert_near(first_number("a;b\n12.500;14.30\n"), 12.5, 0);
    assert_contains(notes_of(&table), "could be a time or a date");
}

static const char *summary_warnings(const char *text) {
    assert_ok(table_of_text(text, (TableDesc){0}, &table) && table_lacks_totals(&table, error));
    return notes_of(&table);
}

TEST(a_summary_row_gets_a_warning_with_the_key_that_leaves_it_out) {
    static const char *const cases[][2] = {
        {"id,t\nP1,10\nP2,20\nP3,30\nP4,24\n,84\n", "`last_line: 5`"},
        {"id,t\nP1,10\nP2,20\nP3,30\nP4,24\n,21\n", "their mean"},
        {"id,t\nTotal,600\nN,100\nS,200\nE,300\n", "`first_line: 3`"},
        {"id;t\nA;100,5\nB;200\nC;250\nLand;550,5\n", "`last_line: 4`"},
        {"id,t\nAnn,10\nBo,20\nMax,60\nMean,30\nSD,26.5\n", "`last_line: 4`"},
        {"id,t\nA,100\nLand,550\nB,200\nC,250\n", "`where`"},
        {"id,t\nP1,10\nP2,20\nP3,30\nP4,24\nMax,30\nSD,8.4\n", "`last_line: 5`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(summary_warnings(cases[i][0]), cases[i][1]);
    Text text = text_start(arena);
    text_add(&text, "id,t\n");
    for (int row = 1; row <= 2000; row++)
        text_add(&text, "P%d,%d\n", row, row);
    text_add(&text, "World,2001000\n");
    assert_contains(summary_warnings(text.chars), "`last_line: 2001`");
}

TEST(rows_that_only_resemble_a_summary_get_no_warning) {
    static const char *const texts[] = {"id,t\nA,1\nB,2\nC,3\nD,6\n",
                                        "id,t\nA,10\nB,20\nC,30\nD,60\n",
                                        "id,t\nA,25\nB,25\nC,50\nD,100\n",
                                        "x,y\n1,1\n2,2\n,3\n",
                                        "id,t\nND,12\nNE,31\nSD,80\n",
                                        "id,t\nAnn,3\nBo,5\nMax,5\n",
                                        "task,t\nmean,3\nread,2\nfind,4\nmean,3\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_string_equal(summary_warnings(texts[i]), "");
}
