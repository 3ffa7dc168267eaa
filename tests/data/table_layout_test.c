#include "support/tables.h"

typedef struct {
    const char *text;
    const char *read; /* as table_as_text shows it */
    const char *note; /* a part of one; NULL if there must be none */
} Layout;

static void check_layouts(const Layout *layouts, size_t count, TableDesc desc) {
    for (const Layout *layout = layouts; layout < layouts + count; layout++) {
        TextTable table;
        assert_ok(table_of_text(layout->text, desc, &table));
        assert_string_equal(table_as_text(&table), layout->read);
        if (layout->note)
            assert_contains(notes_of(&table), layout->note);
        else
            assert_string_equal(notes_of(&table), "");
    }
}

TEST(a_preamble_is_skipped_with_a_note) {
    static const Layout layouts[] = {
        {"\n\"Density\"\n\"Units :\",\"Persons\"\n\"Date :\",\"2021\"\n\n"
         "\"area\",\"code\",\"2021\"\n\n\"A\",\"AA\",10\n\"B\",\"BB\",20\n",
         "area/code/2021 A/AA/10 B/BB/20", "skipped from line 2, `Density`, to line 4: above"},
        {"Data Source,Indicators,\n\nLast Updated Date,2024-01-01,\n\nName,Code,1960,1961,\n"
         "Aruba,ABW,1.5,2.5,\nChad,TCD,3,4,\n",
         "Name/Code/1960/1961 Aruba/ABW/1.5/2.5 Chad/TCD/3/4", "to line 3"},
        {"Dataset:,Rates,,\nUnit,,Percent,\nSex,,Total,\nid,a,b,c\nX,1,2,3\nY,4,5,6\n",
         "id/a/b/c X/1/2/3 Y/4/5/6", "to line 3"},
        {"Rates\nUnits,people\n\nid,v\nA,1\nB,2\n", "id/v A/1 B/2", "to line 2"},
        {"Title:,Rates\nYear:,2021\nRows:,3\nCols:,2\nid,v\nA,1\nB,2\n", "id/v A/1 B/2",
         "to line 4"},
        {"Source,Eurostat\n\nid,v\nA,1\nB,2\n", "id/v A/1 B/2", "line 1, `Source`"},
        {"# made by a script, version 2\n# seed, 3\nx,y\n1,2\n3,4\n", "x/y 1/2 3/4", "to line 2"},
        {"Densities, 2018\nBy area, with gaps\nid;v\na;1,5\nb;2,5\n", "id/v a/1,5 b/2,5", "line 1"},
        {"sep=;\nid;kind\na;x\n", "id/kind a/x", "`sep=`"},
        {"My words,\nword,side\nup,left\ndown,right\n", "word/side up/left down/right", "line 1"},
        {",2020,,2021,\nid,a,b,c,d\nX,1,2,3,4\nY,5,6,7,8\n", "id/a/b/c/d X/1/2/3/4 Y/5/6/7/8",
         "line 1"},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){0});
}

TEST(rows_of_labels_under_the_header_are_skipped_with_a_note) {
    static const Layout layouts[] = {
        {"GEO_ID,NAME,T,\nGeography,Area name,Estimate!!Total,\n01,A,10,\n03,B,20,\n",
         "GEO_ID/NAME/T 01/A/10 03/B/20", "skipped line 2, `Geography`: labels"},
        {"Id,Q1\nResponse,Why?\n\"{\"\"ImportId\"\":\"\"x\"\"}\",\"{\"\"ImportId\"\":\"\"y\"\"}\"\n"
         "R_0,because\nR_1,no idea\n",
         "Id/Q1 R_0/because R_1/no idea", "to line 3: labels"},
        {"who,mass,height\n,kg,cm\na,70,180\nb,60,170\n", "who/mass/height a/70/180 b/60/170",
         "line 2"},
        {"id,v\nArea code,People in a square mile\nAA,1\nBB,2\n", "id/v AA/1 BB/2", "line 2"},
        {"TIME,2020,,2021,\nGEO (Labels),,,,\nBelgium,5.8,b,6.3,\nCzechia,2.6,,2.8,p\n",
         "TIME/2020/2021 Belgium/5.8/6.3 Czechia/2.6/2.8", "ignored 2 cells"},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){0});
}

TEST(a_label_also_names_its_column) {
    TextTable table;
    size_t column = 1;
    assert_ok(table_of_text("TIME,2020\nGEO (Labels),\nBelgium,5.8\n", (TableDesc){0}, &table));
    assert_ok(table_column(&table, "GEO (Labels)", &column, error));
    assert_int_equal(column, 0);
}

TEST(notes_beside_and_below_the_data_are_skipped_with_a_note) {
    static const Layout layouts[] = {
        {"q,t,,\nA,5,easy,checked\nB,6,,\nC,7,,\n", "q/t A/5 B/6 C/7", "such as `easy` on line 2"},
        {"q,t,,\nA,5,easy,ok\nB,6,hard,seen\n", "q/t A/5 B/6", "ignored 4 cells"},
        {"q,t\nA,5\nB,6,check this\nC,7,,see 12\n", "q/t A/5 B/6 C/7", "ignored 2 cells"},
        {"q,t,\nA,5,a long\nB,6,note that\n,,goes on\n", "q/t A/5 B/6", "ignored 3 cells"},
        {"q,t\nA,5\nB,6\nSource: ONS, 2021\n", "q/t A/5 B/6", "skipped line 4, `Source: ONS`"},
        {"q,t,u\nA,5,1\nB,6,2\nNote: rounded,,\n", "q/t/u A/5/1 B/6/2", "line 4"},
        {"q,t\nA,5\nB,6\n\n,Some counts were changed.\n", "q/t A/5 B/6", "line 5"},
        {"q;t\nA;5\nB;6\n\nCollected in March\nby the office\n", "q/t A/5 B/6", "2 rows"},
        {"y,a,b\n2020,1,2\n2021,3,:\n,,\nSpecial value,,\n:,not available,\nFlags:,,\nb,break,\n",
         "y/a/b 2020/1/2 2021/3/:", "skipped 4 rows from line 5, `Special value`, to line 8"},
        {"q,t\nA,5\n# a comment\nq,t\nB,6\n", "q/t A/5 B/6", "line 4, `q`: the header again"},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){0});
}

TEST(one_column_may_hold_commas_bars_and_semicolons) {
    static const Layout layouts[] = {
        {"targets\nAA|BB\nCC|DD\n", "targets AA|BB CC|DD", "as one column, `targets`"},
        {"Prompt\nRed, or blue?\nUp, or down?\n", "Prompt Red, or blue? Up, or down?", "each `,`"},
        {"Size\n1,5\n2,5\n3\n", "Size 1,5 2,5 3", "set `header_line: 2`"},
        {"Words\na;b\nc;d;e\nf\n", "Words a;b c;d;e f", "each `;`"},
        {"prompt\n\"a, b\"\nc\n", "prompt a, b c", NULL},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){0});
}

TEST(data_that_resembles_layout_is_kept) {
    static const Layout layouts[] = {
        {"id,v\nAA,refused\nBB,2\nCC,3\n", "id/v AA/refused BB/2 CC/3", NULL},
        {"p,g,v\nP1,a,no answer\nP2,a,2\nP3,b,3\n", "p/g/v P1/a/no answer P2/a/2 P3/b/3", NULL},
        {"id,a,b\nP1,no,late\nP2,1,2\nP3,3,4\n", "id/a/b P1/no/late P2/1/2 P3/3/4", NULL},
        {"id,v\nA,1\nYorkshire and the Humber,\n", "id/v A/1 Yorkshire and the Humber/", NULL},
        {"id,v\nA,1\n\nNorthern Ireland,\n", "id/v A/1 Northern Ireland/", NULL},
        {"id,v\nAA,1\nBB,2\nCC,\n", "id/v AA/1 BB/2 CC/", NULL},
        {"id,v\nAA,1\n\nBB,2\n\nCC,\n", "id/v AA/1 BB/2 CC/", NULL},
        {"kind,v\nbook,1\nsource,2\nnote,\n", "kind/v book/1 source/2 note/", NULL},
        {"id,v\nAA,1\nNote: odd,\nCC,3\n", "id/v AA/1 Note: odd/ CC/3", NULL},
        {"source,target\na,b\n\nc,d\n", "source/target a/b c/d", NULL},
        {"colour,n\n#ff0000,1\n#00ff00,\n", "colour/n #ff0000/1 #00ff00/", NULL},
        {"id,v\nA,1\nB,2\n\nC,oops\nD,4\nE,5\n", "id/v A/1 B/2 C/oops D/4 E/5", NULL},
        {"id,2020,2021\nA,2019,2020\n", "id/2020/2021 A/2019/2020", "looks like data"},
        {",v\n0,1.5\n1,2.5\n", "v 1.5 2.5", "ignored 2 cells"},
        {"a,b\n\"A\" team,2\n5\" pipe,3\n", "a/b \"A\" team/2 5\" pipe/3", NULL},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){0});
}

TEST(where_words_and_numbers_may_mix_only_certain_layout_is_skipped) {
    static const Layout layouts[] = {
        {"q,truth,size\nSide?,left,large\nA?,5,2\nB?,6,3\n",
         "q/truth/size Side?/left/large A?/5/2 B?/6/3", NULL},
        {"q,truth\nA,5\nLook at the map for a while.,\n",
         "q/truth A/5 Look at the map for a while./", NULL},
        {"q,truth\nA,5\n\nHow high is the last one?,\n", "q/truth A/5 How high is the last one?/",
         NULL},
        {"q,truth\nA,5\nB,6\nNote: look left,left\n", "q/truth A/5 B/6 Note: look left/left", NULL},
        {"q,truth\nA,5\n\nThese were piloted in March,\n", "q/truth A/5", "line 4"},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){.mixes_words_and_numbers = true});
}

TEST(a_layout_in_doubt_is_refused_with_the_key_that_settles_it) {
    static const char *const cases[][2] = {
        {"q,side,,\nA,left,easy,ok\nB,right,hard,seen\n", "`header_line: 1` or `header_line: 2`"},
        {"Units,people\n\nid,v\nA,1\nB,2\n", "`header_line: 1` or `header_line: 3`"},
        {"id,v\nA,1\nB\n", "set `last_line: 2`"},
        {"id,v\nA,1\n\nA note in the middle\nB,2\n", "t.csv:4: this row has 1 cell"},
        {"id,town\nA,Rome\nB,Paris, France\n", "t.csv:3: this row has 3 cells"},
        {"q,v\nA,1\nRed, or blue,left\nB,2\n", "t.csv:3: this row has 3 cells"},
        {"x,kind\n1,2,a\n2,3,b\n", "t.csv:2: this row has 3 cells"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(table_of_text(cases[i][0], (TableDesc){0}, &(TextTable){0}), cases[i][1]);
}

TEST(the_columns_that_are_wanted_find_the_header) {
    static const Layout layouts[] = {
        {"q,side,,\nA,left,easy,ok\nB,right,hard,seen\n", "q/side A/left B/right", "ignored 4"},
        {"Made by,Ann\nq,side\nA,left\n", "q/side A/left", "line 1"},
        {"Q\nUp;Down\nIn;Out\n", "Q Up;Down In;Out", "one column"},
    };
    check_layouts(layouts, COUNT_OF(layouts), (TableDesc){.known_columns = words_of("q side")});
}

TEST(keys_overrule_every_guess) {
    static const char text[] = "Title\na;b\nName;(cm)\nx;1\ny;2\n\nSource: me;\n";
    const Layout all = {text, "a/b Name/(cm) x/1 y/2 Source: me/", "line 1"};
    check_layouts(&all, 1, (TableDesc){.first_line = 3, .last_line = 7});
    const Layout one = {text, "Name/(cm) y/2", "line 4, `x`: above `first_line`"};
    check_layouts(&one, 1, (TableDesc){.header_line = 3, .first_line = 5, .last_line = 5});
    const Layout whole = {text, "Title a;b", "beyond `last_line`"};
    check_layouts(&whole, 1, (TableDesc){.delimiter = TABLE_NO_DELIMITER, .last_line = 2});
    TextTable table;
    assert_refused(table_of_text(text, (TableDesc){.header_line = 6}, &table), "no row starts");
    assert_refused(table_of_text(text, (TableDesc){.header_line = 9}, &table), "beyond the last");
    assert_refused(table_of_text(text, (TableDesc){.first_line = 2}, &table), "not under");
}

TEST(a_repeated_name_matters_only_if_it_is_used) {
    TextTable table;
    size_t column = 0;
    assert_ok(table_of_text("a,note,b,note\n1,,2,\n", (TableDesc){0}, &table));
    assert_ok(table_column(&table, "b", &column, error));
    assert_refused(table_column(&table, "note", &column, error), "twice, in columns 2 and 4");
}

static const char *kept(const char *text, const char *column, const char *values) {
    RowCondition condition = {.column = column, .values = words_of(values)};
    TextTable table;
    return table_of_text(text, (TableDesc){.where = {&condition, 1}}, &table)
               ? table_as_text(&table)
               : error_text();
}

TEST(where_takes_values_lists_and_ranges) {
    static const char text[] = "n,age\n-5,20-40\n5.0,30\n6,old\n";
    assert_string_equal(kept(text, "n", "5"), "n/age 5.0/30");
    assert_string_equal(kept(text, "n", "-5 6"), "n/age -5/20-40 6/old");
    assert_string_equal(kept(text, "n", "-5-5"), "n/age -5/20-40 5.0/30");
    assert_string_equal(kept(text, "age", "20-40"), "n/age -5/20-40");
    assert_string_equal(kept("c,v\n1.1,2\n1.10,3\n", "c", "1.10"), "c/v 1.10/3");
    assert_string_equal(kept("c,v\nNA,2\nZA,3\n", "c", "NA"), "c/v NA/2");
    assert_contains(kept(text, "age", "old odl"), "asks for `odl` in column `age`");
    assert_contains(kept(text, "age", "25-35"), "a range needs a column of numbers");
}

TEST(the_parts_of_a_joined_key_are_columns) {
    assert_string_equal(kept("unit,geo\\time\t2021 \nPC,AT\t1 \nNR,AT\t2 \n", "unit", "NR"),
                        "unit,geo\\time/2021/unit/geo NR,AT/2/NR/AT");
}

TEST(the_portals_tables_have_their_rows_and_nothing_else) {
    static const struct {
        const char *file;
        size_t header_line, first_line, rows;
    } files[] = {
        {"portals/ACSDT5Y2020.B19013-Data.csv", 1, 3, 4002},
        {"portals/laucnty16.csv", 1, 2, 3219},
        {"portals/tps00001.tsv", 1, 2, 55},
        {"portals/une_rt_a__custom_14324113_page_spreadsheet.xlsx", 10, 11, 21},
        {"workbooks/trialsBlankCols.xlsx", 1, 2, 6},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        TextTable table;
        TableDesc desc = {.path = public_data(files[i].file),
                          .sheet = files[i].header_line > 1 ? "Sheet 1" : NULL};
        assert_ok(table_read(&desc, arena, &table, error));
        assert_int_equal(table.header_line, files[i].header_line);
        assert_int_equal(table_line(&table, 0), files[i].first_line);
        assert_int_equal(table.row_count, files[i].rows);
    }
}

TEST(a_title_and_the_header_again_are_another_table) {
    static const char *const texts[] = {
        "Men,\nq,t\nA,1\nB,2\n\nTable 2: women,\nq,t\nA,3\nB,4\n",
        "Men\nq,t\nA,1\nB,2\n\nWomen\nq,t\nA,3\nB,4\n",
        "Men\nq,t\nA,1\nB,2\nWomen\nadults\nq,t\nA,3\nB,4\n",
        "Men,\nq,t\nA,1\nB,2\nSource: ONS,\nWomen,\nq,t\nA,3\nB,4\n",
    };
    TextTable table;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_refused(table_of_text(texts[i], (TableDesc){0}, &table), "header again, on line 7");
        assert_contains(error->hint, "`last_line: 4` for the table above, or `header_line: 7`");
        assert_ok(table_of_text(texts[i], (TableDesc){.last_line = 4}, &table));
        assert_string_equal(table_as_text(&table), "q/t A/1 B/2");
        assert_ok(table_of_text(texts[i], (TableDesc){.header_line = 7}, &table));
        assert_string_equal(table_as_text(&table), "q/t A/3 B/4");
    }
    assert_ok(table_of_text("q,t\nA,1\nB,2\nC,\nq,t\nD,3\n", (TableDesc){0}, &table));
    assert_string_equal(table_as_text(&table), "q/t A/1 B/2 C/ D/3");
    assert_contains(notes_of(&table), "warning: t.csv: line 4, `C`, is used as data");
}

TEST(a_position_names_a_column_unless_another_has_that_name) {
    TextTable table;
    size_t column = 0;
    assert_ok(table_of_text(",,m,m,column 3\nA,,1,2,3\nB,,4,5,6\n", (TableDesc){0}, &table));
    assert_ok(table_column(&table, "Column 4", &column, error));
    assert_int_equal(column, 3);
    assert_ok(table_column(&table, "column 3", &column, error));
    assert_int_equal(column, 4);
    assert_refused(table_column(&table, "column 6", &column, error), "no column");
    assert_refused(table_column(&table, "column 0", &column, error), "no column");
    assert_refused(table_column(&table, "region", &column, error), "no column");
    assert_contains(error->hint, "choose from: column 1, m, m,");
}
