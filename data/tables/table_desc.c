#include "data/tables/table_desc.h"

#include <stdarg.h>

static void add_line(TableNotes notes, const char *start, const char *path, const char *text) {
    const char *line = text_format(notes.arena, "%s%s: %s", start, path_file_name(path), text);
    if (names_find(*notes.lines, line) == NOT_FOUND)
        names_add(notes.lines, notes.arena, line);
}

void table_note(TableNotes notes, const char *path, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (notes.lines)
        add_line(notes, "", path, text_format_v(notes.arena, format, arguments));
    va_end(arguments);
}

void table_warn(TableNotes notes, const char *path, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (notes.lines)
        add_line(notes, TABLE_WARNING, path, text_format_v(notes.arena, format, arguments));
    va_end(arguments);
}
