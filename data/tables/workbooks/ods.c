/* The sheets of an OpenDocument workbook (ODF 1.3, part 3, section 9). Each cell has both its value
 * and the text that was on screen. */
#include "data/tables/workbooks/number_format.h"
#include "data/tables/workbooks/sheet.h"
#include "data/tables/workbooks/xml_part.h"

#include <string.h>

enum { MAX_SHEETS = 10000, MAX_SPACES = 64 };

typedef struct {
    Arena *arena;
    Sheets *sheets;
    Names hidden_styles, raised_styles;
    Text style_name;
    size_t cells_left; /* for all sheets together, since a cell can be repeated without limit */

    size_t row, row_repeats, column;
    bool row_is_hidden;
    size_t cells_before_row;

    size_t column_repeats; /* of the open cell */
    bool has_formula, is_covered;
    Text type, value;
    Text text;
    size_t text_kept; /* how much of the text belongs to the cell's paragraphs */
    size_t paragraph_depth;
    size_t raised_from; /* where the open superscript starts in the text, plus 1; or 0 */
} OdsReader;

static Sheet *open_sheet(const OdsReader *reader) {
    return &reader->sheets->items[reader->sheets->count - 1];
}

static void set_text(Text *text, const char *value) {
    xml_text_clear(text);
    text_add(text, "%s", value);
}

static bool start_table(OdsReader *reader, XmlAttributes attributes) {
    if (reader->sheets->count == MAX_SHEETS) {
        open_sheet(reader)->grid.overflowed = true;
        return false;
    }
    const char *style = xml_attribute(attributes, "style-name");
    ARENA_PUSH(reader->arena, reader->sheets->items, reader->sheets->count,
               (Sheet){.name = text_copy(reader->arena, xml_attribute(attributes, "name")),
                       .is_hidden = names_find(reader->hidden_styles, style) != NOT_FOUND,
                       .grid = {.arena = reader->arena}});
    reader->row = reader->cells_before_row = 0;
    return true;
}

static void start_row(OdsReader *reader, XmlAttributes attributes) {
    const char *visibility = xml_attribute(attributes, "visibility");
    reader->row_repeats = xml_attribute_count(attributes, "number-rows-repeated", 1);
    reader->row_is_hidden = *visibility && !text_equal(visibility, "visible");
    reader->cells_before_row = open_sheet(reader)->grid.cell_count;
    reader->column = 0;
}

static void start_cell(OdsReader *reader, XmlAttributes attributes, bool is_covered) {
    static const char *const value_attributes[] = {"value", "date-value", "time-value",
                                                   "boolean-value"};
    reader->column_repeats = xml_attribute_count(attributes, "number-columns-repeated", 1);
    reader->has_formula = *xml_attribute(attributes, "formula") != '\0';
    reader->is_covered = is_covered;
    reader->text_kept = 0;
    set_text(&reader->type, xml_attribute(attributes, "value-type"));
    xml_text_clear(&reader->value);
    for (size_t i = 0; i < COUNT_OF(value_attributes) && !reader->value.length; i++)
        set_text(&reader->value, xml_attribute(attributes, value_attributes[i]));
    size_t rows = xml_attribute_count(attributes, "number-rows-spanned", 1);
    Sheet *sheet = open_sheet(reader);
    if (rows > 1)
        ARENA_PUSH(reader->arena, sheet->merges, sheet->merge_count,
                   (MergedCells){.row = reader->row,
                                 .column = reader->column,
                                 .last_row = reader->row + rows - 1});
}

static void start_text(OdsReader *reader, const char *name, XmlAttributes attributes) {
    if (text_equal(name, "p") && reader->paragraph_depth++ == 0) {
        reader->text.length = reader->text_kept;
        text_add(&reader->text, "%s", reader->text_kept ? "\n" : "");
    } else if (text_equal(name, "span") && reader->paragraph_depth > 0) {
        if (names_find(reader->raised_styles, xml_attribute(attributes, "style-name")) != NOT_FOUND)
            reader->raised_from = reader->text.length + 1;
    } else if (text_equal(name, "s")) {
        size_t count = xml_attribute_count(attributes, "c", 1);
        text_add(&reader->text, "%*s", count < MAX_SPACES ? (int)count : MAX_SPACES, "");
    } else if (text_equal(name, "tab") || text_equal(name, "line-break")) {
        text_add(&reader->text, "%s", *name == 't' ? "\t" : "\n");
    }
}

static void start_style(OdsReader *reader, const char *name, XmlAttributes attributes) {
    Names *list = NULL;
    if (text_equal(name, "style")) {
        set_text(&reader->style_name, xml_attribute(attributes, "name"));
    } else if (text_equal(name, "table-properties")) {
        list = text_equal(xml_attribute(attributes, "display"), "false") ? &reader->hidden_styles
                                                                         : NULL;
    } else if (text_equal(name, "text-properties")) {
        const char *position = xml_attribute(attributes, "text-position");
        bool is_raised = !strncmp(position, "super", 5) || (*position >= '1' && *position <= '9');
        list = is_raised ? &reader->raised_styles : NULL;
    }
    if (list && list->count < MAX_SHEETS)
        names_add(list, reader->arena, text_copy(reader->arena, reader->style_name.chars));
}

static bool start_element(void *context, const char *name, XmlAttributes attributes) {
    static const char *not_cells[] = {
        "annotation", "shapes",    "frame",           "custom-shape",
        "ruby-text",  "dde-links", "tracked-changes", "content-validations"};
    OdsReader *reader = context;
    start_style(reader, name, attributes);
    if (text_equal(name, "table"))
        return start_table(reader, attributes);
    if (reader->sheets->count == 0)
        return names_find(NAMES_OF(not_cells), name) == NOT_FOUND;
    if (text_equal(name, "table-row"))
        start_row(reader, attributes);
    else if (text_equal(name, "table-cell") || text_equal(name, "covered-table-cell"))
        start_cell(reader, attributes, *name == 'c');
    else
        start_text(reader, name, attributes);
    return names_find(NAMES_OF(not_cells), name) == NOT_FOUND;
}

/* A number keeps the zeros that it was shown with, as in 01001 and 1.10, if it is the same number.
 */
static ShownNumber show_number(double number, const char *on_screen) {
    ShownNumber shown = number_format_show((NumberFormat){0}, number, false);
    ShownNumber padded;
    snprintf(padded.chars, sizeof padded.chars, "%s", on_screen);
    char *comma = strchr(padded.chars, ',');
    if (comma)
        *comma = '.';
    double padded_number = 0;
    bool is_same = !padded.chars[strspn(padded.chars, "-.0123456789")] &&
                   text_to_number(padded.chars, &padded_number) && padded_number == number;
    return is_same ? padded : shown;
}

/* How much of a time was on screen. */
static NumberFormat time_format(const char *on_screen) {
    const char *colon = strchr(on_screen, ':');
    const char *last_colon = strrchr(on_screen, ':');
    return (NumberFormat){.has_time = colon != NULL,
                          .has_seconds = colon != last_colon,
                          .has_milliseconds = colon && strpbrk(last_colon, ".,") != NULL};
}

static ShownNumber show_date(const char *value, const char *on_screen) {
    NumberFormat format = time_format(on_screen);
    ShownNumber shown;
    const char *time = strchr(value, 'T');
    int date_length = (int)strcspn(value, "T");
    if (format.has_time)
        snprintf(shown.chars, sizeof shown.chars, "%.*s %.*s", date_length, value,
                 (int)strlen(format.has_seconds ? "00:00:00" : "00:00"),
                 time ? time + 1 : "00:00:00");
    else
        snprintf(shown.chars, sizeof shown.chars, "%.*s", date_length, value);
    return shown;
}

/* The value is a duration such as PT13H05M00S. */
static bool show_time(const char *value, const char *on_screen, ShownNumber *out_shown) {
    double hours = 0;
    double minutes = 0;
    double seconds = 0;
    const char *rest = strncmp(value, "PT", 2) ? NULL : text_scan_number(value + 2, &hours);
    rest = rest && *rest == 'H' ? text_scan_number(rest + 1, &minutes) : NULL;
    rest = rest && *rest == 'M' ? text_scan_number(rest + 1, &seconds) : NULL;
    NumberFormat format = time_format(on_screen);
    format.has_time = format.is_duration = true;
    format.has_seconds = format.has_seconds || format.has_milliseconds || seconds != 0;
    *out_shown = number_format_show(format, (hours + minutes / 60 + seconds / 3600) / 24, false);
    return rest != NULL;
}

static size_t keep_value(OdsReader *reader) {
    CellGrid *grid = &open_sheet(reader)->grid;
    const char *type = reader->type.chars;
    const char *value = reader->value.chars;
    const char *on_screen = reader->text.chars;
    double number = 0;
    ShownNumber shown;
    if (text_equal(type, "boolean"))
        return cell_grid_keep_text(grid, text_equal(value, "true") ? "TRUE" : "FALSE");
    /* LibreOffice may save a boolean as a number with the format of one. */
    if (text_equal(value, "0") || text_equal(value, "1"))
        if (text_equal(on_screen, "FALSE") || text_equal(on_screen, "TRUE"))
            return cell_grid_keep_text(grid, on_screen);
    if (text_equal(type, "date"))
        shown = show_date(value, on_screen);
    else if (text_equal(type, "percentage") && text_to_number(value, &number))
        shown = number_format_show((NumberFormat){.is_percentage = true}, number, false);
    else if (!text_equal(type, "string") && text_to_number(value, &number))
        shown = show_number(number, on_screen);
    else if (!text_equal(type, "time") || !show_time(value, on_screen, &shown))
        return cell_grid_keep_text(grid, on_screen);
    return cell_grid_keep_text(grid, shown.chars);
}

static bool add_cell(OdsReader *reader, size_t row, size_t column, size_t text) {
    CellGrid *grid = &open_sheet(reader)->grid;
    grid->overflowed = grid->overflowed || reader->cells_left == 0;
    reader->cells_left -= reader->cells_left > 0;
    return !grid->overflowed && cell_grid_add(grid, row, column, text);
}

static void end_cell(OdsReader *reader) {
    Sheet *sheet = open_sheet(reader);
    reader->text.length = reader->text_kept;
    reader->text.chars[reader->text_kept] = '\0';
    const char *on_screen = reader->text.chars;
    if (reader->has_formula && !sheet->error_cell &&
        (*on_screen == '#' || !strncmp(on_screen, "Err:", 4)))
        sheet->error_cell = cell_grid_cell_name(reader->row, reader->column, reader->arena);
    if (!reader->is_covered && (*on_screen || reader->value.length)) {
        size_t text = keep_value(reader);
        size_t count = sheet->grid.chars[text] ? reader->column_repeats : 0;
        for (size_t i = 0; i < count && add_cell(reader, reader->row, reader->column + i, text);
             i++) {
        }
    }
    reader->column += reader->column_repeats;
}

static void end_row(OdsReader *reader) {
    Sheet *sheet = open_sheet(reader);
    size_t end = sheet->grid.cell_count;
    bool is_filled = end > reader->cells_before_row;
    for (size_t copy = 1; is_filled && copy < reader->row_repeats && !sheet->grid.overflowed;
         copy++)
        for (size_t i = reader->cells_before_row; i < end; i++)
            add_cell(reader, reader->row + copy, sheet->grid.cells[i].column,
                     sheet->grid.cells[i].text);
    sheet->hidden_row_count += is_filled && reader->row_is_hidden ? reader->row_repeats : 0;
    reader->row += reader->row_repeats;
}

static void end_element(void *context, const char *name) {
    OdsReader *reader = context;
    if (reader->sheets->count == 0)
        return;
    if (text_equal(name, "span") && reader->raised_from > 0) {
        if (reader->raised_from <= reader->text.length)
            xml_text_raise_digits(&reader->text, reader->raised_from - 1);
        reader->raised_from = 0;
    }
    if (text_equal(name, "p") && reader->paragraph_depth > 0 && --reader->paragraph_depth == 0)
        reader->text_kept = reader->text.length;
    else if (text_equal(name, "table-cell") || text_equal(name, "covered-table-cell"))
        end_cell(reader);
    else if (text_equal(name, "table-row"))
        end_row(reader);
}

bool ods_read(Archive *archive, Arena *arena, Sheets *out_sheets, Error *error) {
    *out_sheets = (Sheets){0};
    OdsReader reader = {.arena = arena,
                        .sheets = out_sheets,
                        .style_name = text_start(arena),
                        .cells_left = GRID_MAX_CELLS,
                        .type = text_start(arena),
                        .value = text_start(arena),
                        .text = text_start(arena)};
    XmlHandler handler = {
        .context = &reader, .start = start_element, .end = end_element, .text = &reader.text};
    return xml_part_read(archive, "content.xml", &handler, error);
}
