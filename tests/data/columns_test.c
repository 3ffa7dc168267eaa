#include "data/tables/typed_columns.h"
#include "support/base.h"

#include "data/tables/table_reader.h"

static struct {
    DataTables tables;
    Names notes;
} dataset;

static bool reads_file(const char *path, ColumnsDesc desc) {
    TextTable table;
    memset(&dataset, 0, sizeof dataset);
    return table_read(&(TableDesc){.path = path}, arena, &table, error) &&
           columns_from_table(&table, &desc, arena, &dataset.tables, &dataset.notes, error);
}

static bool reads(const char *text, ColumnsDesc desc) {
    return reads_file(scratch_file("t.csv", text), desc);
}

static const DataColumn *column(const char *name) {
    return data_table_column(data_tables_find(&dataset.tables, "table"), name);
}

static const char *numbered_rows(const char *header, const char *start, int count) {
    Text text = text_start(arena);
    text_add(&text, "%s\n", header);
    for (int row = 0; row < count; row++)
        text_add(&text, "%s%d\n", start, row);
    return text.chars;
}

TEST(numbers_and_categories_are_told_apart_with_their_gaps) {
    assert_ok(reads("size;pain\n1,5;some\nNA;none\n-2;\n4;much\n", (ColumnsDesc){0}));
    assert_true(column("size")->values[0] == 1.5 && isnan(column("size")->values[1]));
    assert_string_equal(names_join(column("pain")->levels, arena), "much, none, some");
    assert_true(column("pain")->values[0] == 2 && isnan(column("pain")->values[2]));
    assert_near(column_extent(column("size"), 4).low, -2, 0);
}

TEST(numbers_that_are_read_as_categories_keep_their_order) {
    const char *names[] = {"n"};
    assert_ok(reads("n,m\n10,1\n9,2\n10,3\n", (ColumnsDesc){.categories = NAMES_OF(names)}));
    assert_string_equal(names_join(column("n")->levels, arena), "9, 10");
}

TEST(a_column_of_names_is_left_out_with_a_note_unless_it_is_asked_for) {
    const char *names[] = {"name"};
    const char *text = numbered_rows("n,name", "1,car", MAX_CATEGORIES + 1);
    assert_ok(reads(text, (ColumnsDesc){0}));
    assert_null(column("name"));
    assert_contains(names_join(dataset.notes, arena), "`name`: it has more than 32 categories");
    assert_refused(reads(text, (ColumnsDesc){NAMES_OF(names)}),
                   "t.csv:1:2: the column `name` has more");
}

TEST(what_cannot_be_shown_is_refused_with_its_place) {
    const char *names[] = {"a", "A"};
    assert_refused(reads("a,b\n1,2\n3,4\n5,6 kg\n", (ColumnsDesc){0}),
                   "t.csv:4:2: `6 kg` in column `b`");
    assert_refused(reads("a,b\n1,2\n1e200,4\n", (ColumnsDesc){0}), "t.csv:3:1: `1e200` is beyond");
    assert_refused(reads("a,b\n", (ColumnsDesc){0}), "no column of numbers or categories");
    assert_refused(reads("a,b\n1,2\n", (ColumnsDesc){NAMES_OF(names)}), "comes twice");
    assert_refused(reads("x,y\n1,2\n", (ColumnsDesc){NAMES_OF(names)}), "there is no column `a`");
    Text wide = text_start(arena);
    for (int i = 0; i < 2 * (MAX_COLUMNS + 1); i++)
        text_add(&wide, "%s%d%c", i > MAX_COLUMNS ? "" : "c", i,
                 i == MAX_COLUMNS || i > 2 * MAX_COLUMNS ? '\n' : ',');
    assert_refused(reads(wide.chars, (ColumnsDesc){0}), "more than 48 columns");
}

TEST(the_papers_two_tables_are_read_whole) {
    assert_ok(reads_file(public_data("imaxes/wine.csv"), (ColumnsDesc){0}));
    assert_int_equal(dataset.tables.items[0]->rows, 6497);
    assert_int_equal(dataset.tables.items[0]->count, 13);
    assert_string_equal(names_join(column("Type")->levels, arena), "Red, White");
    assert_ok(reads_file(public_data("imaxes/auto-mpg.csv"), (ColumnsDesc){0}));
    assert_int_equal(dataset.tables.items[0]->count, 8);
}

TEST(a_row_of_totals_is_refused_and_a_category_of_that_name_is_not) {
    assert_refused(reads("kind;n\na;1,5\nb;\nc;2\nTOTAL;3,5\n", (ColumnsDesc){0}), "holds the sum");
    assert_ok(reads("kind,n\na,1\nb,2\ntotal,7\n", (ColumnsDesc){0}));
    assert_ok(reads("kind,n\na,1\nb,2\nc,3\n", (ColumnsDesc){0}));
}

TEST(categories_that_look_alike_stay_apart_with_a_note) {
    assert_ok(reads("sex,n\nmale,1\nMale.,2\n", (ColumnsDesc){0}));
    assert_int_equal(column("sex")->levels.count, 2);
    assert_non_null(
        strstr(dataset.notes.items[0], "`Male.` and `male` are different levels of sex"));
}

TEST(numbers_with_a_unit_become_categories_with_a_warning) {
    TextTable table;
    const char *path =
        scratch_file("t.csv", "t,d,view,n\n1.25 s,5m,2D,1\nNA,7m,3D,2\n2 s,5m,2D,4\n");
    const char *names[] = {"d"};
    assert_ok(table_read(&(TableDesc){.path = path}, arena, &table, error));
    assert_ok(columns_from_table(&table, &(ColumnsDesc){.categories = NAMES_OF(names)}, arena,
                                 &(DataTables){0}, &(Names){0}, error));
    assert_int_equal(table.notes.lines->count, 1);
    assert_contains(table.notes.lines->items[0], "warning: t.csv: `t` is not read as numbers");
}

TEST(a_blank_or_repeated_header_is_shown_under_its_position) {
    const char *names[] = {"column 1", "column 3"};
    assert_ok(reads(",m,m\nA,1,2\nB,3,5\n", (ColumnsDesc){NAMES_OF(names)}));
    assert_string_equal(names_join(column("column 1")->levels, arena), "A, B");
    assert_near(column("column 3")->values[1], 5, 0);
}
