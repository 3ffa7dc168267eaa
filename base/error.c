#include "base/error.h"

bool error_at_v(Error *error, Place place, const char *format, va_list arguments) {
    /* The arguments may point into `*error`, so it is replaced only at the end. */
    Error made = {0};
    if (place.file && place.column)
        shorten_format(made.where, sizeof made.where, "%s:%zu:%zu", place.file, place.line,
                       place.column);
    else if (place.file && place.line)
        shorten_format(made.where, sizeof made.where, "%s:%zu", place.file, place.line);
    else if (place.file)
        shorten_format(made.where, sizeof made.where, "%s", place.file);
    shorten_format_v(made.cause, sizeof made.cause, format, arguments);
    *error = made;
    return false;
}

bool error_set(Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error_at_v(error, (Place){0}, format, arguments);
    va_end(arguments);
    return false;
}

bool error_in(Error *error, const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error_at_v(error, (Place){.file = file}, format, arguments);
    va_end(arguments);
    return false;
}

bool error_at(Error *error, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error_at_v(error, place, format, arguments);
    va_end(arguments);
    return false;
}

bool error_hint(Error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    shorten_format_v(error->hint, sizeof error->hint, format, arguments);
    va_end(arguments);
    return false;
}

bool error_hint_about_setting(Error *error, const char *setting, const char *hint) {
    error_hint(error, "%s", hint);
    return error_name_setting(error, setting);
}

bool error_name_setting(Error *error, const char *setting) {
    error->setting = setting;
    return false;
}

void error_print(const Error *error, FILE *stream) {
    fprintf(stream, "%s: %s\n", error->where[0] ? error->where : "vistrial", error->cause);
    if (error->hint[0])
        fprintf(stream, "  hint: %s\n", error->hint);
}
