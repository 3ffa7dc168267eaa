#include "vis/terrain/draw_statistics.h"

#include "vis/draw/axis.h"
#include "vis/draw/theme.h"

/* In ems. */
static const float box_plot_down = 7.6F;
static const float axis_down = 9;
static const float line_width = 0.08F;
static const float dot_radius = 0.22F;

/* A power of ten that tells the quartiles apart, even if outliers make the range far wider. */
static double precision_for(const TerrainSummary *summary) {
    double span = summary->range.high - summary->range.low;
    double middle_half = summary->box.hinges.high - summary->box.hinges.low;
    double step = middle_half > 1e-6 * span ? fmin(span / 100, middle_half / 10) : span / 100;
    return pow(10, floor(log10(step)));
}

static void add_numbers(TerrainSection section, const TerrainSummary *summary) {
    double precision = precision_for(summary);
    const struct {
        TerrainPhrase name;
        NumberText number;
    } columns[2][3] = {
        {{TERRAIN_PHRASE_AREAS, text_from_number((double)summary->count)},
         {TERRAIN_PHRASE_MEAN, tick_format(summary->mean, precision, true)},
         {TERRAIN_PHRASE_SD, tick_format(summary->sd, precision, true)}},
        {{TERRAIN_PHRASE_MIN, tick_format(summary->extremes.low, precision, true)},
         {TERRAIN_PHRASE_MEDIAN, tick_format(summary->box.median, precision, true)},
         {TERRAIN_PHRASE_MAX, tick_format(summary->extremes.high, precision, true)}},
    };
    for (size_t column = 0; column < COUNT_OF(columns); column++) {
        for (size_t row = 0; row < COUNT_OF(columns[0]); row++) {
            float x = 6.6F + 7.5F * (float)column;
            float down = 1 + 1.7F * (float)row;
            terrain_section_text(section,
                                 terrain_section_phrase(section, columns[column][row].name), x,
                                 down, (TerrainTextStyle){.room_ems = 3.8F, .quiet = true});
            terrain_section_text(section, columns[column][row].number.chars,
                                 x + (column ? 6.9F : 6.4F), down,
                                 (TerrainTextStyle){.room_ems = 2.9F, .right_aligned = true});
        }
    }
}

static float x_of(const TerrainSummary *summary, double value) {
    return TERRAIN_INSET_EMS +
           (TERRAIN_SECTION_EMS - 2 * TERRAIN_INSET_EMS) * terrain_summary_share(summary, value);
}

static void add_upright_line(TerrainSection section, float x, float width, float height) {
    terrain_section_fill(section, x - width / 2, box_plot_down - height / 2, width, height,
                         THEME_TEXT);
}

static void add_box_and_whiskers(TerrainSection section, const TerrainSummary *summary) {
    static const float height = 1.6F;
    float low_whisker = x_of(summary, summary->box.whiskers.low);
    float high_whisker = x_of(summary, summary->box.whiskers.high);
    float left = x_of(summary, summary->box.hinges.low);
    float right = x_of(summary, summary->box.hinges.high);
    terrain_section_fill(section, low_whisker, box_plot_down - line_width / 2,
                         high_whisker - low_whisker, line_width, THEME_TEXT);
    Box box = terrain_section_box(section, left, box_plot_down - height / 2, right - left, height);
    sketch_box(section.sketch, box, 0, 0, rgb(THEME_CONTROL));
    sketch_box(section.sketch, box, 0, line_width * section.em_m, rgb(THEME_TEXT));
    add_upright_line(section, x_of(summary, summary->box.median), 0.18F, height);
    add_upright_line(section, low_whisker, line_width, height / 2);
    add_upright_line(section, high_whisker, line_width, height / 2);
}

/* Those past the outer fences, at three interquartile ranges, are filled. */
static void add_outliers(TerrainSection section, const TerrainSummary *summary) {
    Range hinges = summary->box.hinges;
    double reach = 3 * (hinges.high - hinges.low);
    for (size_t i = 0; i < summary->outlier_count; i++) {
        double value = summary->outliers[i];
        bool mild = range_holds((Range){hinges.low - reach, hinges.high + reach}, value);
        Box dot = terrain_section_box(section, x_of(summary, value) - dot_radius,
                                      box_plot_down - dot_radius, 2 * dot_radius, 2 * dot_radius);
        sketch_box(section.sketch, dot, dot_radius * section.em_m, mild ? 0.07F * section.em_m : 0,
                   rgb(THEME_TEXT));
    }
}

static void add_axis(TerrainSection section, const TerrainSummary *summary) {
    vec2s from = terrain_section_point(section, TERRAIN_INSET_EMS, axis_down);
    vec2s to = terrain_section_point(section, TERRAIN_SECTION_EMS - TERRAIN_INSET_EMS, axis_down);
    AxisDesc axis = {.from = xyz(from.x, from.y, 0),
                     .to = xyz(to.x, to.y, 0),
                     .outward = xyz(0, -1, 0),
                     .range = summary->range,
                     .ticks = {.max_count = 6, .abbreviated = true},
                     .style = axis_style(section.em_m, rgb(THEME_TEXT))};
    axis.style.line_width_m = 0.06F * section.em_m;
    axis.style.min_text_m = 0.85F * section.em_m;
    axis_draw(section.sketch, &axis);
}

void terrain_add_statistics(TerrainSection section, const TerrainSummary *summary) {
    add_numbers(section, summary);
    add_box_and_whiskers(section, summary);
    add_outliers(section, summary);
    add_axis(section, summary);
}
