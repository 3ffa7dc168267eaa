#include "data/geo/attribute_values.h"

#include "data/tables/cell_numbers.h"
#include "data/tables/sentinels.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *attribute;
    const TableDesc *settings;
    const Feature *first_number; /* other than 0, which needs no unit */
    const char *unit;            /* of that one */
    const Feature *first_marked; /* whose cell has more than a number */
    size_t marked_count;
    Error *error;
} AttributeReader;

static bool refuse(const AttributeReader *reader, const Feature *feature, const char *why) {
    return error_in(reader->error, feature->source->path, "`%s` of area `%s` is `%s`, which %s",
                    reader->attribute, feature->area.id, feature->cell, why);
}

static bool check_unit(AttributeReader *reader, const Feature *feature, CellNumber number) {
    if (number.value == 0)
        return true;
    if (!reader->first_number) {
        reader->first_number = feature;
        reader->unit = number.unit;
    }
    if (number.unit == reader->unit)
        return true;
    char why[256];
    snprintf(why, sizeof why, "has another unit than that of area `%s`",
             reader->first_number->area.id);
    refuse(reader, feature, why);
    return error_hint(reader->error, "give every value in the same unit");
}

/* A map's own numbers have decimal points, so only a comma needs `decimal`. */
static bool read_cell(AttributeReader *reader, const Feature *feature, double *out_value) {
    const char *cell = feature->cell;
    DecimalMark mark = reader->settings->decimal;
    *out_value = NAN;
    if (cell_is_missing(cell) || cell_is_among(cell, reader->settings->missing_values))
        return true;
    CellNumber number = {0};
    bool is_number =
        (mark != DECIMAL_UNKNOWN || !strchr(cell, ',')) &&
        cell_read_number(cell, mark == DECIMAL_UNKNOWN ? DECIMAL_POINT : mark, &number) &&
        !number.flags_touch && !number.bound;
    if (!is_number && !cell_is_shorthand(cell)) {
        refuse(reader, feature, "is not a plain number");
        return error_hint(reader->error,
                          "choose an attribute with numbers. Under `values`, `decimal: comma` or "
                          "`decimal: point` settles commas, and `missing_values` lists what means "
                          "missing");
    }
    if ((!is_number || number.unit || number.flags) && reader->marked_count++ == 0)
        reader->first_marked = feature;
    if (is_number)
        *out_value = number.value;
    return !is_number || check_unit(reader, feature, number);
}

static void add_notes(const AttributeReader *reader, const Features *features,
                      const double *values) {
    TableNotes notes = reader->settings->notes;
    const Feature *marked = reader->first_marked;
    if (marked) {
        double value = values[marked - features->items];
        NumberText text = text_from_number(value);
        table_note(notes, marked->source->path,
                   "in `%s`, %zu of the values are not plain numbers: `%s` is read as %s",
                   reader->attribute, reader->marked_count, marked->cell,
                   isnan(value) ? "missing" : text.chars);
    }
    Arena scratch = {0};
    Names codes = {0};
    size_t index = sentinels_find(values, features->count, &scratch, &codes);
    if (index != NOT_FOUND)
        table_warn(notes, features->items[index].source->path,
                   "`%s` of area `%s` is %s, which is used as a number, but looks like a code for "
                   "a missing value. If it is, set `missing_values: [%s]`",
                   reader->attribute, features->items[index].area.id, features->items[index].cell,
                   names_join(codes, &scratch));
    arena_clear(&scratch);
}

bool attribute_values_read(const Features *features, const char *attribute,
                           const TableDesc *settings, double *out_values, Error *error) {
    AttributeReader reader = {.attribute = attribute, .settings = settings, .error = error};
    for (size_t i = 0; i < features->count; i++)
        if (!read_cell(&reader, &features->items[i], &out_values[i]))
            return false;
    add_notes(&reader, features, out_values);
    return true;
}
