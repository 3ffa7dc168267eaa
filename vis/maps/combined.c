/* The two usual ways to combine a choropleth, a prism map and a bar chart, which Tilt Map is
 * compared with (Yang et al. 2020, section 5). */
#include "vis/maps/maps.h"

#include "vis/maps/exhibit.h"

#include <assert.h>

static const SettingSpec side_by_side_settings[] = {
    {"distance_m", SETTING_NUMBER, "0.9", {0.2, 10}, NULL},
    {"prism_tilt_deg", SETTING_NUMBER, "75", {0, 90}, NULL},
    {"spacing_deg", SETTING_NUMBER, "80", {10, 120}, NULL},
    {0},
};

static const SettingSpec toggle_settings[] = {
    {"distance_m", SETTING_NUMBER, "0.6", {0.2, 10}, NULL},
    {"prism_tilt_deg", SETTING_NUMBER, "45", {0, 90}, NULL},
    {"start", SETTING_CHOICE, "choropleth", {0, 0}, "choropleth prism bars"},
    {0},
};

static void add_views(Exhibit *exhibit, float spacing_deg) {
    exhibit_add(exhibit, "choropleth", FORM_CHOROPLETH, -spacing_deg, 0);
    exhibit_add(exhibit, "prism", FORM_PRISM, 0,
                (float)settings_number(&exhibit->settings, "prism_tilt_deg"));
    exhibit_add(exhibit, "bars", FORM_BARS, spacing_deg, 90);
}

static void show_side_by_side(void *self, const Settings *settings, const Stimulus *stimulus,
                              Pose anchor) {
    exhibit_start(self, settings, stimulus, anchor);
    add_views(self, (float)settings_number(settings, "spacing_deg"));
}

static void show_toggle(void *self, const Settings *settings, const Stimulus *stimulus,
                        Pose anchor) {
    Exhibit *exhibit = self;
    exhibit_start(exhibit, settings, stimulus, anchor);
    add_views(exhibit, 0);
    exhibit->first_shown = (size_t)settings_number(settings, "start");
    exhibit->shown_count = 1;
}

static void cycle(Exhibit *exhibit, size_t stride) {
    assert(exhibit->count > 0);
    exhibit->first_shown = (exhibit->first_shown + stride) % exhibit->count;
    grab_relatch(&exhibit->grab);
    exhibit->pointer.map = NULL;
    const MapModel *shown = &exhibit->maps[exhibit->first_shown];
    if (shown->chart)
        exhibit_order_bars(exhibit, shown);
}

/* The three move as one body, each at its own tilt. */
static void update_toggle(void *self, const InputFrame *input, OutputFrame *output) {
    Exhibit *exhibit = self;
    const MapModel *shown = &exhibit->maps[exhibit->first_shown];
    Pose before = shown->pose;
    exhibit_update(exhibit, input, output);
    Pose move = pose_compose(shown->pose, pose_inverse(before));
    bool moved =
        grab_holds(&exhibit->grab, 0) || !glms_vec3_eqv(before.position, shown->pose.position);
    for (MapModel *map = exhibit->maps; moved && map < exhibit->maps + exhibit->count; map++)
        if (map != shown)
            map->pose = (Pose){shown->pose.position, pose_compose(move, map->pose).orientation};
    for (const Press *press = input->presses; press < input->presses + input->press_count;
         press++) {
        if ((press->kind != PRESS_LEFT && press->kind != PRESS_RIGHT) || press->value != 0)
            continue; /* a held stick does not spin through the views */
        cycle(exhibit, press->kind == PRESS_RIGHT ? 1 : exhibit->count - 1);
        output->vibration[press->hand] = 0.3F;
    }
}

const Vis side_by_side_vis = {
    .schema = {.name = "side-by-side",
               .specs = {map_settings, side_by_side_settings, height_settings, chart_settings},
               .dataset_kind = "areas"},
    .pointable = "areas",

    .show = show_side_by_side,
    .update = exhibit_update,
    .state = exhibit_state,
    .restore = exhibit_restore,
    EXHIBIT_METHODS,
    .surrounds = true,
};

const Vis toggle_vis = {
    .schema = {.name = "toggle",
               .specs = {map_settings, toggle_settings, height_settings, chart_settings},
               .dataset_kind = "areas"},
    .pointable = "areas",

    .show = show_toggle,
    .update = update_toggle,
    .state = exhibit_state,
    .restore = exhibit_restore,
    EXHIBIT_METHODS,
    .sideways = "Change view",
};
