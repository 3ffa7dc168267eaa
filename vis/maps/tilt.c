/* Tilt Map (Yang et al. 2020, section 4): one map whose form follows from its tilt. */
#include "vis/maps/maps.h"

#include "vis/maps/exhibit.h"

/* The paper gives the stages' angles only in a figure; docs/techniques/tilt-map.md says why these
 * were chosen. */
static const SettingSpec tilt_settings[] = {
    {"distance_m", SETTING_NUMBER, "0.6", {0.2, 10}, NULL},
    {"tilt_deg", SETTING_NUMBER, "0", {0, 90}, NULL},
    {"rise_deg", SETTING_RANGE, "10-40", {0, 90}, NULL},
    {"shrink_deg", SETTING_RANGE, "50-62", {0, 90}, NULL},
    {"slide_deg", SETTING_RANGE, "66-84", {0, 90}, NULL},
    {"handle", SETTING_FLAG, "false", {0, 0}, NULL},
    {0},
};

static bool check(const Settings *settings, Error *error) {
    static const char *const stages[] = {"rise_deg", "shrink_deg", "slide_deg"};
    for (size_t i = 1; i < COUNT_OF(stages); i++) {
        if (settings_range(settings, stages[i]).low >= settings_range(settings, stages[i - 1]).high)
            continue;
        error_set(error, "`%s` (%s) starts before `%s` (%s) has ended", stages[i],
                  settings_text(settings, stages[i]), stages[i - 1],
                  settings_text(settings, stages[i - 1]));
        error_hint(error, "prisms rise, then shrink, then slide; give each its own angles");
        return error_blame(error, stages[i]);
    }
    return true;
}

/* The last hundredth of a degree counts as done, so that rounding cannot keep a stage from ending.
 */
static float progress(const Settings *settings, const char *stage, float tilt_deg) {
    Range range = settings_range(settings, stage);
    if (tilt_deg < range.low + 0.01)
        return 0;
    return tilt_deg > range.high - 0.01
               ? 1
               : (float)((tilt_deg - range.low) / (range.high - range.low));
}

static void morph(Exhibit *exhibit) {
    MapModel *map = &exhibit->maps[0];
    float tilt_deg = map_tilt_deg(map->pose);
    MapForm form = {progress(&exhibit->settings, "rise_deg", tilt_deg),
                    progress(&exhibit->settings, "shrink_deg", tilt_deg),
                    glm_smooth(progress(&exhibit->settings, "slide_deg", tilt_deg))};
    /* Bars are ordered as they leave their places, and only then: no change of order can be seen.
     */
    if (map->form.slide == 0 && form.slide > 0)
        exhibit_order_bars(exhibit, map);
    map->form = form;
}

static void show(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    exhibit_start(self, settings, stimulus, anchor);
    MapModel *map =
        exhibit_add(self, "map", FORM_BARS, 0, (float)settings_number(settings, "tilt_deg"));
    map->handle = settings_flag(settings, "handle");
    morph(self);
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    exhibit_update(self, input, output);
    morph(self);
}

/* The stages are (a) to (g) of the paper's figure 8. */
static void state(const void *self, VisState *out_state) {
    static const char *const stages[] = {"choropleth",  "rising",  "prism", "shrinking",
                                         "bars-on-map", "sliding", "bars"};
    MapForm form = ((const Exhibit *)self)->maps[0].form;
    int stage = (form.rise > 0) + (form.rise == 1) + (form.shrink > 0) + (form.shrink == 1) +
                (form.slide > 0) + (form.slide == 1);
    exhibit_state(self, out_state);
    vis_state_add(out_state, (VisScalar){"stage", stage + 1, stages[stage]});
}

/* The second pass brings back the logged order, which morphing may have replaced by its own. */
static void restore(void *self, const VisState *logged) {
    exhibit_restore(self, logged);
    morph(self);
    exhibit_restore(self, logged);
}

const Vis tilt_vis = {
    .schema = {.name = "tilt",
               .specs = {map_settings, tilt_settings, height_settings, chart_settings},
               .check = check,
               .dataset_kind = "areas"},
    .pointable = "areas",

    .show = show,
    .update = update,
    .state = state,
    .restore = restore,
    EXHIBIT_METHODS,
};
