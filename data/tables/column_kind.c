#include "data/tables/column_kind.h"

#include "data/tables/cell_numbers.h"
#include "data/tables/table_cells.h"

#include <ctype.h>
#include <string.h>

/* ISO 3166-1, and then the codes that offices add and those of continents. */
static const char country_codes[] =
    "AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ "
    "BR BS BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM "
    "DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS "
    "GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN "
    "KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ "
    "MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM "
    "PN PR PS PT PW PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV "
    "SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI "
    "VN VU WF WS YE YT ZA ZM ZW "
    "AN EA EL EU OC UK XK";

static const char us_state_codes[] =
    "AK AL AR AS AZ CA CO CT DC DE FL GA GU HI IA ID IL IN KS KY LA MA MD ME MI MN MO MP MS MT "
    "NC ND NE NH NJ NM NV NY OH OK OR PA PR RI SC SD TN TX UT VA VI VT WA WI WV WY ";

typedef struct {
    size_t numbers, words, truths;
    size_t plain; /* the numbers that have no flags and no bound */
    size_t shorthand;
    bool has_office_mark; /* Eurostat's `:` */
} CellCounts;

static void count_cell(const char *cell, CellCounts *counts) {
    CellNumber number = {0};
    if (cell_to_plain_number(cell, &number.value) ||
        cell_read_number(cell, DECIMAL_POINT, &number) ||
        cell_read_number(cell, DECIMAL_COMMA, &number)) {
        counts->numbers++;
        counts->plain += !number.flags && !number.bound;
        return;
    }
    counts->has_office_mark = counts->has_office_mark || *cell == ':';
    if (cell_is_missing(cell))
        return;
    if (cell_truth(cell) >= 0)
        counts->truths++;
    else if (cell_is_shorthand(cell))
        counts->shorthand++;
    else
        counts->words++;
}

ColumnKind table_column_kind(const TextTable *table, size_t column) {
    CellCounts counts = {0};
    size_t rows = table->row_count;
    for (size_t row = 0; row < rows; row++) {
        const char *cell = table_cell(table, row, column);
        if (!cell_is_among(cell, table->missing_values))
            count_cell(cell, &counts);
    }
    /* 10 s and 20 s, or 2d and 3d, are more often levels than values that all have a flag. */
    bool from_office = counts.has_office_mark || table->cells->key_part_count > 0;
    if (counts.numbers > counts.words && (counts.plain > 0 || from_office))
        return COLUMN_OF_NUMBERS;
    if (counts.numbers + counts.words + counts.shorthand > 0)
        return COLUMN_OF_WORDS;
    return counts.truths > 0 ? COLUMN_OF_TRUTHS : COLUMN_EMPTY;
}

static bool is_two_capitals(const char *cell) {
    return isupper((unsigned char)cell[0]) && isupper((unsigned char)cell[1]) && !cell[2];
}

bool table_na_is_level(const TextTable *table, size_t column) {
    size_t first_na = NOT_FOUND;
    bool has_codes = false;
    bool has_country = false; /* that cannot be a US state */
    bool has_others = false;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        if (text_equal(cell, "NA")) {
            first_na = first_na == NOT_FOUND ? row : first_na;
        } else if (*cell) {
            bool is_code = is_two_capitals(cell);
            has_codes = has_codes || is_code;
            has_others = has_others || !is_code || !strstr(country_codes, cell);
            has_country = has_country || (!has_others && !strstr(us_state_codes, cell));
        }
    }
    if (first_na == NOT_FOUND || names_find(table->missing_values, "NA") != NOT_FOUND)
        return false;
    if (names_find(table->missing_values, "empty") != NOT_FOUND)
        return true;
    bool is_level = has_country && !has_others;
    if (has_codes)
        table_note(table->notes, table->path,
                   is_level ? "in `%s`, `NA` on line %zu is read as a code like the others. If it "
                              "means missing, set `missing_values: NA`"
                            : "in `%s`, `NA` on line %zu is read as missing. If it is a code like "
                              "the others, set `missing_values: empty`",
                   table_column_name(table, column), table_line(table, first_na));
    return is_level;
}

bool table_column_has_codes(const TextTable *table, size_t column) {
    bool has_leading_zero = false;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        if (cell[strspn(cell, "0123456789")] && !cell_is_missing(cell))
            return false;
        has_leading_zero = has_leading_zero || (cell[0] == '0' && cell[1]);
    }
    return has_leading_zero;
}
