#include "vis/imaxes/mark_style.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HEX_DIGITS = 6, DISTINCT_COLOURS = 8 };

/* Returns how many there are, or NOT_FOUND if one is bad. It stores no more than a column can have
 * categories; check_colour refuses a longer list. */
static size_t read_colours(const Settings *settings, Colour *colours, Error *error) {
    size_t count = 0;
    for (const char *at = settings_text(settings, "colours"); *at; count++) {
        size_t length = strcspn(at, "\n");
        const char *digits = at + (*at == '#');
        if (strspn(digits, "0123456789abcdefABCDEF") != HEX_DIGITS ||
            digits + HEX_DIGITS != at + length) {
            error_set(error, "`%.*s` is not a colour", (int)length, at);
            error_hint(error, "write six hexadecimal digits, as in `colours: [CC79A7, F0E442]`");
            error_name_setting(error, "colours");
            return NOT_FOUND;
        }
        if (count < MAX_BINS)
            colours[count] = rgb((uint32_t)strtoul(digits, NULL, 16));
        at += length + (at[length] == '\n');
    }
    return count;
}

static bool check_colour(const Settings *settings, const DataTable *table, size_t given,
                         Error *error) {
    const char *name = settings_text(settings, "colour");
    size_t column = 0;
    if (*name && !column_find(table, name, "colour", &column, error))
        return false;
    size_t levels = *name ? table->columns[column].levels.count : 0;
    if (given ? given == levels : levels <= DISTINCT_COLOURS)
        return true;
    error_set(error, "`colour` has %zu categories, and there are %zu colours", levels,
              given ? given : DISTINCT_COLOURS);
    error_hint(error, "list one in `colours` for each category; for numbers, set `palette`");
    return error_name_setting(error, given ? "colours" : "colour");
}

bool imaxes_mark_style_check(const Settings *settings, const DataTable *table, Error *error) {
    Colour colours[MAX_BINS];
    size_t given = read_colours(settings, colours, error);
    if (given == NOT_FOUND || !table)
        return given != NOT_FOUND;
    const char *size = settings_text(settings, "size");
    size_t column = 0;
    if (*size && !column_find(table, size, "size", &column, error))
        return false;
    if (*size && table->columns[column].levels.count > 0) {
        error_set(error, "`%s` holds categories, and `size` needs numbers", size);
        error_hint(error, "bind it to `colour` instead");
        return error_name_setting(error, "size");
    }
    return check_colour(settings, table, given, error);
}

/* The number of rows, in units of the 200 that suit a plot of the usual size. */
static float crowding(float rows) {
    return fmaxf(rows / 200, 0.15F);
}

float imaxes_mark_opacity(const ImaxesMarkStyle *style, float rows, bool of_lines) {
    float automatic =
        of_lines ? 0.3F * powf(crowding(rows), -0.6F) : 0.85F * powf(crowding(rows), -0.15F);
    return style->opacity > 0 ? style->opacity : fminf(automatic, 0.9F);
}

ImaxesMarkStyle imaxes_mark_style_of(const Settings *settings, const ImaxesBindings *bindings,
                                     const ImaxesTable *table) {
    size_t colour = bindings->columns[BINDING_COLOUR];
    size_t size = bindings->columns[BINDING_SIZE];
    float point_m = (float)settings_number(settings, "point_m");
    float automatic_point_m = 0.0048F * powf(fmaxf(crowding((float)table->rows), 1), -0.15F);
    ImaxesMarkStyle style = {.colour = colour != NOT_FOUND ? &table->columns[colour] : NULL,
                             .size = size != NOT_FOUND ? &table->columns[size] : NULL,
                             .palette = (Palette)settings_number(settings, "palette"),
                             .opacity = (float)settings_number(settings, "opacity")};
    MarkStyleBlock *block = &style.block;
    *block =
        (MarkStyleBlock){.first_colour_share = style.colour ? (int32_t)(colour * table->rows) : -1,
                         .first_size_share = style.size ? (int32_t)(size * table->rows) : -1,
                         .colour_count = MAX_BINS,
                         .point_m = point_m > 0 ? point_m : automatic_point_m,
                         .line_m = 0.0009F,
                         .plain = rgb(IMAXES_MARK_COLOUR),
                         .missing = rgb(IMAXES_MISSING_COLOUR)};
    size_t levels = style.colour ? style.colour->data->levels.count : 0;
    for (size_t i = 0; i < MAX_BINS; i++)
        block->colours[i] =
            levels ? palette_category(i) : palette_at(style.palette, (float)i / (MAX_BINS - 1));
    if (levels > 0) {
        if (text_equal(style.colour->data->name, settings_text(settings, "colour")))
            read_colours(settings, block->colours, &(Error){0});
        block->colour_count = (int32_t)levels;
        block->categorical = 1;
    }
    return style;
}
