#include "vis/imaxes/imaxes.h"

#include "vis/imaxes/dress.h"
#include "vis/imaxes/journal.h"
#include "vis/imaxes/layout.h"
#include "vis/imaxes/marks.h"
#include "vis/imaxes/picking.h"
#include "vis/interact/simulated_handling.h"

#include <string.h>

/* The paper gives no sizes or thresholds, so these are ours. */
static const SettingSpec specs[] = {
    {"layout", SETTING_LIST, "", {0, 0}, NULL},
    {"locked", SETTING_FLAG, "false", {0, 0}, NULL},
    {"shelf", SETTING_FLAG, "true", {0, 0}, NULL},
    {"handles", SETTING_FLAG, "true", {0, 0}, NULL},
    {"snap", SETTING_FLAG, "true", {0, 0}, NULL},
    {"colour", SETTING_WORD, "", {0, 0}, NULL},
    {"colours", SETTING_LIST, "", {0, 0}, NULL},
    {"palette", SETTING_CHOICE, "viridis", {0, 0}, PALETTE_NAMES},
    {"size", SETTING_WORD, "", {0, 0}, NULL},
    {"point_m", SETTING_NUMBER, "0", {0, 0.05}, NULL},
    {"opacity", SETTING_NUMBER, "0", {0, 1}, NULL},
    {"axis_m", SETTING_NUMBER, "0", {0, 2}, NULL},
    {"touch_reach", SETTING_NUMBER, "0.2", {0.02, 0.35}, NULL},
    {"link_reach", SETTING_NUMBER, "1.3", {0.3, 5}, NULL},
    {"angle_deg", SETTING_NUMBER, "20", {1, 30}, NULL},
    {"throw_m_per_s", SETTING_NUMBER, "1.5", {0.2, 100}, NULL},
    {"distance_m", SETTING_NUMBER, "0.55", {0.2, 10}, NULL},
    {"below_eyes_m", SETTING_NUMBER, "0.05", {-2, 2}, NULL},
    {"shelf_below_eyes_m", SETTING_NUMBER, "0.3", {-2, 2}, NULL},
    {0},
};

typedef struct {
    Arena *arena;
    Cells **tables; /* one for each dataset that it has shown, and one for trials' own */
    size_t table_count;
    Journal *journal;
    bool generated;
    Workspace workspace;
    Handling handling;
    Picking picking;
    Sieve sieve;
    Paint paint;
    Pose legend;
    Sketch boards;
    bool boards_current;
    Dress dress;
    Marks marks;
} Imaxes;

static bool check(const Settings *settings, Error *error) {
    if (!*settings_text(settings, "layout") &&
        (settings_flag(settings, "locked") || !settings_flag(settings, "shelf"))) {
        error_set(error, "with no shelf and no `layout`, there would be nothing to see");
        error_hint(error, "add `layout: parallel`, `layout: matrix`, or one from `view --save`");
        return error_blame(error, settings_flag(settings, "locked") ? "locked" : "shelf");
    }
    return layout_check(settings, NULL, error) && paint_check(settings, NULL, error);
}

static bool fits(const Settings *settings, const Dataset *dataset, Error *error) {
    const DataTable *table = data_tables_find(&dataset->tables, "table");
    if (!table || table->rows == 0)
        return error_set(error, "the table has no rows");
    return layout_check(settings, table, error) && paint_check(settings, table, error);
}

static void *create(Arena *arena) {
    Imaxes *imaxes = ARENA_NEW(arena, Imaxes, 1);
    imaxes->arena = arena;
    return imaxes;
}

static Cells *cells_for(Imaxes *imaxes, const Stimulus *stimulus) {
    const Dataset *dataset =
        data_tables_find(&stimulus->tables, "table") ? NULL : stimulus->dataset;
    Cells *cells = NULL;
    for (size_t i = 0; i < imaxes->table_count; i++)
        cells = imaxes->tables[i]->dataset == dataset ? imaxes->tables[i] : cells;
    if (cells && dataset)
        return cells;
    if (!cells) {
        cells = ARENA_NEW(imaxes->arena, Cells, 1);
        cells->dataset = dataset;
        ARENA_PUSH(imaxes->arena, imaxes->tables, imaxes->table_count, cells);
    }
    cells_fill(cells, stimulus_table(stimulus, "table"), imaxes->arena);
    return cells;
}

/* To the right of the shelf, or else of the layout. */
static Pose place_legend(const Workspace *workspace) {
    const Shelf *shelf = &workspace->shelf;
    if (shelf->count > 0)
        return pose_compose(shelf->pose, pose_at(xyz(shelf->board.right + 0.018F, 0, 0), 0, 0));
    Vec3 corner = workspace->present ? xyz(-99, -99, -99) : xyz(0, 0, -1);
    FOR_AXES(i, workspace->present) {
        for (int end = 0; end < 2; end++) {
            Vec3 point = stick_at(workspace->sticks[i], (float)end);
            point = pose_point(pose_inverse(workspace->anchor), point);
            corner = glms_vec3_maxv(corner, xyz(point.x + 0.08F, point.y, fminf(point.z, -0.3F)));
        }
    }
    return pose_compose(workspace->anchor, pose_at(corner, 0, 0));
}

static void show(void *self, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    Imaxes *imaxes = self;
    Workspace *workspace = &imaxes->workspace;
    const DataTable *table = stimulus_table(stimulus, "table");
    Cells *cells = cells_for(imaxes, stimulus);
    imaxes->journal = imaxes->journal ? imaxes->journal : journal_create(imaxes->arena);
    float distance_m = (float)settings_number(settings, "distance_m");
    if (stimulus->revealed && workspace->cells == cells) { /* feedback shows what they built */
        FOR_AXES(i, workspace->present) {
            Pose local = pose_compose(pose_inverse(workspace->anchor), workspace->axes[i].pose);
            workspace->axes[i].pose = pose_compose(anchor, local);
        }
        workspace->anchor = anchor;
        workspace->held = 0;
    } else {
        float axis_m = layout_axis_m(settings, columns_shown(stimulus).count);
        *workspace = (Workspace){cells,
                                 columns_shown(stimulus),
                                 anchor,
                                 axis_m,
                                 {axis_m * (float)settings_number(settings, "touch_reach"),
                                  (float)settings_number(settings, "angle_deg"),
                                  axis_m * (float)settings_number(settings, "link_reach")}};
        layout_place(workspace, settings, table);
    }
    Vec3 shelf = xyz(0, -(float)settings_number(settings, "shelf_below_eyes_m"), -distance_m);
    if (settings_flag(settings, "shelf") && !settings_flag(settings, "locked"))
        workspace_stock(workspace, pose_compose(anchor, pose_at(shelf, 0, 0)));
    workspace_parse(workspace);
    workspace_face(workspace, anchor.position);
    sieve_make(workspace, &imaxes->sieve);
    handling_start(&imaxes->handling, settings);
    imaxes->picking = picking_start(stimulus, cells);
    imaxes->paint = paint_of(settings, table, cells);
    imaxes->legend = place_legend(workspace);
    imaxes->generated = stimulus->dataset->generated;
    imaxes->boards_current = false;
    memset(imaxes->dress.rulers, 0, sizeof imaxes->dress.rulers);
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    Imaxes *imaxes = self;
    Workspace *workspace = &imaxes->workspace;
    const HandInput *mouse = &input->hands[HAND_RIGHT];
    handling_update(&imaxes->handling, workspace, input, output);
    TrackedPose eye = mouse->device == DEVICE_MOUSE ? mouse->aim : input->head;
    if (pose_is_valid(eye))
        workspace_face(workspace, eye.pose.position);
    sieve_make(workspace, &imaxes->sieve);
    picking_update(&imaxes->picking, workspace, &imaxes->sieve, &imaxes->handling, input, output);
}

static void state(const void *self, VisState *out_state) {
    const Imaxes *imaxes = self;
    size_t picked = imaxes->picking.picked;
    journal_write(imaxes->journal, &imaxes->workspace, out_state);
    const Grip *grips = imaxes->handling.grips;
    vis_state_add(out_state,
                  (VisScalar){"grips", grips[HAND_LEFT].holding + grips[HAND_RIGHT].holding, NULL});
    if (picked == NOT_FOUND)
        return;
    out_state->answer = answer_item(cells_row_at(imaxes->workspace.cells, picked));
    vis_state_add(out_state, (VisScalar){"picked", answer_as_number(out_state->answer), NULL});
}

static void restore(void *self, const VisState *logged) {
    Imaxes *imaxes = self;
    Workspace *workspace = &imaxes->workspace;
    journal_restore(imaxes->journal, logged, workspace);
    sieve_make(workspace, &imaxes->sieve);
    imaxes->picking.picked =
        cells_position_of(workspace->cells, vis_state_scalar(logged, "picked").value);
    if (workspace->shelf.count > 0)
        imaxes->legend = place_legend(workspace);
    imaxes->boards_current = false;
}

/* With a shelf, there is room left to build in. */
static Vec3 top_point(const void *self) {
    const Workspace *workspace = &((const Imaxes *)self)->workspace;
    Vec3 highest = workspace->shelf.count > 0 ? xyz(0, 0.25F, -0.55F) : xyz(0, -1, -1);
    FOR_AXES(i, workspace->present) {
        for (int end = 0; end < 2; end++) {
            Vec3 point = stick_at(workspace->sticks[i], (float)end);
            point = along(pose_point(pose_inverse(workspace->anchor), point), xyz(0, 1, 0), 0.035F);
            if (point.z < -0.1F && point.y / -point.z > highest.y / -highest.z)
                highest = point;
        }
    }
    return highest;
}

/* A 3D plot, a 2D one linked to it, and a histogram, whatever the tolerances. */
static void warm_up(void *self) {
    Imaxes *imaxes = self;
    Workspace *workspace = &imaxes->workspace;
    workspace->present = 0;
    for (size_t i = 0; i < 6; i++) {
        Vec3 way = {0};
        way.raw[i % 3] = 1;
        Vec3 corner = xyz(i < 3 ? 0 : i < 5 ? 0.4F : 20, 0, -4);
        Pose pose = {glms_vec3_scale(along(corner, way, 0.5F), workspace->axis_m),
                     axis_orientation(way)};
        workspace_add(workspace, axis_of(workspace->cells, i % workspace->cells->count,
                                         pose_compose(workspace->anchor, pose)));
    }
    workspace_measure(workspace);
    Plots *plots = &workspace->plots;
    plots->symbols = (Symbols){{{3, 0x7}, {2, 0x18}}, 2};
    plots_find_facets(plots, workspace->sticks, workspace->present);
    plots->links[0] = (Link){{plots->facets[0], plots->facets[1]}};
    plots->link_count = 1;
    sieve_make(workspace, &imaxes->sieve);
}

static void load_glyphs(const Cells *cells, Fonts *fonts) {
    for (const Column *column = cells->columns; column < cells->columns + cells->count; column++)
        for (size_t i = 0; i < column->attribute->levels.count; i++)
            fonts_load_text(fonts, column->attribute->levels.items[i]);
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    Imaxes *imaxes = self;
    Workspace *workspace = &imaxes->workspace;
    Dress *dress = &imaxes->dress;
    if (!workspace->cells->uploaded)
        load_glyphs(workspace->cells, graphics->fonts);
    if (!imaxes->boards_current) {
        sketch_begin(&imaxes->boards, graphics);
        dress_shelf(&imaxes->boards, workspace);
        dress_legend(&imaxes->boards, imaxes->legend, &imaxes->paint, imaxes->generated);
    }
    imaxes->boards_current = true;
    workspace_face(workspace, viewer);
    dress->viewer = viewer;
    sketch_begin(&dress->under, graphics);
    sketch_begin(&dress->over, graphics);
    dress_axes(dress, workspace, &imaxes->handling);
    dress_plots(dress, workspace, graphics);
    dress_hands(dress, workspace, &imaxes->sieve, &imaxes->handling, &imaxes->picking);
    marks_prepare(&imaxes->marks, workspace, &imaxes->sieve, &imaxes->paint, graphics);
}

static void draw(void *self) {
    Imaxes *imaxes = self;
    sketch_draw(&imaxes->boards);
    batch_draw(&imaxes->dress.plates);
    sketch_draw(&imaxes->dress.under);
    marks_draw(&imaxes->marks);
    sketch_draw(&imaxes->dress.over);
}

static void describe(const void *self, Text *yaml) {
    layout_describe(&((const Imaxes *)self)->workspace, yaml);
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
    .warm_up = warm_up,
    .prepare = prepare,
    .draw = draw,
    .hints = {{HINT_HOLD, "Grab"}, {HINT_TURN, "Turn"}},
    .describe = describe,
    .phrases = imaxes_phrases,
};
