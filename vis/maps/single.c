/* One map that keeps its form however it is held. The defaults are those of Yang et al. 2020,
 * section 3.2. */
#include "vis/maps/maps.h"

#include "technique/class_settings.h"
#include "vis/maps/exhibit.h"

#include <gsl/gsl_sort.h>
#include <string.h>

#define DISTANCE                                                                                   \
    { "distance_m", SETTING_NUMBER, "0.6", {0.2, 10}, NULL }

static const SettingSpec tilted[] = {
    DISTANCE, {"tilt_deg", SETTING_NUMBER, "45", {0, 90}, NULL}, {0}};
static const SettingSpec level[] = {DISTANCE, {0}};
static const SettingSpec colouring[] = {{"coloured", SETTING_FLAG, "true", {0, 0}, NULL}, {0}};

static MapModel *show_classed(Exhibit *exhibit, const Settings *settings, const Stimulus *stimulus,
                              Pose anchor, MapForm form) {
    exhibit_start(exhibit, settings, stimulus, anchor);
    MapModel *map =
        exhibit_add(exhibit, "map", form, 0, (float)settings_number(settings, "tilt_deg"));
    Classification kind = (Classification)settings_number(settings, "classes");
    size_t count = stimulus->dataset->areas.count;
    if (kind == CLASSES_NONE || count == 0)
        return map;
    Arena scratch = {0};
    double *sorted = memcpy(ARENA_NEW(&scratch, double, count), stimulus_areas(stimulus).values,
                            count * sizeof *sorted);
    gsl_sort(sorted, 1, count);
    map->classes =
        classes_make(kind, (size_t)settings_number(settings, "class_count"), sorted, count);
    arena_clear(&scratch);
    return map;
}

static void show_choropleth(void *self, const Settings *settings, const Stimulus *stimulus,
                            Pose anchor) {
    show_classed(self, settings, stimulus, anchor, FORM_CHOROPLETH);
}

static void show_prism(void *self, const Settings *settings, const Stimulus *stimulus,
                       Pose anchor) {
    show_classed(self, settings, stimulus, anchor, FORM_PRISM)->coloured =
        settings_flag(settings, "coloured");
}

static void show_bars(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    exhibit_start(self, settings, stimulus, anchor);
    exhibit_add(self, "map", FORM_BARS, 0, 90)->coloured = settings_flag(settings, "coloured");
}

const Vis choropleth_vis = {
    .schema = {.name = "choropleth",
               .specs = {map_settings, tilted, class_settings},
               .dataset_kind = "areas"},
    .pointable = "areas",

    .show = show_choropleth,
    .update = exhibit_update,
    .state = exhibit_state,
    .restore = exhibit_restore,
    EXHIBIT_METHODS,
};

const Vis prism_vis = {
    .schema = {.name = "prism",
               .specs = {map_settings, tilted, height_settings, colouring, class_settings},
               .dataset_kind = "areas"},
    .pointable = "areas",

    .show = show_prism,
    .update = exhibit_update,
    .state = exhibit_state,
    .restore = exhibit_restore,
    EXHIBIT_METHODS,
};

const Vis bars_vis = {
    .schema = {.name = "bars",
               .specs = {map_settings, level, height_settings, chart_settings, colouring},
               .dataset_kind = "areas"},
    .pointable = "areas",

    .show = show_bars,
    .update = exhibit_update,
    .state = exhibit_state,
    .restore = exhibit_restore,
    EXHIBIT_METHODS,
};
