#include "support/base.h"

#include "data/archive.h"
#include "data/tables/table_file.h"
#include "data/tables/workbooks/number_format.h"

#include <zip.h>
#include <zlib.h>

#define WORKBOOKS SOURCE_DIR "/tests/reference/workbooks/"

static Names notes;
static TableFile file;

static bool load(TableDesc desc) {
    notes = (Names){0};
    desc.notes = (TableNotes){.lines = &notes, .arena = arena};
    return table_file_load(&desc, arena, &file, error);
}

static const char *text_of(TableDesc desc) {
    assert_ok(load(desc));
    assert_int_equal(file.length, strlen(file.text));
    return file.text;
}

static const char *json(const char *text) {
    return text_of((TableDesc){.path = scratch_file("t.json", text)});
}

static Bytes bytes_of(const char *path) {
    Bytes bytes;
    assert_ok(file_read(path, SIZE_MAX, arena, &bytes, error));
    return bytes;
}

typedef struct {
    const char *name, *text;
    size_t size; /* 0 for the text's length */
} Member;

static const char *zipped(const Member *members) {
    const char *path = scratch_path("t.zip");
    zipFile zip = zipOpen(path, APPEND_STATUS_CREATE);
    for (; members->name; members++) {
        zipOpenNewFileInZip(zip, members->name, NULL, NULL, 0, NULL, 0, NULL, Z_DEFLATED, 1);
        zipWriteInFileInZip(zip, members->text,
                            (unsigned)(members->size ? members->size : strlen(members->text)));
        zipCloseFileInZip(zip);
    }
    assert_int_equal(zipClose(zip, NULL), ZIP_OK);
    return path;
}
#define ZIPPED(...) zipped((Member[]){__VA_ARGS__, {.name = NULL}})
#define MEMBER(member_name, member_text)                                                           \
    { .name = (member_name), .text = (member_text) }

static const char *gzipped(const char *mode, const char *text) {
    const char *path = scratch_path("t.csv.gz");
    gzFile packed = gzopen(path, mode);
    gzputs(packed, text);
    gzclose(packed);
    return path;
}

/* A workbook of one sheet with these rows, whose one shared string has a phonetic guide. */
static const char *xlsx(const char *before, const char *rows) {
    return ZIPPED(
        MEMBER("xl/_rels/workbook.xml.rels",
               "<Relationships><Relationship Id='a' Target='/xl/s.xml'/>"
               "<Relationship Id='b' Type='x/sharedStrings' Target='t.xml'/></Relationships>"),
        MEMBER("xl/workbook.xml",
               "<workbook><sheet name='S' r:id='a'/><calcPr fullCalcOnLoad='1'/></workbook>"),
        MEMBER("xl/t.xml",
               "<sst><si><r><t>東</t></r> <r><t>京</t></r><rPh><t>トウ</t></rPh></si></sst>"),
        MEMBER("xl/s.xml", text_format(arena, "%s<x:worksheet>%s</x:worksheet>", before, rows)));
}

static const char *ods(const char *rows) {
    return ZIPPED(MEMBER("META-INF/manifest.xml", "<m/>"),
                  MEMBER("content.xml", text_format(arena, "<table name='S'>%s</table>", rows)));
}

TEST(a_workbook_reads_as_libreoffice_shows_it) {
    static const char *const paths[] = {WORKBOOKS "shown.xlsx", WORKBOOKS "shown.ods",
                                        WORKBOOKS "from-1904.xlsx"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_string_equal(text_of((TableDesc){.path = paths[i], .sheet = "données"}),
                            text_of_file(WORKBOOKS "shown.csv"));
        assert_int_equal(notes.count, 0);
    }
}

TEST(merged_cells_fill_their_rows_and_hidden_rows_get_a_warning) {
    static const char *const paths[] = {WORKBOOKS "shown.xlsx", WORKBOOKS "shown.ods"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        assert_string_equal(text_of((TableDesc){.path = paths[i], .sheet = "2"}),
                            "\n\n,group,size,same,again\n,near,3,7,7\n,near,4,7,7\n,near,5,7,7\n");
        assert_contains(notes.items[0], "fills 2 cells");
        assert_contains(notes.items[1], "has 1 hidden or filtered row,");
    }
}

TEST(a_sheet_is_chosen_only_if_no_other_fits) {
    const char *columns[] = {"id"};
    TableDesc desc = {.path = WORKBOOKS "shown.ods"};
    assert_refused(load(desc), "2 sheets that could be the table: Données, Merged");
    desc.known_columns = NAMES_OF(columns);
    assert_ok(load(desc));
    assert_contains(notes.items[0], "The sheet `Données` was read");
    desc.sheet = "Merge";
    assert_refused(load(desc), "did you mean `Merged`?");
    assert_refused(load((TableDesc){.path = WORKBOOKS "shown.csv", .sheet = "1"}),
                   "not a workbook");
}

TEST(a_formula_that_was_never_computed_is_refused) {
    assert_refused(load((TableDesc){.path = WORKBOOKS "uncomputed.xlsx", .sheet = "1"}),
                   "the formula in cell J2 of the sheet `Données` has not been computed");
    assert_refused(
        load((TableDesc){.path = xlsx("", "<row><c r='AB7'><f>1+1</f><v>0</v></c></row>")}),
        "cell AB7");
}

TEST(cells_without_names_follow_each_other_and_phonetic_guides_are_left_out) {
    assert_string_equal(
        text_of((TableDesc){
            .path = xlsx("", "<row><c t='s'><v>0</v></c><c/><c t='e'><v>#DIV/0!</v></c>"
                             "</row><row><c t='inlineStr'><is>\n <t>a</t>\n</is></c></row>")}),
        "東京,,#DIV/0!\na,,\n");
    assert_contains(notes.items[0], "cell C1");
}

TEST(the_mark_of_a_footnote_does_not_become_a_digit) {
    assert_string_equal(
        text_of((TableDesc){
            .path =
                xlsx("", "<row><c t='inlineStr'><is><r><t>20</t></r><r><rPr>"
                         "<vertAlign "
                         "val='superscript'/></rPr><t>1)</t></r><r><t>3</t></r></is></c></row>")}),
        "20¹)3\n");
    assert_string_equal(
        text_of((TableDesc){
            .path = ods("<style name='T'><text-properties text-position='super 58%'/></style>"
                        "<table-row><table-cell><p>20<span "
                        "style-name='T'>1)</span>3</p></table-cell></table-row>")}),
        "20¹)3\n");
}

TEST(formats_never_round_a_number_and_dates_are_in_one_order) {
    static const struct {
        const char *code;
        double value;
        const char *shown;
    } cases[] = {
        {"0.0", 1.2345, "1.2345"},
        {"0.0%", 0.12345, "12.345%"},
        {"[$$-409]#,##0.00;[Red]-#,##0.00", -1234.5, "-1234.5"},
        {"0.0\" days\"", 44259, "44259.0"},
        {"0\\ \\m", 3, "3"},
        {"0.00E+00", 1e-7, "1e-07"},
        {"General", 1234567890123456, "1234567890123456"},
        {"[$-407]d/\\ mmm/\\ yy;@", 44259.75, "2021-03-04"},
        {"m/d/yy h:mm AM/PM", 44259.75, "2021-03-04 18:00"},
        {"d-mmm-yy", 59, "1900-02-28"},
        {"d-mmm-yy", 61, "1900-03-01"},
        {"mm:ss.0", 61.5 / 86400, "00:01:01.500"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ShownNumber shown =
            number_format_show(number_format_parse(cases[i].code), cases[i].value, false);
        assert_string_equal(shown.chars, cases[i].shown);
    }
}

TEST(a_workbook_can_name_no_other_file_and_cannot_grow_without_limit) {
    const char *secret = text_format(arena, "<!DOCTYPE x [<!ENTITY e SYSTEM '%s'>]>",
                                     scratch_file("secret.txt", "secret"));
    assert_refused(load((TableDesc){.path = xlsx(secret, "<row><c t='str'><v>&e;</v></c></row>")}),
                   "is not plain XML");
    assert_refused(load((TableDesc){.path = xlsx("", "<row><c t='s'><v>1</v></c></row>")}),
                   "damaged at cell A1");
    assert_refused(
        load((TableDesc){.path = ods("<table-row><table-cell number-columns-repeated='999999999'>"
                                     "<p>a</p></table-cell></table-row>")}),
        "this table is too large");
    assert_refused(
        load((TableDesc){.path = ods("<table-row number-rows-repeated='100000'><table-cell "
                                     "number-columns-repeated='16000'/><table-cell><p>a</p>"
                                     "</table-cell></table-row>")}),
        "this table is too large");
}

TEST(json_records_keep_their_spelling_and_their_lines) {
    assert_string_equal(
        json("[\n{\"id\": 12345678901234567890, \"v\": 1.10},\n\n"
             "{\"at\": {\"x\": null, \"y\": [1, 2]}, \"id\": \"\\u00e9,\", \"v\": true}]"),
        "id,v,at.x,at.y\n12345678901234567890,1.10,,\n\"é,\",true,,\"[1, 2]\"\n");
    assert_int_equal(file.record_lines[1], 2);
    assert_int_equal(file.record_lines[2], 4);
}

TEST(json_records_are_found_as_portals_wrap_them) {
    static const char *const texts[] = {
        "{\"a\": 1}\r\n{\"a\": 2}\r\n",
        "[[\"a\"], [1], [2]]",
        "{\"total\": 2, \"result\": {\"records\": [{\"a\": 1}, {\"a\": 2}]}}",
        "[{\"page\": 1}, [{\"a\": 1}, {\"a\": 2}]]",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_string_equal(json(texts[i]), "a\n1\n2\n");
    TableDesc two = {
        .path = scratch_file("two.json", "{\"nodes\": [{\"a\": 1}], \"links\": [{\"b\": 2}]}")};
    assert_refused(load(two), "2 lists of records: nodes, links");
    two.sheet = "links";
    assert_string_equal(text_of(two), "b\n2\n");
}

TEST(broken_json_is_refused_with_its_line) {
    static const char *const cases[][2] = {
        {"[{\"a\": 1},\n{\"a\": 2}",
         "t.json:2: this is not valid JSON: a comma or ] should come before"},
        {"[{\"a\": 1},\n{\"a\": 1, \"a\": 2}]", "t.json:2: this record has `a` twice"},
        {"[{\"a\": 1},\n\n7]", "t.json:3: this is not a record"},
        {"[{\"a\": 1}]\n[{\"a\": 2}]", "t.json:2: this is not valid JSON"},
        {"{\"a\": [1, 2]}", "holds no list of records"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(load((TableDesc){.path = scratch_file("t.json", cases[i][0])}), cases[i][1]);
}

TEST(the_table_in_an_archive_is_told_from_the_files_that_describe_it) {
    const char *path =
        ZIPPED(MEMBER("d/Data.csv", "a\n1\n"), MEMBER("d/Column-Metadata.csv", "b\n2\n"),
               MEMBER("__MACOSX/d/._Data.csv", "x"), MEMBER("readme.txt", "x"));
    assert_string_equal(text_of((TableDesc){.path = path}), "a\n1\n");
    assert_contains(notes.items[0], "d/Data.csv was read");
    assert_string_equal(
        text_of((TableDesc){.path = text_format(arena, "%s/column-metadata.csv", path)}), "b\n2\n");
    scratch_file("outside.csv", "c\n3\n");
    assert_refused(load((TableDesc){.path = text_format(arena, "%s/../outside.csv", path)}),
                   "this archive has no file ../outside.csv");
    assert_refused(
        load((TableDesc){.path = ZIPPED(MEMBER("2020.csv", "a"), MEMBER("2021.csv", "a"))}),
        "as in t.zip/2020.csv");
}

TEST(a_workbook_may_be_in_a_zip_file) {
    Bytes workbook = bytes_of(WORKBOOKS "shown.xlsx");
    const char *path = ZIPPED({.name = "a.xlsx", .text = workbook.bytes, .size = workbook.size});
    assert_string_equal(text_of((TableDesc){.path = path, .sheet = "1"}),
                        text_of_file(WORKBOOKS "shown.csv"));
}

TEST(every_stream_of_a_gzip_file_is_read) {
    gzipped("wb", "a\n1\n");
    assert_string_equal(text_of((TableDesc){.path = gzipped("ab", "2\n")}), "a\n1\n2\n");
}

TEST(a_damaged_or_cut_archive_never_gives_other_rows) {
    static const char table[] = "id,value\n1,10\n2,20\n3,30\n4,40\n";
    Bytes archives[] = {bytes_of(ZIPPED(MEMBER("a.csv", table))), bytes_of(gzipped("wb", table))};
    for (size_t a = 0; a < COUNT_OF(archives); a++) {
        for (size_t at = 4; at < archives[a].size; at++) {
            char *changed = memcpy(ARENA_NEW(arena, char, archives[a].size), archives[a].bytes,
                                   archives[a].size);
            if (load((TableDesc){.path = "t", .bytes = {.bytes = changed, .size = at}}))
                assert_string_equal(file.text, table);
            changed[at] ^= 4;
            if (load((TableDesc){.path = "t",
                                 .bytes = {.bytes = changed, .size = archives[a].size}}))
                assert_string_equal(file.text, table);
        }
    }
}

TEST(unpacking_stops_at_the_limit) {
    enum { MB = 1 << 20 };
    const char *ones = memset(ARENA_NEW(arena, char, 3 * MB + 1), '1', 3 * MB);
    Bytes archives[] = {bytes_of(ZIPPED(MEMBER("a.csv", ones))), bytes_of(gzipped("wb1", ones))};
    for (size_t a = 0; a < COUNT_OF(archives); a++) {
        Archive archive;
        Bytes unpacked;
        assert_ok(archive_open(archives[a], "t", arena, &archive, error));
        archive.max_unpacked_bytes = MB;
        assert_refused(archive_unpack(&archive, archive.members.items[0], arena, &unpacked, error),
                       "more than 1 MB");
        assert_true(unpacked.size < MB + MB / 10);
        archive_close(&archive);
    }
}

TEST(a_guessed_encoding_is_noted_and_can_be_overridden) {
    TableDesc desc = {.path =
                          scratch_file("t.csv", "prompt\nKt\xF3ry s\xB3upek jest wy\xBFszy?\n")};
    assert_string_equal(text_of(desc), "prompt\nKtóry słupek jest wyższy?\n");
    assert_contains(notes.items[0], "which gives: Który, słupek, wyższy.");
    desc.encoding = "latin1";
    assert_contains(text_of(desc), "s³upek");
    assert_int_equal(notes.count, 0);
}

TEST(an_old_workbook_is_named_as_one) {
    assert_refused(load((TableDesc){.path = scratch_file("t.xls", "\xD0\xCF\x11\xE0\xA1")}),
                   "save it as .xlsx");
}
