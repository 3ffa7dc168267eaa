/* What the sheets of an .xlsx workbook refer to (ECMA-376, part 1, section 18). */
#pragma once

#include "data/tables/workbooks/number_format.h"
#include "data/tables/workbooks/sheet.h"
#include "data/tables/workbooks/xml_part.h"

typedef struct {
    Sheets sheets;     /* with their names, and no cells yet */
    Names sheet_parts; /* the member of the archive that holds each */
    bool counts_from_1904;
    bool asks_for_recalculation;
    CellGrid strings;       /* only its texts are used */
    size_t *string_offsets; /* of each shared string there */
    size_t string_count;
    NumberFormat *cell_formats; /* by a cell's style */
    size_t cell_format_count;
} XlsxParts;

bool xlsx_parts_read(Archive *archive, Arena *arena, XlsxParts *out_parts, Error *error);

/* Collects a string that may be in several runs of different fonts. Pass it the elements inside the
 * string, and it leaves out the phonetic guides of Japanese. */
typedef struct {
    Text *text;     /* the XmlHandler's */
    size_t kept;    /* how much of it belongs to the string */
    bool is_raised; /* the open run is a superscript */
} XlsxString;

bool xlsx_string_start(XlsxString *string, const char *element, XmlAttributes attributes);
void xlsx_string_end(XlsxString *string, const char *element);
/* The whole string, with its escapes undone. It lasts until more text is read. */
const char *xlsx_string_finish(XlsxString *string);
