#include "app/displays/display.h"

#include <math.h>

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

View monitor_view(Pose head, int width, int height) {
    /* Just enough for an upright map 1 m tall with the question above it. */
    static const float least_half_height = 0.68F;
    static const float least_half_width = 0.8F;
    static const float centre = -0.02F;
    float aspect = (float)width / (float)height;
    float half = fmaxf(least_half_height, least_half_width / aspect);
    return (View){head, -half * aspect, half * aspect, centre - half, centre + half, width, height};
}
