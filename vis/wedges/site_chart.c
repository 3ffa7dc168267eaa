#include "vis/wedges/site_chart.h"

#include <assert.h>

static const float snap_m = 0.035F;

static SiteChart kind_and_columns(const Settings *settings) {
    SiteChart chart = {.kind = (SiteChartKind)settings_number(settings, "context"),
                       .columns = {(SiteColumn)settings_number(settings, "x"),
                                   (SiteColumn)settings_number(settings, "y")}};
    if (chart.kind == SITE_CHART_MAP) {
        chart.columns[0] = SITE_MAP_X;
        chart.columns[1] = SITE_MAP_Y;
    } else if (chart.kind == SITE_CHART_TIMELINE) {
        chart.columns[0] = chart.columns[1] = SITE_YEAR;
    }
    return chart;
}

bool site_chart_fits(const Settings *settings, const Forest *forest, Error *error) {
    SiteChart chart = kind_and_columns(settings);
    for (size_t i = 0; i < forest->site_count; i++)
        if (!isnan(forest->site[chart.columns[0]][i] + forest->site[chart.columns[1]][i]))
            return true;
    error_set(error, "no site has the values that this %s needs",
              settings_text(settings, "context"));
    error_hint(error, "the year is INVYR in `plots`, and the elevation ELEV");
    return error_name_setting(error, "context");
}

static Range padded_range(const double *values, size_t count) {
    Range range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++)
        range = (Range){fmin(range.low, values[i]), fmax(range.high, values[i])};
    double padding = fmax(0.05 * (range.high - range.low), range.high > range.low ? 0 : 1);
    return (Range){range.low - padding, range.high + padding};
}

/* Where a value lies along an axis, in the table's plane. */
static float place_along(const SiteChart *chart, size_t axis, double value) {
    Range range = chart->ranges[axis];
    float share = (float)((value - range.low) / (range.high - range.low));
    return axis == 0 ? glm_lerp(chart->field.left, chart->field.right, share)
                     : glm_lerp(chart->field.bottom, chart->field.top, share);
}

/* The sites of one year are stacked above it. */
static void stack_years(SiteChart *chart, const Forest *forest) {
    uint32_t stacked[FOREST_LAST_YEAR + 1] = {0};
    float tallest_stack = 1;
    for (size_t i = 0; i < forest->site_count; i++) {
        double year = forest->site[SITE_YEAR][i];
        assert(isnan(year) || (year >= 0 && year <= FOREST_LAST_YEAR));
        chart->places[i].y = isnan(year) ? NAN : (float)++stacked[(size_t)year];
        tallest_stack = fmaxf(tallest_stack, chart->places[i].y);
    }
    chart->ranges[1] = (Range){0, fmaxf(tallest_stack + 1, 12)};
    for (size_t i = 0; i < forest->site_count; i++)
        chart->places[i].y = place_along(chart, 1, chart->places[i].y);
}

void site_chart_lay_out(SiteChart *chart, const WorldSet *worlds, const Settings *settings,
                        Arena *arena) {
    const Forest *forest = &worlds->forest;
    SiteChart next = kind_and_columns(settings);
    next.dataset = worlds->stimulus->dataset;
    if (next.dataset == chart->dataset && next.kind == chart->kind &&
        next.columns[0] == chart->columns[0] && next.columns[1] == chart->columns[1])
        return;
    next.revision = chart->revision + 1;
    next.places = arena_reserve(arena, chart->places, forest->site_count, sizeof(vec2s));
    next.field = SITE_TABLE_CHART;
    next.map = chart->map;
    next.ranges[0] = (Range){-0.5, 0.5};
    next.ranges[1] = (Range){-FOREST_MAP_HEIGHT / 2, FOREST_MAP_HEIGHT / 2};
    if (next.kind == SITE_CHART_MAP) {
        site_map_lay_out(&next.map, stimulus_table(worlds->stimulus, "borders"), next.field, arena);
        site_map_place_other_plots(&next.map, stimulus_table(worlds->stimulus, "other_plots"),
                                   next.field, arena);
    } else { /* leave room for the axes */
        next.field =
            (Box){next.field.left + (next.kind == SITE_CHART_PLOT ? 0.075F : 0.02F),
                  next.field.bottom + 0.062F, next.field.right - 0.02F, next.field.top - 0.05F};
        for (size_t axis = 0; axis < 2; axis++)
            next.ranges[axis] = padded_range(forest->site[next.columns[axis]], forest->site_count);
    }
    for (size_t i = 0; i < forest->site_count; i++)
        for (size_t axis = 0; axis < 2; axis++)
            next.places[i].raw[axis] =
                place_along(&next, axis, forest->site[next.columns[axis]][i]);
    if (next.kind == SITE_CHART_TIMELINE)
        stack_years(&next, forest);
    *chart = next;
}

size_t site_chart_snap(const SiteChart *chart, const WorldSet *worlds, vec2s point) {
    size_t nearest = NOT_FOUND;
    float least = snap_m * snap_m;
    for (size_t i = 0; i < worlds->forest.site_count; i++) {
        float squared = glms_vec2_distance2(chart->places[i], point);
        if (squared < least) {
            least = squared;
            nearest = i;
        }
    }
    return nearest;
}

Vec3 site_chart_point(const SiteChart *chart, const WorldSet *worlds, size_t site) {
    assert(site < worlds->forest.site_count);
    vec2s place = chart->places[site];
    bool placed = !isnan(place.x + place.y);
    return pose_point(site_table_pose(worlds),
                      placed ? xyz(place.x, place.y, 0) : xyz(0, SITE_TABLE_BOX.top, 0));
}

float site_chart_bearing(const SiteChart *chart, const WorldSet *worlds, size_t site) {
    return bearing_towards(
        pose_point(pose_inverse(worlds->anchor), site_chart_point(chart, worlds, site)));
}
