#include "vis/wedges/lectern.h"

static const float snap_m = 0.035F;

Pose lectern_from_anchor(void) {
    return pose_at(xyz(0, -0.66F, -0.88F), 0, -54);
}

Pose lectern_pose(const Grove *grove) {
    return pose_compose(grove->anchor, lectern_from_anchor());
}

bool lectern_switch(const Grove *grove, GroveSwitch which, Box *out_box) {
    *out_box = box_around(0.217F * ((float)which - 1), -0.207F, 0.206F, 0.052F);
    return which == SWITCH_AWAY || !grove->switches[SWITCH_AWAY];
}

static SiteChart wanted(const Settings *settings) {
    SiteChart chart = {(int)settings_number(settings, "context"),
                       .columns = {(SiteColumn)settings_number(settings, "x"),
                                   (SiteColumn)settings_number(settings, "y")}};
    if (chart.kind == CONTEXT_MAP) {
        chart.columns[0] = SITE_MAP_X;
        chart.columns[1] = SITE_MAP_Y;
    } else if (chart.kind == CONTEXT_TIMELINE) {
        chart.columns[0] = chart.columns[1] = SITE_YEAR;
    }
    return chart;
}

bool site_chart_fits(const Settings *settings, const Forest *forest, Error *error) {
    SiteChart chart = wanted(settings);
    for (size_t i = 0; i < forest->site_count; i++)
        if (!isnan(forest->site[chart.columns[0]][i] + forest->site[chart.columns[1]][i]))
            return true;
    error_set(error, "no site has the values that this %s needs",
              settings_text(settings, "context"));
    error_hint(error, "the year is INVYR in `plots`, and the elevation ELEV");
    return error_blame(error, "context");
}

static Range padded_range(const double *values, size_t count) {
    Range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        range = (Range){fmin(range.low, values[i]), fmax(range.high, values[i])};
    double padding = fmax(0.05 * (range.high - range.low), range.high > range.low ? 0 : 1);
    return (Range){range.low - padding, range.high + padding};
}

float site_chart_along(const SiteChart *chart, size_t axis, double value) {
    Range range = chart->ranges[axis];
    float share = (float)((value - range.low) / (range.high - range.low));
    return axis == 0 ? glm_lerp(chart->field.left, chart->field.right, share)
                     : glm_lerp(chart->field.bottom, chart->field.top, share);
}

/* The sites of one year are stacked above it. */
static void stack_years(SiteChart *chart, const Forest *forest) {
    enum { YEARS = 10001 };
    uint16_t stacked[YEARS] = {0};
    float most = 1;
    for (size_t i = 0; i < forest->site_count; i++) {
        double year = forest->site[SITE_YEAR][i];
        chart->places[i].y = isnan(year) ? NAN : (float)++stacked[(size_t)year];
        most = fmaxf(most, chart->places[i].y);
    }
    chart->ranges[1] = (Range){0, fmaxf(most + 1, 12)};
    for (size_t i = 0; i < forest->site_count; i++)
        chart->places[i].y = site_chart_along(chart, 1, chart->places[i].y);
}

void site_chart_lay_out(SiteChart *chart, const Grove *grove, const Settings *settings,
                        Arena *arena) {
    const Forest *forest = &grove->forest;
    SiteChart next = wanted(settings);
    next.dataset = grove->stimulus->dataset;
    if (next.dataset == chart->dataset && next.kind == chart->kind &&
        next.columns[0] == chart->columns[0] && next.columns[1] == chart->columns[1])
        return;
    next.revision = chart->revision + 1;
    next.places = arena_reserve(arena, chart->places, forest->site_count, sizeof(vec2s));
    next.field = LECTERN_CHART;
    next.ranges[0] = (Range){-0.5, 0.5};
    next.ranges[1] = (Range){-FOREST_MAP_HEIGHT / 2, FOREST_MAP_HEIGHT / 2};
    if (next.kind != CONTEXT_MAP) {
        next.field =
            (Box){next.field.left + (next.kind == CONTEXT_PLOT ? 0.075F : 0.02F),
                  next.field.bottom + 0.062F, next.field.right - 0.02F, next.field.top - 0.05F};
        for (size_t axis = 0; axis < 2; axis++)
            next.ranges[axis] = padded_range(forest->site[next.columns[axis]], forest->site_count);
    }
    for (size_t i = 0; i < forest->site_count; i++)
        for (size_t axis = 0; axis < 2; axis++)
            next.places[i].raw[axis] =
                site_chart_along(&next, axis, forest->site[next.columns[axis]][i]);
    if (next.kind == CONTEXT_TIMELINE)
        stack_years(&next, forest);
    *chart = next;
}

size_t site_chart_snap(const SiteChart *chart, const Grove *grove, vec2s point) {
    size_t nearest = NOT_FOUND;
    float least = snap_m * snap_m;
    for (size_t i = 0; i < grove->forest.site_count; i++) {
        float squared = glms_vec2_distance2(chart->places[i], point);
        if (squared < least) {
            least = squared;
            nearest = i;
        }
    }
    return nearest;
}

Vec3 site_chart_point(const SiteChart *chart, const Grove *grove, size_t site) {
    vec2s place = chart->places[site];
    bool placed = !isnan(place.x + place.y);
    return pose_point(lectern_pose(grove),
                      placed ? xyz(place.x, place.y, 0) : xyz(0, LECTERN_BOX.top, 0));
}

float site_chart_bearing(const SiteChart *chart, const Grove *grove, size_t site) {
    return bearing_towards(
        pose_point(pose_inverse(grove->anchor), site_chart_point(chart, grove, site)));
}
