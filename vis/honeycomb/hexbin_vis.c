#include "vis/honeycomb/hexbin_vis.h"

#include "vis/honeycomb/draw_panel.h"
#include "vis/honeycomb/draw_tiles.h"
#include "vis/honeycomb/resize_tiles.h"
#include "vis/interact/simulated_handling.h"

/* The choices of `style`. Each adds one cue to the style before it, as in the paper's figure 10. */
typedef enum { STYLE_HEATMAP, STYLE_RELIEF, STYLE_DIAMOND, STYLE_AMBER } HexbinStyle;

#define CUE_SETTING(cue)                                                                           \
    { .name = (cue), .type = SETTING_CHOICE, .fallback = "style", .choices = "style false true" }

static const SettingSpec specs[] = {
    {.name = "style",
     .type = SETTING_CHOICE,
     .fallback = "heatmap",
     .choices = "heatmap relief diamond amber"},
    CUE_SETTING("relief"),
    CUE_SETTING("diamond"),
    CUE_SETTING("amber"),
    {.name = "contours", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "depth", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "colours", .type = SETTING_CHOICE, .fallback = "viridis", .choices = PALETTE_NAMES},
    {.name = "reverse", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "y_down", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "scale", .type = SETTING_CHOICE, .fallback = "linear", .choices = "linear sqrt"},
    {.name = "relief_tiles", .type = SETTING_NUMBER, .fallback = "2", .limits = {0.1, 50}},
    {.name = "max_height_m", .type = SETTING_NUMBER, .fallback = "0.08", .limits = {0.005, 1}},
    {.name = "point_mm", .type = SETTING_NUMBER, .fallback = "3.2", .limits = {0.5, 20}},
    {.name = "pointing", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "width_m", .type = SETTING_NUMBER, .fallback = "1", .limits = {0.1, 10}},
    {.name = "distance_m", .type = SETTING_NUMBER, .fallback = "0.8", .limits = {0.2, 10}},
    {.name = "below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.05", .limits = {-2, 2}},
    {.name = "tilt_deg", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 90}},
    {0},
};

static const GrabLogFormat held_format = {.count = 1};

typedef struct {
    const Stimulus *stimulus;
    HoneycombLayout layout;
    Pose anchor;
    Grab grab;
    Picker picker; /* its items are tiles */
    HoneycombResizer resizer;

    bool tiles_changed; /* since they were last uploaded */
    HoneycombTileRenderer renderer;
    Sketch panel, labels, overlay;
} HexbinVis;

/* A cue's own setting decides. Without that, the style does. */
static bool has_cue(const Settings *settings, const char *name, HexbinStyle first_style) {
    const char *given = settings_text(settings, name);
    return text_equal(given, "style")
               ? (HexbinStyle)settings_number(settings, "style") >= first_style
               : text_equal(given, "true");
}

static bool fits(const Settings *settings, const Dataset *dataset, Error *error) {
    if (data_tables_find(&dataset->tables, "points") ||
        !(has_cue(settings, "diamond", STYLE_DIAMOND) || has_cue(settings, "amber", STYLE_AMBER)))
        return true;
    error_set(error, "diamonds and amber need points, and these tiles have given values");
    error_hint(error, "use `style: heatmap` or `style: relief`");
    return error_name_setting(error, "style");
}

static void *create(Arena *arena) {
    HexbinVis *hexbin = ARENA_NEW(arena, HexbinVis, 1);
    hexbin->resizer.arena = arena;
    return hexbin;
}

static HoneycombLayout layout_of(const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    HoneycombTiles tiles = honeycomb_tiles_of(stimulus);
    bool has_depth = settings_flag(settings, "depth");
    HoneycombLayout layout = {
        .tiles = tiles,
        .marks = data_tables_find(&stimulus->tables, "marks"),
        .generated = stimulus->dataset->generated,
        .relief = has_cue(settings, "relief", STYLE_RELIEF),
        .diamond = has_cue(settings, "diamond", STYLE_DIAMOND) && tiles.points.count > 0,
        .amber = has_cue(settings, "amber", STYLE_AMBER),
        .contours = settings_flag(settings, "contours"),
        .palette = (Palette)settings_number(settings, "colours"),
        .reversed = settings_flag(settings, "reverse"),
        .square_root = text_equal(settings_text(settings, "scale"), "sqrt"),
        .y_sign = settings_flag(settings, "y_down") ? -1 : 1,
        .relief_tiles = (float)settings_number(settings, "relief_tiles"),
        .height_m = has_depth ? (float)settings_number(settings, "max_height_m") : 0,
        .point_m = (float)settings_number(settings, "point_mm") / 1000,
        .pose = grab_start_pose(settings, anchor),
        .width_m = (float)settings_number(settings, "width_m")};
    honeycomb_layout_fit(&layout);
    return layout;
}

static void show(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    HexbinVis *hexbin = self;
    bool shows_details =
        settings_flag(settings, "pointing") || !stimulus->prompt || stimulus->revealed;
    hexbin->stimulus = stimulus;
    hexbin->layout = layout_of(settings, stimulus, anchor);
    hexbin->anchor = anchor;
    hexbin->grab = (Grab){0};
    hexbin->picker =
        picker_start(stimulus, shows_details ? PICK_HOVER_ANY_ITEM : PICK_HOVER_CANDIDATES);
    honeycomb_resizer_start(&hexbin->resizer, stimulus);
    hexbin->tiles_changed = true;
}

static PickHit find_tile(void *layout, Hand hand, Pose ray) {
    (void)hand;
    return honeycomb_ray_hit(layout, ray);
}

static void resize_tiles(HexbinVis *hexbin, int change) {
    if (!honeycomb_resize_tiles(&hexbin->resizer, change, &hexbin->layout.tiles))
        return;
    honeycomb_layout_fit(&hexbin->layout);
    hexbin->picker.pointed = NOT_FOUND; /* the tiles have new numbers */
    hexbin->tiles_changed = true;
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    HexbinVis *hexbin = self;
    UsedPresses used = picker_update(&hexbin->picker, find_tile, &hexbin->layout, input, output);
    Grabbable plot = honeycomb_grabbable(&hexbin->layout);
    grab_update_objects(&hexbin->grab, &plot, 1, input, used, output);
    hexbin->layout.pose = plot.pose;
    for (size_t i = 0; i < input->press_count; i++) {
        PressKind kind = input->presses[i].kind;
        if (!hexbin->stimulus->prompt && (kind == PRESS_LEFT || kind == PRESS_RIGHT))
            resize_tiles(hexbin, kind == PRESS_LEFT ? -1 : 1);
    }
}

static void state(const void *self, VisState *out_state) {
    const HexbinVis *hexbin = self;
    vis_state_add_object(out_state, "plot", hexbin->layout.pose);
    grab_log(&hexbin->grab, held_format, out_state);
    picker_log_pointed(&hexbin->picker, out_state);
    picker_log(&hexbin->picker, out_state);
    vis_state_add(out_state,
                  (VisScalar){.name = "tile_size", .value = hexbin->layout.tiles.plot.grid.size});
}

static void restore(void *self, const VisState *logged) {
    HexbinVis *hexbin = self;
    const Pose *pose = vis_state_object(logged, "plot");
    hexbin->layout.pose = pose ? *pose : hexbin->layout.pose;
    grab_restore(&hexbin->grab, held_format, logged);
    picker_restore_pointed(&hexbin->picker, logged);
    picker_restore(&hexbin->picker, logged);
}

static Vec3 top_point(const void *self) {
    const HexbinVis *hexbin = self;
    return pose_point(pose_compose(pose_inverse(hexbin->anchor), hexbin->layout.pose),
                      xyz(0, honeycomb_panel_box(&hexbin->layout).top, 0));
}

static void list_targets(const void *self, Targets *targets) {
    const HoneycombLayout *layout = &((const HexbinVis *)self)->layout;
    const Response *response = &targets->stimulus->response;
    float radius_m = (float)HEX_CORNER * honeycomb_tile_width_m(layout);
    float first_deg = layout->tiles.plot.grid.flat_top ? 0 : 30;
    targets->can_approach = true;
    for (size_t i = 0; i < response->candidate_count; i++) {
        Vec3 top = honeycomb_tile_top(layout, response->candidates[i]);
        Target *target = targets_add(targets, "tile %zu", response->candidates[i]);
        target->answer = answer_item(response->candidates[i]);
        target_set_place(target, pose_point(layout->pose, xyz(top.x, top.y, 0)));
        Vec3 corners[6];
        for (size_t corner = 0; corner < COUNT_OF(corners); corner++) {
            float angle = glm_rad(first_deg + 60 * (float)corner);
            corners[corner] =
                pose_point(layout->pose, along(top, xyz(cosf(angle), sinf(angle), 0), radius_m));
        }
        targets_add_ring(targets, corners, COUNT_OF(corners), false);
    }
}

static void warm_up(void *self) {
    HexbinVis *hexbin = self;
    for (size_t tile = 0; tile < hexbin->layout.tiles.count; tile++)
        if (honeycomb_tile_is_drawn(&hexbin->layout.tiles, tile))
            hexbin->picker.pointed = tile;
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    HexbinVis *hexbin = self;
    const HoneycombLayout *layout = &hexbin->layout;
    const Picker *picker = &hexbin->picker;
    if (hexbin->tiles_changed) {
        bool dataset_points = !data_tables_find(&hexbin->stimulus->tables, "points");
        honeycomb_tiles_upload(&hexbin->renderer, layout, dataset_points, graphics);
        sketch_begin(&hexbin->labels, graphics);
        honeycomb_add_labels(&hexbin->labels, layout);
        hexbin->tiles_changed = false;
    }
    sketch_begin(&hexbin->panel, graphics);
    honeycomb_add_panel(&hexbin->panel, layout, grab_holds(&hexbin->grab, 0));
    sketch_begin(&hexbin->overlay, graphics);
    honeycomb_add_markers(&hexbin->overlay, layout, picker);
    picker_add_beams(picker, &hexbin->overlay);
    if (picker->hover == PICK_HOVER_ANY_ITEM &&
        honeycomb_tile_is_drawn(&layout->tiles, picker->pointed))
        honeycomb_add_details(&hexbin->overlay, layout, picker->pointed, viewer);
}

static void draw(void *self) {
    HexbinVis *hexbin = self;
    honeycomb_tiles_draw(&hexbin->renderer, &hexbin->layout);
    sketch_draw(&hexbin->panel);
    honeycomb_draw_labels(&hexbin->labels, &hexbin->layout);
    sketch_draw(&hexbin->overlay);
}

static bool can_resize(const Settings *settings, bool asked) {
    (void)settings;
    return !asked;
}

const Vis hexbin_vis = {
    .schema = {.name = "hexbin", .specs = {specs}, .dataset_kind = "points", .fits = fits},
    .handling = &simulated_leaning_back,

    .create = create,
    .show = show,
    .update = update,
    .state = state,
    .restore = restore,
    .top_point = top_point,
    .list_targets = list_targets,
    .warm_up = warm_up,
    .prepare = prepare,
    .draw = draw,
    .sideways = "Tile size",
    .has_sideways = can_resize,
    .phrases = honeycomb_phrases};
