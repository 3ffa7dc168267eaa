#include "vis/imaxes/layout_entry.h"

#include <math.h>
#include <string.h>

static const double furthest_m = 50;

/* Reads `word` and its numbers if they come next, and returns the rest. Returns NULL if the numbers
 * are bad, or if `text` is NULL. */
static const char *scan_clause(const char *text, const char *word, double *numbers, size_t count) {
    if (!text)
        return NULL;
    text += strspn(text, " ");
    if (strncmp(text, word, strlen(word)) != 0)
        return text;
    text += strlen(word);
    for (size_t i = 0; i < count && text; i++)
        text = *text == ' ' ? text_scan_number(text + strspn(text, " "), &numbers[i]) : NULL;
    return text;
}

static double length_of(const double vector[3]) {
    return hypot(hypot(vector[0], vector[1]), vector[2]);
}

static Vec3 vector_of(const double numbers[3]) {
    return xyz((float)numbers[0], (float)numbers[1], (float)numbers[2]);
}

bool imaxes_layout_entry_read(const char *text, Arena *arena, ImaxesLayoutEntry *out_entry,
                              Error *error) {
    ImaxesLayoutEntry entry = {.column = "", .bounds = {-INFINITY, INFINITY, -INFINITY, INFINITY}};
    double start[3] = {0};
    double direction[3] = {0, 1, 0};
    const char *rest = NULL;
    for (const char *at = text; (at = strstr(at, " at ")) != NULL; at++)
        rest = at; /* the last, as a column's name may have one too */
    if (rest)
        entry.column = text_trim(text_format(arena, "%.*s", (int)(rest - text), text));
    rest = scan_clause(rest, "at", start, 3);
    rest = scan_clause(rest, "along", direction, 3);
    rest = scan_clause(rest, "filter", entry.bounds + FILTER_LOW, 2);
    rest = scan_clause(rest, "scale", entry.bounds + SCALE_LOW, 2);
    const char *fault = NULL;
    if (!rest || *rest)
        fault = "cannot be read";
    else if (length_of(start) > furthest_m)
        fault = "is more than 50 m away";
    else if (!range_holds((Range){1e-6, 1e6}, length_of(direction)))
        fault = "has no direction";
    else if (entry.bounds[FILTER_LOW] > entry.bounds[FILTER_HIGH] ||
             entry.bounds[SCALE_LOW] >= entry.bounds[SCALE_HIGH])
        fault = "has a range that does not run upwards";
    if (fault) {
        error_set(error, "in `layout`, the axis `%s` %s", text, fault);
        return error_hint_about_setting(
            error, "layout",
            "write `parallel`, `matrix`, or a list of `COLUMN at X Y Z`, each with any of "
            "`along X Y Z`, `filter LOW HIGH` and `scale LOW HIGH` in this order");
    }
    entry.start = vector_of(start);
    entry.direction = glms_vec3_normalize(vector_of(direction));
    *out_entry = entry;
    return true;
}

size_t imaxes_layout_entry_position(const ImaxesLayoutEntry *entry, size_t count) {
    double number = 0;
    const char *rest = scan_clause(entry->column, "column", &number, 1);
    return rest && !*rest && number >= 1 && number <= (double)count && number == floor(number)
               ? (size_t)number - 1
               : NOT_FOUND;
}

void imaxes_layout_entry_add_name(Text *yaml, const char *name) {
    for (const char *c = name; *c; c++) {
        if ((unsigned char)*c < ' ')
            text_add(yaml, "\\x%02X", (unsigned)*c);
        else
            text_add(yaml, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    }
}
