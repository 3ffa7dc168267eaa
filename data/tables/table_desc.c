#include "data/tables/table_desc.h"

#include <stdarg.h>

enum { RECENT_LINES = 100 };

static void add_line(TableNotes notes, const char *start, const char *path, const char *text) {
    const char *line = text_format(notes.arena, "%s%s: %s", start, path_file_name(path), text);
    /* Searching them all would take long in a table with a note for each of thousands of columns.
     */
    Names recent = *notes.lines;
    if (recent.count > RECENT_LINES)
        recent =
            (Names){.items = recent.items + recent.count - RECENT_LINES, .count = RECENT_LINES};
    if (names_find(recent, line) == NOT_FOUND)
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
