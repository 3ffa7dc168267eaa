/* The cells of an .xlsx workbook's sheets. */
#include "data/tables/workbooks/xlsx_parts.h"
#include "data/tables/workbooks/xml_part.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const XlsxParts *parts;
    Sheet *sheet;
    size_t *kept_strings; /* where each shared string is in the grid, plus 1; 0 until it is used */
    XlsxString string;

    size_t row, next_row, column, next_column;
    bool row_is_hidden;
    size_t cells_before_row;

    char type[16]; /* of the open cell */
    NumberFormat format;
    bool has_formula;

    const char *first_formula, *damaged_cell;
    bool has_result_other_than_zero;
} SheetReader;

/* Reads a name such as "B7", and returns what follows it, or NULL. */
static const char *scan_cell_name(const char *name, size_t *out_row, size_t *out_column) {
    enum { MAX_LETTERS = 3 };
    size_t column = 0;
    for (size_t i = 0; i < MAX_LETTERS && isupper((unsigned char)*name); i++)
        column = column * 26 + (size_t)(*name++ - 'A' + 1);
    char *end = NULL;
    unsigned long row = isdigit((unsigned char)*name) ? strtoul(name, &end, 10) : 0;
    if (column == 0 || row == 0 || row > GRID_MAX_ROWS)
        return NULL;
    *out_row = row - 1;
    *out_column = column - 1;
    return end;
}

static const char *open_cell_name(const SheetReader *reader, const char *earlier) {
    return earlier ? earlier
                   : cell_grid_cell_name(reader->row, reader->column, reader->sheet->grid.arena);
}

static void start_cell(SheetReader *reader, XmlAttributes attributes) {
    const char *name = xml_attribute(attributes, "r");
    reader->column = reader->next_column;
    if (*name && !scan_cell_name(name, &reader->row, &reader->column))
        reader->damaged_cell = open_cell_name(reader, reader->damaged_cell);
    reader->next_column = reader->column + 1;
    snprintf(reader->type, sizeof reader->type, "%s", xml_attribute(attributes, "t"));
    size_t style = xml_attribute_count(attributes, "s", 0);
    reader->format = style < reader->parts->cell_format_count ? reader->parts->cell_formats[style]
                                                              : (NumberFormat){0};
    reader->has_formula = false;
}

static void add_merge(Sheet *sheet, const char *range) {
    MergedCells merge = {0};
    const char *rest = scan_cell_name(range, &merge.row, &merge.column);
    if (rest && *rest == ':' && scan_cell_name(rest + 1, &merge.last_row, &(size_t){0}) &&
        merge.last_row > merge.row)
        ARENA_PUSH(sheet->grid.arena, sheet->merges, sheet->merge_count, merge);
}

static bool start_element(void *context, const char *name, XmlAttributes attributes) {
    SheetReader *reader = context;
    if (text_equal(name, "c")) {
        start_cell(reader, attributes);
    } else if (text_equal(name, "row")) {
        reader->row = xml_attribute_count(attributes, "r", reader->next_row + 1) - 1;
        reader->next_row = reader->row + 1;
        reader->next_column = 0;
        reader->row_is_hidden = xml_attribute_is_true(attributes, "hidden");
        reader->cells_before_row = reader->sheet->grid.cell_count;
    } else if (text_equal(name, "f")) {
        reader->has_formula = true;
    } else if (text_equal(name, "mergeCell")) {
        add_merge(reader->sheet, xml_attribute(attributes, "ref"));
    }
    return xlsx_string_start(&reader->string, name, attributes) && !text_equal(name, "extLst");
}

static size_t keep_shared_string(SheetReader *reader, const char *value) {
    const XlsxParts *parts = reader->parts;
    double number = -1;
    if (!text_to_number(value, &number) || number < 0 || number >= (double)parts->string_count) {
        reader->damaged_cell = open_cell_name(reader, reader->damaged_cell);
        return cell_grid_keep_text(&reader->sheet->grid, "");
    }
    size_t index = (size_t)number;
    if (!reader->kept_strings[index])
        reader->kept_strings[index] =
            1 + cell_grid_keep_text(&reader->sheet->grid,
                                    parts->strings.chars + parts->string_offsets[index]);
    return reader->kept_strings[index] - 1;
}

/* Strict workbooks have dates as text, such as 2021-03-04T00:00:00. */
static size_t keep_date(SheetReader *reader, const char *value) {
    ShownNumber shown;
    snprintf(shown.chars, sizeof shown.chars, "%s", value);
    char *time = strchr(shown.chars, 'T');
    if (time)
        *time = reader->format.has_date && !reader->format.has_time ? '\0' : ' ';
    return cell_grid_keep_text(&reader->sheet->grid, shown.chars);
}

static size_t keep_value(SheetReader *reader, const char *value) {
    CellGrid *grid = &reader->sheet->grid;
    double number = 0;
    if (text_equal(reader->type, "s"))
        return keep_shared_string(reader, value);
    if (text_equal(reader->type, "d"))
        return keep_date(reader, value);
    if (text_equal(reader->type, "b"))
        return cell_grid_keep_text(grid, strchr("1tT", *value) ? "TRUE" : "FALSE");
    if (text_equal(reader->type, "e"))
        reader->sheet->error_cell = open_cell_name(reader, reader->sheet->error_cell);
    if ((*reader->type && !text_equal(reader->type, "n")) || !text_to_number(value, &number))
        return cell_grid_keep_text(grid, value);
    ShownNumber shown = number_format_show(reader->format, number, reader->parts->counts_from_1904);
    return cell_grid_keep_text(grid, shown.chars);
}

static void end_cell(SheetReader *reader) {
    const char *value = xlsx_string_finish(&reader->string);
    Sheet *sheet = reader->sheet;
    if (reader->has_formula) {
        reader->first_formula = open_cell_name(reader, reader->first_formula);
        if (!*value && !text_equal(reader->type, "str"))
            sheet->uncomputed_cell = open_cell_name(reader, sheet->uncomputed_cell);
        if (!text_equal(value, "0"))
            reader->has_result_other_than_zero = true;
    }
    if (*value && !sheet->grid.overflowed)
        cell_grid_add(&sheet->grid, reader->row, reader->column, keep_value(reader, value));
}

static void end_element(void *context, const char *name) {
    SheetReader *reader = context;
    xlsx_string_end(&reader->string, name);
    if (text_equal(name, "c"))
        end_cell(reader);
    else if (text_equal(name, "row") && reader->row_is_hidden)
        reader->sheet->hidden_row_count +=
            reader->sheet->grid.cell_count > reader->cells_before_row;
}

static bool read_sheet(Archive *archive, const XlsxParts *parts, size_t index, Error *error) {
    Arena scratch = {0};
    Text text = text_start(&scratch);
    SheetReader reader = {.parts = parts,
                          .sheet = &parts->sheets.items[index],
                          .kept_strings = ARENA_NEW(&scratch, size_t, parts->string_count),
                          .string = {.text = &text}};
    XmlHandler handler = {
        .context = &reader, .start = start_element, .end = end_element, .text = &text};
    bool ok = xml_part_read(archive, parts->sheet_parts.items[index], &handler, error);
    arena_clear(&scratch);
    /* A program that cannot compute formulas may save 0 for each, and ask for a recalculation. */
    if (parts->asks_for_recalculation && !reader.has_result_other_than_zero)
        reader.sheet->uncomputed_cell = reader.first_formula;
    if (!ok || !reader.damaged_cell)
        return ok;
    error_in(error, archive->path, "this workbook is damaged at cell %s of the sheet `%s`",
             reader.damaged_cell, reader.sheet->name);
    return error_hint(error, "open it in a spreadsheet and save it again");
}

bool xlsx_read(Archive *archive, const char *wanted, Arena *arena, Sheets *out_sheets,
               Error *error) {
    XlsxParts parts;
    if (!xlsx_parts_read(archive, arena, &parts, error))
        return false;
    *out_sheets = parts.sheets;
    const Sheet *only = wanted ? sheets_find(out_sheets, wanted) : NULL;
    for (size_t i = 0; i < out_sheets->count; i++) {
        bool is_needed = wanted ? only == &out_sheets->items[i] : !out_sheets->items[i].is_hidden;
        if (is_needed && !read_sheet(archive, &parts, i, error))
            return false;
    }
    return true;
}
