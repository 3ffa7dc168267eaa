#include "base/error.h"

#include "base/utf8.h"

bool error_at_v(Error *error, Place place, const char *format, va_list arguments) {
    *error = (Error){0};
    if (place.file && place.column)
        snprintf(error->where, sizeof error->where, "%s:%zu:%zu", place.file, place.line,
                 place.column);
    else if (place.file && place.line)
        snprintf(error->where, sizeof error->where, "%s:%zu", place.file, place.line);
    else if (place.file)
        snprintf(error->where, sizeof error->where, "%s", place.file);
    vsnprintf(error->cause, sizeof error->cause, format, arguments);
    utf8_drop_broken_end(error->cause);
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
    vsnprintf(error->hint, sizeof error->hint, format, arguments);
    va_end(arguments);
    utf8_drop_broken_end(error->hint);
    return false;
}

bool error_advise(Error *error, const char *setting, const char *hint) {
    error_hint(error, "%s", hint);
    return error_blame(error, setting);
}

bool error_blame(Error *error, const char *setting) {
    error->setting = setting;
    return false;
}

void error_print(const Error *error, FILE *stream) {
    fprintf(stream, "%s: %s\n", error->where[0] ? error->where : "vistrial", error->cause);
    if (error->hint[0])
        fprintf(stream, "  hint: %s\n", error->hint);
}
