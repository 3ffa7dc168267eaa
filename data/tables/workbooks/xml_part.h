/* Reads one XML file of a workbook, element by element. Names come without their prefix. */
#pragma once

#include "data/archive.h"

typedef struct {
    const char **attributes; /* names and values in turn */
} XmlAttributes;

typedef struct {
    void *context;
    /* Returns false to pass over all that is inside the element; `end` is then not called. */
    bool (*start)(void *context, const char *name, XmlAttributes attributes);
    void (*end)(void *context, const char *name); /* optional */
    Text *text; /* if there is one, the text between the tags is added to it */
} XmlHandler;

/* Fails if the workbook has no such file. */
bool xml_part_read(Archive *archive, const char *member, const XmlHandler *handler, Error *error);

/* Empty if there is none. */
const char *xml_attribute(XmlAttributes attributes, const char *name);
bool xml_attribute_is_true(XmlAttributes attributes, const char *name);
/* A whole number, or `fallback` if the attribute is absent or is not one. */
size_t xml_attribute_count(XmlAttributes attributes, const char *name, size_t fallback);

void xml_text_clear(Text *text);

/* Turns the digits from `start` on into superscript characters. The mark of a footnote then cannot
 * become a digit of the number before it. */
void xml_text_raise_digits(Text *text, size_t start);
