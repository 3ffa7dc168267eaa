#include "vis/maps/chart.h"

#include "technique/area_table.h"

#include <gsl/gsl_sort_double.h>

const SettingSpec chart_settings[] = {
    {"chart_width_m", SETTING_NUMBER, "1.2", {0.2, 20}, NULL},
    {"rows", SETTING_WHOLE, "1", {1, MAX_CHART_ROWS}, NULL},
    {"bar_order", SETTING_CHOICE, "position", {0, 0}, "position value"},
    {0},
};

/* For a map 1 m wide. */
static const float widest_pitch_m = 0.06F;
static const float smallest_name_m = 0.0085F;
static const float largest_name_m = 0.016F;
static const float between_rows_m = 0.03F;
static const float highest_rise_m =
    0.14F; /* of the top row above a single one: looking down is easier */

void chart_size(Chart *chart, const Settings *settings, const Stimulus *stimulus, Arena *arena) {
    size_t count = stimulus->dataset->areas.count;
    float scale = (float)settings_number(settings, "width_m");
    float height_m = (float)settings_number(settings, "max_height_m");
    size_t rows = (size_t)settings_number(settings, "rows");
    chart->per_row = (count + rows - 1) / rows;
    chart->rows = (count + chart->per_row - 1) / chart->per_row;
    chart->pitch_m =
        fminf((float)settings_number(settings, "chart_width_m") / (float)chart->per_row,
              widest_pitch_m * scale);
    chart->width_m = chart->pitch_m * (float)chart->per_row;
    chart->bar_height_m = height_m / sqrtf((float)chart->rows);
    chart->name_size_m =
        glm_clamp(0.62F * chart->pitch_m, smallest_name_m * scale, largest_name_m * scale);
    chart->row_step_m =
        chart->bar_height_m + NAME_LENGTH_EM * chart->name_size_m + between_rows_m * scale;
    float rise_m =
        (chart->row_step_m * (float)(chart->rows - 1) + chart->bar_height_m - height_m) / 2;
    chart->top_row_m = height_m + fminf(rise_m, highest_rise_m * scale) - chart->bar_height_m;
    chart->by_value = text_equal(settings_text(settings, "bar_order"), "value");
    chart->order = arena_reserve(arena, chart->order, count, sizeof *chart->order);
    chart->places = arena_reserve(arena, chart->places, count, sizeof *chart->places);
    chart->keys = arena_reserve(arena, chart->keys, count, sizeof *chart->keys);
}

static vec2s right_for(Pose head) {
    Vec3 to_head = glms_vec3_normalize(head.position);
    vec2s right = {{-to_head.y, to_head.x}};
    /* From straight above, the line of sight has no direction on the map, so the ears decide. */
    Vec3 ear = pose_direction(head, xyz(1, 0, 0));
    float doubt = fmaxf(0, 1 - glms_vec2_norm(right) / 0.3F);
    right = glms_vec2_add(right, glms_vec2_scale((vec2s){{ear.x, ear.y}}, doubt));
    return glms_vec2_norm(right) > 1e-4F ? glms_vec2_normalize(right) : (vec2s){{1, 0}};
}

void chart_order(Chart *chart, const Stimulus *stimulus, Pose head) {
    chart_order_along(chart, stimulus, right_for(head));
}

void chart_order_along(Chart *chart, const Stimulus *stimulus, vec2s across) {
    const Areas *areas = &stimulus->dataset->areas;
    chart->across = across;
    for (size_t i = 0; i < areas->count; i++) {
        Point centre = areas->items[i].inside;
        chart->keys[i] = chart->by_value ? stimulus_areas(stimulus).values[i]
                                         : centre.x * chart->across.x + centre.y * chart->across.y;
    }
    gsl_sort_index(chart->order, chart->keys, 1, areas->count);
    for (size_t slot = 0; slot < areas->count; slot++)
        chart->places[chart->order[slot]] =
            (vec2s){{((float)(slot % chart->per_row) + 0.5F) * chart->pitch_m - chart->width_m / 2,
                     chart_baseline_m(chart, slot / chart->per_row)}};
    chart->revision++;
}

float chart_baseline_m(const Chart *chart, size_t row) {
    return chart->top_row_m - (float)row * chart->row_step_m;
}

vec2s chart_nearest_axis(const Chart *chart) {
    vec2s across = chart->across;
    return fabsf(across.x) >= fabsf(across.y) ? (vec2s){{copysignf(1, across.x), 0}}
                                              : (vec2s){{0, copysignf(1, across.y)}};
}

Pose chart_plane(const Chart *chart) {
    Pose turn = {.orientation = glms_quatv(atan2f(chart->across.y, chart->across.x), xyz(0, 0, 1))};
    return pose_compose(turn, pose_at(xyz(0, 0, 0), 0, 90));
}
