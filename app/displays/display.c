#include "app/displays/display.h"

DisplayDevice *display_create(const char *name, const char *title, Fonts *fonts, Error *error) {
    static const struct {
        const char *name;
        DisplayDevice *(*create)(const char *title, Fonts *fonts, Error *error);
    } displays[] = {{"xr", xr_display_create}, {"desktop", desktop_display_create}};
    for (size_t i = 0; i < COUNT_OF(displays); i++)
        if (!name || text_equal(name, displays[i].name))
            return displays[i].create(title, fonts, error);
    error_set(error, "there is no display `%s`", name);
    return NULL;
}
