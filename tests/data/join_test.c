#include "support/data.h"

#include "data/geo/id_match.h"

static MapData map;
static const char *notes;

/* Areas with these ids, which are named by `names` if there are any. Both lists have bars. */
static MapDataDesc areas_with(const char *ids, const char *names) {
    Names features = {0};
    char *more_names = names ? text_copy(arena, names) : NULL;
    for (char *rest = text_copy(arena, ids); rest;)
        names_add(&features, arena,
                  text_format(arena, "'properties':{'id':'%s','name':'%s','v':%zu}",
                              text_split(&rest, "|"), names ? text_split(&more_names, "|") : "",
                              features.count));
    names_add(&features, arena, NULL);
    return dataset_in(features_file("map.geojson", features.items));
}

static MapDataDesc with_table(MapDataDesc desc, const char *id_columns, const char *csv) {
    desc.values.table.path = scratch_file("v.csv", csv);
    for (char *rest = text_copy(arena, id_columns); rest;)
        names_add(&desc.values.id, arena, text_split(&rest, "|"));
    return desc;
}

static bool joins(const char *ids, const char *id_columns, const char *csv) {
    return map_loads(with_table(areas_with(ids, NULL), id_columns, csv), &map, &notes);
}

/* Every table gives its three areas 1, 2 and 5, in another order than the map's. */
static void assert_joined(void) {
    assert_int_equal(map.areas.count, 3);
    assert_near(map.values[0], 0, 0);
    assert_near(map.values[1], 25, 0);
    assert_near(map.values[2], 100, 0);
}

TEST(ids_match_however_a_spreadsheet_or_an_office_spells_them) {
    static const char *const cases[][3] = {
        {"01001|01003|36001", "k,v\n36001,5\n1001,1\n1003,2\n", "1001 as 01001"},
        {"1|2|3", "k,v\n003,5\n001,1\n002,2\n", "001 as 1"},
        {"01|02|10", "k,v\n10.0,5\n1.0,1\n2.00,2\n", "2.00 as 02"},
        {"1.0|2.0|3.0", "k,v\n3,5\n1,1\n2,2\n", "3 as 3.0"},
        {"de|fr|ÄÖ", "k,v\näö,5\nDE,1\nFr,2\n", "äö as ÄÖ"},
        {"Z\xC3\xBCrich|Zug|Uri", "k,v\nUri,5\nZu\xCC\x88rich,1\nZug,2\n", "matched 1 spelled"},
        {"1001|1003|6001", "k,v\n0500000US06001,5\n0500000US01001,1\n05000US01003,2\n", "as 6001"},
        {"0400000US01|0400000US02|0400000US06", "k,v\n6,5\n1,1\n2,2\n", "6 as 0400000US06"},
        {"AA|BB|CC", "k,v\nA|CC|x,5\nA|AA|x,1\nA|BB|x,2\n", "the ids are part 2 of `k`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(joins(cases[i][0], "k", cases[i][1]));
        assert_joined();
        assert_contains(notes, cases[i][2]);
    }
}

TEST(ids_that_only_look_alike_do_not_match) {
    assert_refused(joins("1.1|2|3", "k", "k,v\n1.10,1\n2,2\n3,5\n"),
                   ": 1.1. These of its ids match no area: 1.10");
    assert_refused(joins("10|2|3", "k", "k,v\n1,1\n2,2\n3,5\n"), "1 of 3 areas have no value");
    assert_refused(joins("Köln|2|3", "k", "k,v\nKoln,1\n2,2\n3,5\n"), "1 of 3 areas have no value");
}

TEST(namibia_is_an_id_like_any_other) {
    assert_ok(joins("AO|NA|ZA", "k", "k,v\nZA,5\nNA,2\nAO,1\n"));
    assert_joined();
    assert_string_equal(notes, "");
}

TEST(an_exact_match_wins_and_its_row_goes_to_no_other_area) {
    assert_ok(joins("1|01|a", "k", "k,v\nA,9\na,5\n01,2\n1,1\n"));
    assert_joined();
    assert_contains(notes, "left out 1 row that matches no area: A");
    assert_refused(joins("1|01|2|3", "k", "k,v\n1,1\n2,2\n3,5\n"), "1 of 4 areas have no value");
    assert_ok(joins("01|02|06", "k",
                    "k,v\n0200000US1,99\n0400000US06,5\n0400000US01,1\n0400000US02,2\n"));
    assert_joined();
}

TEST(a_loose_match_with_a_rival_is_an_error) {
    assert_refused(joins("zug|b|c", "k", "k,v\nZug,1\nZUG,2\nb,3\nc,4\n"),
                   "v.csv:3:1: both `ZUG` here and `Zug` on line 2 could be the area `zug`");
    assert_refused(joins("01|001|2", "k", "k,v\n1,1\n2,2\n"),
                   "`1` fits both the area `01` and the area `001`");
}

TEST(an_id_may_be_in_two_columns_with_or_without_its_zeros) {
    static const char *const cases[][2] = {
        {"01001|01103|10001", "s,c,v\n10,001,5\n01,001,1\n01,103,2\n"},
        {"01001|01103|10001", "s,c,v\n10,1,5\n1,1,1\n1,103,2\n"},
        {"01001|01003|10001", "s,c,v\n10.0,1.0,5\n1.0,1.0,1\n1.0,3.0,2\n"},
        {"US-AL|US-AK|CA-AB", "s,c,v\nCA,AB,5\nUS,AL,1\nUS,AK,2\nUS,,9\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(joins(cases[i][0], "s|c", cases[i][1]));
        assert_joined();
        assert_contains(notes, "the ids are `s`, `c` together");
    }
    /* Delaware's counties 10 001 and 10 003 must not be taken for Alabama's 1001 and 1003. */
    assert_refused(joins("1001|1003|10001|10003", "s|c", "s,c,v\n10,1,1\n10,3,2\n"),
                   "can be read in two ways");
}

TEST(a_table_of_names_is_joined_by_name_unless_a_name_fits_several_areas) {
    const char *csv = "k,v\nPolk,5\nunion,1\nLake,2\n";
    assert_ok(
        map_loads(with_table(areas_with("1|2|3", "Union|Lake|Polk"), "k", csv), &map, &notes));
    assert_joined();
    assert_contains(notes, "it is matched with the areas' names");
    MapDataDesc twice = areas_with("1|2|3|4", "Union|Lake|Polk|Union");
    assert_refused(map_loads(with_table(twice, "k", csv), &map, &notes),
                   "`union` fits both the area `1` and the area `4`");
}

TEST(rows_of_aggregates_are_listed_whatever_they_hold) {
    assert_ok(joins("A|B|C", "k",
                    "n,k,v\nc,C,5\nEurope,EU,see below\nEurope,EU,7\nWorld,,8\na,A,1\nb,B,2\n"));
    assert_joined();
    assert_contains(notes, "left out 3 rows that match no area: EU, EU, line 5 (World)");
    assert_refused(joins("A|B|C", "k", "k,v\nA,1\nB,see below\nC,5\n"), "v.csv:3:2: `see below`");
}

TEST(the_error_for_a_repeated_id_names_the_column_that_picks_a_row) {
    assert_refused(
        joins("A|B|C", "k", "k,energy,Year,v\nA,7,2020,1\nA,8,2021,2\nB,9,2020,3\nC,6,2020,4\n"),
        "they differ in `Year`, which is `2020` there and `2021` here");
    assert_contains(error->hint, "`where: {Year: 2021}`");
}

TEST(a_failed_join_shows_ids_from_each_side) {
    assert_refused(joins("AT|BE|CH", "k", "k,v\nAUT,1\nBEL,2\nCHE,3\n"),
                   "it has ids such as AUT, BEL, CHE, and the map's `id` has AT, BE, CH");
}

TEST(the_areas_may_be_a_tables_columns) {
    MapDataDesc desc = with_table(areas_with("A|B|C", NULL), "year",
                                  "year,C,EU,A,B\n2020,9,9,9,8\n2021,5,3,1,2\n");
    desc.values.column = "2021";
    assert_refused(map_loads(desc, &map, &notes), "there is no column `2021`");
    assert_contains(error->hint, "`row: 2021`");
    desc.values.row = "2021";
    assert_ok(map_loads(desc, &map, &notes));
    assert_joined();
    assert_contains(notes, "left out 1 column that matches no area: EU");
}

static const char *found(const char *text) {
    size_t area = 0;
    return area_find(&map.areas, text, &area, &(Names){0}, arena, error) ? map.areas.items[area].id
                                                                         : error_text();
}

TEST(a_target_is_found_by_the_same_rule) {
    assert_ok(map_loads(areas_with("01|02|03|Lake", "Union|Lake|Union|Genève"), &map, &notes));
    assert_string_equal(found("1"), "01");
    assert_string_equal(found("3.0"), "03");
    assert_string_equal(found("Lake"), "Lake");
    assert_string_equal(found("GENE\xCC\x80VE"), "Lake");
    assert_contains(found("Union"), "`Union` fits 2 areas, whose ids are 01, 03");
    assert_contains(found("7"), "choose from: 01, 02, 03, Lake");
}

TEST(so_is_an_area_to_leave_out) {
    static const char *patterns[] = {"1", "lake", "fr*"};
    MapDataDesc desc = areas_with("01|02|03|04|05|FR1|FR2", "a|Lake|b|c|d|e|f");
    desc.exclude = NAMES_OF(patterns);
    assert_ok(map_loads(desc, &map, &notes));
    assert_contains(notes, "exclude: `1` is taken as the area `01`");
    assert_contains(notes, "exclude: left out 4: 01, 02, FR1, FR2");
}

TEST(ids_under_a_blank_header_are_named_by_their_position) {
    const char *csv = ",v\nCC,5\nAA,1\nBB,2\n";
    assert_ok(joins("AA|BB|CC", "column 1", csv));
    assert_joined();
    assert_null(strstr(notes, "ignored"));
}
