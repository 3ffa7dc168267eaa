#include "vis/imaxes/imaxes.h"

#include "vis/imaxes/draw_axes.h"
#include "vis/imaxes/draw_backgrounds.h"
#include "vis/imaxes/draw_highlights.h"
#include "vis/imaxes/draw_legend.h"
#include "vis/imaxes/draw_marks.h"
#include "vis/imaxes/draw_notices.h"
#include "vis/imaxes/draw_shelf.h"
#include "vis/imaxes/layout.h"
#include "vis/imaxes/layout_check.h"
#include "vis/imaxes/phrases.h"
#include "vis/imaxes/row_picking.h"
#include "vis/imaxes/state_log.h"
#include "vis/interact/simulated_handling.h"

#include <assert.h>

/* The paper gives no sizes or thresholds, so these are ours. */
static const SettingSpec specs[] = {
    {.name = "layout", .type = SETTING_LIST, .fallback = ""},
    {.name = "locked", .type = SETTING_FLAG, .fallback = "false"},
    {.name = "shelf", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "handles", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "snap", .type = SETTING_FLAG, .fallback = "true"},
    {.name = "colour", .type = SETTING_WORD, .fallback = ""},
    {.name = "colours", .type = SETTING_LIST, .fallback = ""},
    {.name = "palette", .type = SETTING_CHOICE, .fallback = "viridis", .choices = PALETTE_NAMES},
    {.name = "size", .type = SETTING_WORD, .fallback = ""},
    {.name = "point_m", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 0.05}},
    {.name = "opacity", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 1}},
    {.name = "axis_m", .type = SETTING_NUMBER, .fallback = "0", .limits = {0, 2}},
    {.name = "touch_reach", .type = SETTING_NUMBER, .fallback = "0.2", .limits = {0.02, 0.35}},
    {.name = "link_reach", .type = SETTING_NUMBER, .fallback = "1.3", .limits = {0.3, 5}},
    {.name = "angle_deg", .type = SETTING_NUMBER, .fallback = "20", .limits = {1, 30}},
    {.name = "throw_m_per_s", .type = SETTING_NUMBER, .fallback = "1.5", .limits = {0.2, 100}},
    {.name = "distance_m", .type = SETTING_NUMBER, .fallback = "0.55", .limits = {0.2, 10}},
    {.name = "below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.05", .limits = {-2, 2}},
    {.name = "shelf_below_eyes_m", .type = SETTING_NUMBER, .fallback = "0.3", .limits = {-2, 2}},
    {0},
};

typedef struct {
    Arena *arena;
    ImaxesTable **tables; /* one for each dataset shown so far, and one for those that tasks make */
    size_t table_count;
    ImaxesStateLog *log;
    bool generated;
    ImaxesWorkspace workspace;
    ImaxesInteraction interaction;
    Picker picker;
    RowFilter filter;
    ImaxesMarkStyle style;
    Pose legend_pose;
    Sketch shelf_and_legend;
    bool shelf_and_legend_drawn;
    ImaxesDrawing drawing;
    ImaxesMarks marks;
} ImaxesView;

static bool check(const Settings *settings, Error *error) {
    if (!*settings_text(settings, "layout") &&
        (settings_flag(settings, "locked") || !settings_flag(settings, "shelf"))) {
        error_set(error, "with no shelf and no `layout`, there would be nothing to see");
        error_hint(error, "add `layout: parallel`, `layout: matrix`, or one from `view --save`");
        return error_name_setting(error, settings_flag(settings, "locked") ? "locked" : "shelf");
    }
    return imaxes_layout_check(settings, NULL, error) &&
           imaxes_mark_style_check(settings, NULL, error);
}

static bool fits(const Settings *settings, const Dataset *dataset, Error *error) {
    const DataTable *table = data_tables_find(&dataset->tables, "table");
    if (!table || table->rows == 0)
        return error_set(error, "the table has no rows");
    return imaxes_layout_check(settings, table, error) &&
           imaxes_mark_style_check(settings, table, error);
}

static void *create(Arena *arena) {
    ImaxesView *view = ARENA_NEW(arena, ImaxesView, 1);
    view->arena = arena;
    return view;
}

/* A dataset's table is converted only the first time that it is shown. */
static ImaxesTable *table_for(ImaxesView *view, const Stimulus *stimulus) {
    const Dataset *dataset =
        data_tables_find(&stimulus->tables, "table") ? NULL : stimulus->dataset;
    ImaxesTable *table = NULL;
    for (size_t i = 0; i < view->table_count; i++)
        table = view->tables[i]->dataset == dataset ? view->tables[i] : table;
    if (table && dataset)
        return table;
    if (!table) {
        table = ARENA_NEW(view->arena, ImaxesTable, 1);
        table->dataset = dataset;
        ARENA_PUSH(view->arena, view->tables, view->table_count, table);
    }
    imaxes_table_fill(table, stimulus_table(stimulus, "table"), view->arena);
    return table;
}

static void move_to_anchor(ImaxesWorkspace *workspace, Pose anchor) {
    FOR_AXES(i, workspace->present) {
        Pose local = pose_compose(pose_inverse(workspace->anchor), workspace->axes[i].pose);
        workspace->axes[i].pose = pose_compose(anchor, local);
    }
    workspace->anchor = anchor;
    workspace->held = 0;
}

static void show(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    ImaxesView *view = self;
    ImaxesWorkspace *workspace = &view->workspace;
    ImaxesTable *table = table_for(view, stimulus);
    if (stimulus->revealed && workspace->table == table) /* feedback shows what they built */
        move_to_anchor(workspace, anchor);
    else
        imaxes_layout_place(workspace, settings, stimulus, table, anchor);
    Vec3 shelf = xyz(0, -(float)settings_number(settings, "shelf_below_eyes_m"),
                     -(float)settings_number(settings, "distance_m"));
    if (settings_flag(settings, "shelf") && !settings_flag(settings, "locked"))
        imaxes_workspace_fill_shelf(workspace, pose_compose(anchor, pose_at(shelf, 0, 0)));
    imaxes_workspace_update_plots(workspace);
    imaxes_workspace_face_viewer(workspace, anchor.position);
    imaxes_row_filter_update(workspace, &view->filter);
    imaxes_interaction_start(&view->interaction, settings);
    view->log = view->log ? view->log : imaxes_state_log_create(view->arena);
    imaxes_state_log_start(view->log, table);
    view->picker = picker_start(stimulus, PICK_HOVER_CANDIDATES);
    view->style = imaxes_mark_style_of(settings, stimulus_table(stimulus, "table"), table);
    view->legend_pose = imaxes_legend_pose(workspace);
    view->generated = stimulus->dataset->generated;
    view->shelf_and_legend_drawn = false;
    for (size_t i = 0; i < MAX_AXES; i++)
        view->drawing.label_strides[i] = 0;
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    ImaxesView *view = self;
    ImaxesWorkspace *workspace = &view->workspace;
    ImaxesPickScene scene = {.workspace = workspace,
                             .filter = &view->filter,
                             .interaction = &view->interaction,
                             .input = input};
    UsedPresses used = picker_update(&view->picker, imaxes_find_row, &scene, input, output);
    imaxes_interaction_update(&view->interaction, workspace, input, used, output);
    const HandInput *mouse = &input->hands[HAND_RIGHT];
    TrackedPose eye = mouse->device == DEVICE_MOUSE ? mouse->aim : input->head;
    if (pose_is_valid(eye))
        imaxes_workspace_face_viewer(workspace, eye.pose.position);
    imaxes_row_filter_update(workspace, &view->filter);
}

static void state(const void *self, VisState *out_state) {
    const ImaxesView *view = self;
    imaxes_state_log_write(view->log, &view->workspace, out_state);
    int hands_holding = imaxes_hand_is_holding(&view->interaction, HAND_LEFT) +
                        imaxes_hand_is_holding(&view->interaction, HAND_RIGHT);
    vis_state_add(out_state, (VisScalar){.name = "grips", .value = hands_holding});
    if (view->picker.picked != NOT_FOUND)
        picker_log(&view->picker, out_state);
}

static void restore(void *self, const VisState *logged) {
    ImaxesView *view = self;
    ImaxesWorkspace *workspace = &view->workspace;
    imaxes_state_log_restore(view->log, logged, workspace);
    imaxes_row_filter_update(workspace, &view->filter);
    picker_restore(&view->picker, logged);
    if (workspace->shelf.count > 0)
        view->legend_pose = imaxes_legend_pose(workspace);
    view->shelf_and_legend_drawn = false;
}

/* If there is a shelf, the question leaves room above it to build in. */
static Vec3 top_point(const void *self) {
    const ImaxesWorkspace *workspace = &((const ImaxesView *)self)->workspace;
    Vec3 highest = workspace->shelf.count > 0 ? xyz(0, 0.25F, -0.55F) : xyz(0, -1, -1);
    FOR_AXES(i, workspace->present) {
        for (int end = 0; end < 2; end++) {
            Vec3 point = axis_segment_at(workspace->segments[i], (float)end);
            point = along(pose_point(pose_inverse(workspace->anchor), point), xyz(0, 1, 0), 0.035F);
            if (point.z < -0.1F && point.y / -point.z > highest.y / -highest.z)
                highest = point;
        }
    }
    return highest;
}

/* A 3D plot, a 2D one linked to it, and a histogram. They are set directly, since the protocol's
 * tolerances might not let the grammar find them. */
static void warm_up(void *self) {
    ImaxesView *view = self;
    ImaxesWorkspace *workspace = &view->workspace;
    workspace->present = 0;
    for (size_t i = 0; i < 6; i++) {
        Vec3 direction = {0};
        direction.raw[i % 3] = 1;
        Vec3 corner = xyz(i < 3 ? 0 : i < 5 ? 0.4F : 20, 0, -4);
        Pose pose = {.position = glms_vec3_scale(along(corner, direction, 0.5F), workspace->axis_m),
                     .orientation = imaxes_axis_orientation(direction)};
        imaxes_workspace_add_axis(workspace,
                                  imaxes_axis_create(workspace->table, i % workspace->table->count,
                                                     pose_compose(workspace->anchor, pose)));
    }
    imaxes_workspace_update_segments(workspace);
    ImaxesPlots *plots = &workspace->plots;
    plots->symbols = (GrammarSymbols){
        .items = {{.dimensions = 3, .axes = 0x7}, {.dimensions = 2, .axes = 0x18}}, .count = 2};
    imaxes_plots_find_facets(plots, workspace->segments, workspace->present);
    plots->links[0] = (FacetLink){.ends = {plots->facets[0], plots->facets[1]}};
    plots->link_count = 1;
    imaxes_row_filter_update(workspace, &view->filter);
}

/* A category's name may first be shown in the middle of a trial, when there is no time for this. */
static void load_glyphs(const ImaxesTable *table, Fonts *fonts) {
    for (size_t column = 0; column < table->count; column++) {
        Names levels = table->columns[column].data->levels;
        for (size_t i = 0; i < levels.count; i++)
            fonts_load_text(fonts, levels.items[i]);
    }
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    ImaxesView *view = self;
    ImaxesWorkspace *workspace = &view->workspace;
    ImaxesDrawing *drawing = &view->drawing;
    assert(workspace->table && "show comes first");
    if (!workspace->table->uploaded)
        load_glyphs(workspace->table, graphics->fonts);
    if (!view->shelf_and_legend_drawn) {
        sketch_begin(&view->shelf_and_legend, graphics);
        imaxes_draw_shelf(&view->shelf_and_legend, workspace);
        imaxes_draw_legend(&view->shelf_and_legend, view->legend_pose, &view->style,
                           view->generated);
        view->shelf_and_legend_drawn = true;
    }
    imaxes_workspace_face_viewer(workspace, viewer);
    drawing->viewer = viewer;
    sketch_begin(&drawing->under, graphics);
    sketch_begin(&drawing->over, graphics);
    imaxes_draw_axes(drawing, workspace, &view->interaction);
    imaxes_draw_backgrounds(drawing, workspace);
    imaxes_draw_hands(drawing, workspace, &view->interaction, &view->picker);
    imaxes_draw_marked_rows(drawing, workspace, &view->filter, &view->picker);
    imaxes_draw_notices(drawing, workspace, &view->interaction);
    imaxes_marks_prepare(&view->marks, workspace, &view->filter, &view->style, graphics);
}

static void draw(void *self) {
    ImaxesView *view = self;
    sketch_draw(&view->shelf_and_legend);
    batch_draw(&view->drawing.backgrounds);
    sketch_draw(&view->drawing.under);
    imaxes_marks_draw(&view->marks);
    sketch_draw(&view->drawing.over);
}

/* The axes that stand in the room or on the shelf. A row's place is data, so no row is listed. */
static void list_targets(const void *self, Targets *targets) {
    static const float half_width_m = 0.003F;
    const ImaxesWorkspace *workspace = &((const ImaxesView *)self)->workspace;
    targets->can_approach = true; /* even a locked axis is within a step */
    for (size_t i = 0; i < MAX_AXES + workspace->shelf.count; i++) {
        if (i < MAX_AXES && !(workspace->present >> i & 1))
            continue;
        AxisSegment segment = workspace->segments[i];
        targets_add(targets, "an axis");
        targets_add_ball(targets, segment.start, half_width_m);
        targets_add_ball(targets, segment.end, half_width_m);
    }
}

static void describe(const void *self, Text *yaml) {
    imaxes_layout_describe(&((const ImaxesView *)self)->workspace, yaml);
}

const Vis imaxes_vis = {
    .schema =
        {.name = "imaxes", .specs = {specs}, .check = check, .dataset_kind = "table", .fits = fits},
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
    .uses_both_hands = true,
    .hints = {{HINT_HOLD, "Grab"}, {HINT_TURN, "Turn"}},
    .can_show = imaxes_layout_check_shown,
    .describe = describe,
    .phrases = imaxes_phrases,
};
