#include "vis/maps/bar_layout.h"

#include "technique/area_table.h"

#include <assert.h>
#include <gsl/gsl_sort_double.h>

const SettingSpec map_bar_settings[] = {
    {.name = "chart_width_m", .type = SETTING_NUMBER, .fallback = "1.2", .limits = {0.2, 20}},
    {.name = "rows", .type = SETTING_WHOLE, .fallback = "1", .limits = {1, MAX_BAR_ROWS}},
    {.name = "bar_order",
     .type = SETTING_CHOICE,
     .fallback = "position",
     .choices = "position value"},
    {0},
};

/* For a map 1 m wide. */
static const float widest_pitch_m = 0.06F;
static const float smallest_label_m = 0.0085F;
static const float largest_label_m = 0.016F;
static const float between_rows_m = 0.03F;
/* A chart of several rows grows upwards by at most this, and for the rest downwards, because
 * looking down is more comfortable than looking up. */
static const float highest_rise_m = 0.14F;

void bar_layout_measure(BarLayout *bars, const Settings *settings, const Stimulus *stimulus,
                        Arena *arena) {
    size_t count = stimulus->dataset->areas.count;
    float scale = (float)settings_number(settings, "width_m");
    float height_m = (float)settings_number(settings, "max_height_m");
    size_t rows = (size_t)settings_number(settings, "rows");
    assert(count > 0 && rows > 0 && rows <= MAX_BAR_ROWS);
    bars->per_row = (count + rows - 1) / rows;
    bars->rows = (count + bars->per_row - 1) / bars->per_row;
    bars->pitch_m = fminf((float)settings_number(settings, "chart_width_m") / (float)bars->per_row,
                          widest_pitch_m * scale);
    bars->width_m = bars->pitch_m * (float)bars->per_row;
    bars->bar_height_m = height_m / sqrtf((float)bars->rows);
    bars->label_size_m =
        glm_clamp(0.62F * bars->pitch_m, smallest_label_m * scale, largest_label_m * scale);
    bars->row_step_m =
        bars->bar_height_m + BAR_LABEL_EMS * bars->label_size_m + between_rows_m * scale;
    float rise_m = (bars->row_step_m * (float)(bars->rows - 1) + bars->bar_height_m - height_m) / 2;
    bars->top_row_m = height_m + fminf(rise_m, highest_rise_m * scale) - bars->bar_height_m;
    bars->by_value = text_equal(settings_text(settings, "bar_order"), "value");
    bars->order = arena_reserve(arena, bars->order, count, sizeof *bars->order);
    bars->places = arena_reserve(arena, bars->places, count, sizeof *bars->places);
    bars->sort_keys = arena_reserve(arena, bars->sort_keys, count, sizeof *bars->sort_keys);
}

static vec2s viewers_right(Pose head) {
    Vec3 to_head = glms_vec3_normalize(head.position);
    vec2s right = {{-to_head.y, to_head.x}};
    /* From straight above, the line of sight has no direction on the map, so the head's right-hand
     * direction takes over. */
    Vec3 head_right = pose_direction(head, xyz(1, 0, 0));
    float overhead = fmaxf(0, 1 - glms_vec2_norm(right) / 0.3F);
    right = glms_vec2_add(right, glms_vec2_scale((vec2s){{head_right.x, head_right.y}}, overhead));
    return glms_vec2_norm(right) > 1e-4F ? glms_vec2_normalize(right) : (vec2s){{1, 0}};
}

void bar_layout_order(BarLayout *bars, const Stimulus *stimulus, Pose head) {
    bar_layout_order_along(bars, stimulus, viewers_right(head));
}

void bar_layout_order_along(BarLayout *bars, const Stimulus *stimulus, vec2s across) {
    const Areas *areas = &stimulus->dataset->areas;
    bars->across = across;
    for (size_t i = 0; i < areas->count; i++) {
        Point centre = areas->items[i].inside;
        bars->sort_keys[i] = bars->by_value ? stimulus_areas(stimulus).values[i]
                                            : centre.x * bars->across.x + centre.y * bars->across.y;
    }
    gsl_sort_index(bars->order, bars->sort_keys, 1, areas->count);
    for (size_t slot = 0; slot < areas->count; slot++)
        bars->places[bars->order[slot]] =
            (vec2s){{((float)(slot % bars->per_row) + 0.5F) * bars->pitch_m - bars->width_m / 2,
                     bar_layout_baseline_m(bars, slot / bars->per_row)}};
    bars->revision++;
}

float bar_layout_baseline_m(const BarLayout *bars, size_t row) {
    return bars->top_row_m - (float)row * bars->row_step_m;
}

vec2s bar_layout_nearest_axis(const BarLayout *bars) {
    vec2s across = bars->across;
    return fabsf(across.x) >= fabsf(across.y) ? (vec2s){{copysignf(1, across.x), 0}}
                                              : (vec2s){{0, copysignf(1, across.y)}};
}

Pose bar_layout_plane(const BarLayout *bars) {
    Pose turn = {.orientation = glms_quatv(atan2f(bars->across.y, bars->across.x), xyz(0, 0, 1))};
    return pose_compose(turn, pose_at(xyz(0, 0, 0), 0, 90));
}
