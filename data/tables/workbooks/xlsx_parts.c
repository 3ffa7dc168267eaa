#include "data/tables/workbooks/xlsx_parts.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 10000 }; /* sheets, relationships and formats; each list is searched in turn */

typedef struct {
    size_t id;
    NumberFormat format;
} DefinedFormat;

typedef struct {
    Arena *arena;
    XlsxParts *parts;
    Names ids, targets; /* of the relationships */
    const char *strings_part, *styles_part;
    DefinedFormat *defined;
    size_t defined_count;
    XlsxString string;
    bool lists_too_many;
} PartsReader;

bool xlsx_string_start(XlsxString *string, const char *element, XmlAttributes attributes) {
    if (text_equal(element, "vertAlign"))
        string->is_raised = text_equal(xml_attribute(attributes, "val"), "superscript");
    string->text->length = string->kept;
    string->text->chars[string->kept] = '\0';
    return !text_equal(element, "rPh");
}

void xlsx_string_end(XlsxString *string, const char *element) {
    if (!text_equal(element, "t") && !text_equal(element, "v"))
        return;
    if (string->is_raised)
        xml_text_raise_digits(string->text, string->kept);
    string->is_raised = false;
    string->kept = string->text->length;
}

/* Only ASCII is escaped in practice: control characters, and the underscore of a would-be escape.
 */
const char *xlsx_string_finish(XlsxString *string) {
    char *to = string->text->chars;
    to[string->kept] = '\0';
    string->kept = 0;
    for (const char *from = to; *from;) {
        if (!strncmp(from, "_x00", 4) && strspn(from + 4, "0123456789ABCDEFabcdef") == 2 &&
            from[6] == '_' && from[4] < '8') {
            char character = (char)strtol(from + 4, NULL, 16);
            from += strlen("_x0000_");
            if (character >= ' ' || character == '\n' || character == '\t')
                *to++ = character;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
    return string->text->chars;
}

static bool has_room(PartsReader *reader, size_t count) {
    reader->lists_too_many = reader->lists_too_many || count >= MAX_LISTED;
    return !reader->lists_too_many;
}

/* A target is only ever looked up among the archive's members. */
static bool start_relationship(void *context, const char *name, XmlAttributes attributes) {
    PartsReader *reader = context;
    if (!text_equal(name, "Relationship") || !has_room(reader, reader->ids.count))
        return true;
    const char *target = xml_attribute(attributes, "Target");
    const char *type = xml_attribute(attributes, "Type");
    target = *target == '/' ? text_copy(reader->arena, target + 1)
                            : text_format(reader->arena, "xl/%s", target);
    names_add(&reader->ids, reader->arena,
              text_copy(reader->arena, xml_attribute(attributes, "Id")));
    names_add(&reader->targets, reader->arena, target);
    if (text_ends_with(type, "/sharedStrings"))
        reader->strings_part = target;
    if (text_ends_with(type, "/styles"))
        reader->styles_part = target;
    return true;
}

static bool start_workbook(void *context, const char *name, XmlAttributes attributes) {
    PartsReader *reader = context;
    XlsxParts *parts = reader->parts;
    if (text_equal(name, "workbookPr") && xml_attribute_is_true(attributes, "date1904"))
        parts->counts_from_1904 = true;
    if (text_equal(name, "calcPr"))
        parts->asks_for_recalculation = xml_attribute_is_true(attributes, "fullCalcOnLoad");
    if (!text_equal(name, "sheet") || !has_room(reader, parts->sheets.count))
        return true;
    size_t relationship = names_find(reader->ids, xml_attribute(attributes, "id"));
    names_add(&parts->sheet_parts, reader->arena,
              relationship == NOT_FOUND ? "for a sheet" : reader->targets.items[relationship]);
    ARENA_PUSH(reader->arena, parts->sheets.items, parts->sheets.count,
               (Sheet){.name = text_copy(reader->arena, xml_attribute(attributes, "name")),
                       .is_hidden = text_ends_with(xml_attribute(attributes, "state"), "hidden"),
                       .grid = {.arena = reader->arena}});
    return true;
}

static bool start_style(void *context, const char *name, XmlAttributes attributes) {
    PartsReader *reader = context;
    size_t id = xml_attribute_count(attributes, "numFmtId", 0);
    if (text_equal(name, "numFmt") && has_room(reader, reader->defined_count))
        ARENA_PUSH(
            reader->arena, reader->defined, reader->defined_count,
            (DefinedFormat){
                .id = id, .format = number_format_parse(xml_attribute(attributes, "formatCode"))});
    if (text_equal(name, "xf") && has_room(reader, reader->parts->cell_format_count / 10)) {
        NumberFormat format = number_format_built_in(id);
        for (size_t i = 0; i < reader->defined_count; i++)
            format = reader->defined[i].id == id ? reader->defined[i].format : format;
        ARENA_PUSH(reader->arena, reader->parts->cell_formats, reader->parts->cell_format_count,
                   format);
    }
    return text_equal(name, "styleSheet") || text_equal(name, "numFmts") ||
           text_equal(name, "cellXfs") || text_equal(name, "AlternateContent") ||
           text_equal(name, "Fallback");
}

static bool start_shared_string(void *context, const char *name, XmlAttributes attributes) {
    return xlsx_string_start(&((PartsReader *)context)->string, name, attributes);
}

static void end_shared_string(void *context, const char *name) {
    PartsReader *reader = context;
    XlsxParts *parts = reader->parts;
    xlsx_string_end(&reader->string, name);
    if (text_equal(name, "si"))
        ARENA_PUSH(reader->arena, parts->string_offsets, parts->string_count,
                   cell_grid_keep_text(&parts->strings, xlsx_string_finish(&reader->string)));
}

bool xlsx_parts_read(Archive *archive, Arena *arena, XlsxParts *out_parts, Error *error) {
    *out_parts = (XlsxParts){.strings = {.arena = arena}};
    Text text = text_start(arena);
    PartsReader reader = {.arena = arena, .parts = out_parts, .string = {.text = &text}};
    XmlHandler relationships = {.context = &reader, .start = start_relationship};
    XmlHandler workbook = {.context = &reader, .start = start_workbook};
    XmlHandler styles = {.context = &reader, .start = start_style};
    XmlHandler strings = {
        .context = &reader, .start = start_shared_string, .end = end_shared_string, .text = &text};
    if (!xml_part_read(archive, "xl/_rels/workbook.xml.rels", &relationships, error) ||
        !xml_part_read(archive, "xl/workbook.xml", &workbook, error) ||
        (reader.styles_part && !xml_part_read(archive, reader.styles_part, &styles, error)))
        return false;
    /* Some writers list shared strings and then write none. A cell that needs one is refused. */
    if (reader.strings_part && names_find(archive->members, reader.strings_part) != NOT_FOUND &&
        !xml_part_read(archive, reader.strings_part, &strings, error))
        return false;
    if (!reader.lists_too_many)
        return true;
    error_in(error, archive->path, "this workbook has more than %d sheets or number formats",
             MAX_LISTED);
    return error_hint(error, "save the sheet that you need as CSV");
}
