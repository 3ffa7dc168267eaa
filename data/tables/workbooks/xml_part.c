#include "data/tables/workbooks/xml_part.h"

#include <expat.h>
#include <math.h>
#include <string.h>

enum { MAX_DEPTH = 256 };

typedef struct {
    XML_Parser parser;
    const XmlHandler *handler;
    size_t depth;
    size_t passed_depth; /* of the element that is being passed over, or 0 */
} XmlReader;

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void on_start(void *context, const char *name, const char **attributes) {
    XmlReader *reader = context;
    if (++reader->depth > MAX_DEPTH)
        XML_StopParser(reader->parser, XML_FALSE);
    if (!reader->passed_depth &&
        !reader->handler->start(reader->handler->context, without_prefix(name),
                                (XmlAttributes){.attributes = attributes}))
        reader->passed_depth = reader->depth;
}

static void on_end(void *context, const char *name) {
    XmlReader *reader = context;
    if (!reader->passed_depth && reader->handler->end)
        reader->handler->end(reader->handler->context, without_prefix(name));
    if (reader->passed_depth == reader->depth--)
        reader->passed_depth = 0;
}

static void on_text(void *context, const char *chars, int length) {
    const XmlReader *reader = context;
    Text *text = reader->handler->text;
    if (!text || reader->passed_depth)
        return;
    text->chars = arena_reserve(text->arena, text->chars, text->length + (size_t)length + 1, 1);
    memcpy(text->chars + text->length, chars, (size_t)length);
    text->length += (size_t)length;
    text->chars[text->length] = '\0';
}

/* An entity could name another file, or expand without end. No spreadsheet writes one. */
static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system_id, const char *public_id,
                      const char *notation) {
    (void)name, (void)is_parameter, (void)value, (void)length, (void)base;
    (void)system_id, (void)public_id, (void)notation;
    XML_StopParser(((XmlReader *)context)->parser, XML_FALSE);
}

static bool parse(Bytes bytes, XmlReader *reader) {
    enum { CHUNK_BYTES = 1 << 20 };
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetEntityDeclHandler(reader->parser, on_entity);
    for (; bytes.size > CHUNK_BYTES; bytes.bytes += CHUNK_BYTES, bytes.size -= CHUNK_BYTES)
        if (XML_Parse(reader->parser, bytes.bytes, CHUNK_BYTES, XML_FALSE) != XML_STATUS_OK)
            return false;
    return XML_Parse(reader->parser, bytes.bytes, (int)bytes.size, XML_TRUE) == XML_STATUS_OK;
}

bool xml_part_read(Archive *archive, const char *member, const XmlHandler *handler, Error *error) {
    const char *found = NULL;
    for (size_t i = 0; i < archive->members.count && !found; i++)
        if (text_equal_any_case(archive->members.items[i], member))
            found = archive->members.items[i];
    if (!found) {
        error_in(error, archive->path, "this workbook is damaged: it lacks its part %s", member);
        return error_hint(error, "open it in a spreadsheet and save it again");
    }
    Arena scratch = {0};
    Bytes bytes;
    XmlReader reader = {.parser = XML_ParserCreate(NULL), .handler = handler};
    bool ok = archive_unpack(archive, found, &scratch, &bytes, error);
    if (ok && !parse(bytes, &reader)) {
        error_in(error, archive->path,
                 "this workbook is damaged: its part %s is not plain XML (%s)", member,
                 XML_ErrorString(XML_GetErrorCode(reader.parser)));
        ok = error_hint(error, "open it in a spreadsheet and save it again");
    }
    XML_ParserFree(reader.parser);
    arena_clear(&scratch);
    return ok;
}

const char *xml_attribute(XmlAttributes attributes, const char *name) {
    for (const char **pair = attributes.attributes; *pair; pair += 2)
        if (text_equal(without_prefix(pair[0]), name) && strncmp(pair[0], "xmlns", 5) != 0)
            return pair[1];
    return "";
}

bool xml_attribute_is_true(XmlAttributes attributes, const char *name) {
    const char *value = xml_attribute(attributes, name);
    return text_equal(value, "1") || text_equal(value, "true");
}

size_t xml_attribute_count(XmlAttributes attributes, const char *name, size_t fallback) {
    double number = 0;
    if (!text_to_number(xml_attribute(attributes, name), &number) || number < 0)
        return fallback;
    return (size_t)fmin(number, UINT32_MAX);
}

void xml_text_clear(Text *text) {
    text->length = 0;
    text->chars[0] = '\0';
}

void xml_text_raise_digits(Text *text, size_t start) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    Arena scratch = {0};
    const char *run = text_copy(&scratch, text->chars + start);
    text->length = start;
    for (; *run; run++) {
        if (*run >= '0' && *run <= '9')
            text_add(text, "%s", raised[*run - '0']);
        else
            text_add(text, "%c", *run);
    }
    arena_clear(&scratch);
}
