/* `vis: hexbin`: a plot to hold and to point at. */
#include "vis/honeycomb/honeycomb.h"

#include "vis/honeycomb/mosaic.h"
#include "vis/honeycomb/plate.h"
#include "vis/interact/pick.h"
#include "vis/interact/simulated_handling.h"
#include <stdlib.h>
#include <string.h>

#define CUE(name)                                                                                  \
    { name, SETTING_CHOICE, "style", .choices = "style false true" }
enum { MAX_STEPS_OF_SIZE = 8 };

static const SettingSpec settings[] = {
    {"style", SETTING_CHOICE, "heatmap", .choices = "heatmap relief diamond amber"},
    CUE("relief"),
    CUE("diamond"),
    CUE("amber"),
    {"contours", SETTING_FLAG, "true"},
    {"depth", SETTING_FLAG, "false"},
    {"colours", SETTING_CHOICE, "viridis", .choices = PALETTE_NAMES},
    {"reverse", SETTING_FLAG, "false"},
    {"y_down", SETTING_FLAG, "false"},
    {"scale", SETTING_CHOICE, "linear", .choices = "linear sqrt"},
    {"relief_tiles", SETTING_NUMBER, "2", {0.1, 50}},
    {"max_height_m", SETTING_NUMBER, "0.08", {0.005, 1}},
    {"point_mm", SETTING_NUMBER, "3.2", {0.5, 20}},
    {"pointing", SETTING_FLAG, "false"},
    {"width_m", SETTING_NUMBER, "1", {0.1, 10}},
    {"distance_m", SETTING_NUMBER, "0.8", {0.2, 10}},
    {"below_eyes_m", SETTING_NUMBER, "0.05", {-2, 2}},
    {"tilt_deg", SETTING_NUMBER, "0", {0, 90}},
    {0},
};

typedef struct {
    const Stimulus *stimulus;
    Comb comb;
    Pose anchor;
    Grab grab;
    Pointing pointing; /* at tiles */
    bool tags;

    int size_step;
    Arena *arena;
    Density density; /* estimated when the size is first changed */
    double *room;    /* for that, and for the resized tiles */

    bool current;
    TileMosaic mosaic;
    Sketch plate, overlay;
} Hexbin;

/* Each style adds to those before it, as in the paper's figure 10. */
static bool has_cue(const Settings *own, const char *name, double from_style) {
    double given = settings_number(own, name);
    return given > 0 ? given > 1 : settings_number(own, "style") >= from_style;
}

static bool fits(const Settings *own, const Dataset *dataset, Error *error) {
    if (data_tables_find(&dataset->tables, "points") ||
        !(has_cue(own, "diamond", 2) || has_cue(own, "amber", 3)))
        return true;
    error_set(error, "diamonds and amber need points, and these tiles have given values");
    error_hint(error, "use `style: heatmap` or `style: relief`");
    return error_blame(error, "style");
}

static void *create(Arena *arena) {
    Hexbin *hexbin = ARENA_NEW(arena, Hexbin, 1);
    hexbin->arena = arena;
    return hexbin;
}

static size_t tile_numbered(const Hexbin *hexbin, double number) {
    const Tiles *tiles = &hexbin->comb.tiles;
    return number >= 0 && number < (double)tiles->count && !isnan(tiles->value[(size_t)number])
               ? (size_t)number
               : NOT_FOUND;
}

static void show(void *self, const Settings *own, const Stimulus *stimulus, Pose anchor) {
    Hexbin *hexbin = self;
    Tiles tiles = tiles_of(stimulus);

    hexbin->comb =
        (Comb){tiles,
               data_tables_find(&stimulus->tables, "marks"),
               stimulus->dataset->generated,
               has_cue(own, "relief", 1),
               has_cue(own, "diamond", 2) && tiles.points.count > 0,
               has_cue(own, "amber", 3),
               settings_flag(own, "contours"),
               settings_number(own, "scale") > 0,
               settings_flag(own, "reverse"),
               settings_flag(own, "y_down") ? -1 : 1,
               (Palette)settings_number(own, "colours"),
               (float)settings_number(own, "relief_tiles"),
               settings_flag(own, "depth") ? (float)settings_number(own, "max_height_m") : 0,
               (float)settings_number(own, "point_mm") / 1000,
               grab_start_pose(own, anchor),
               (float)settings_number(own, "width_m")};
    comb_fit(&hexbin->comb);
    hexbin->stimulus = stimulus;
    hexbin->anchor = anchor;
    hexbin->grab = (Grab){0};
    hexbin->pointing = pointing_start(stimulus);
    hexbin->tags = settings_flag(own, "pointing") || !stimulus->prompt || stimulus->revealed;
    hexbin->size_step = 0;
    hexbin->density.values = NULL;
    hexbin->current = false;
}

/* The kernel keeps its width in the data's units, and the axes stay where they are. */
static void resize(Hexbin *hexbin, int step) {
    Tiles first = tiles_of(hexbin->stimulus);
    Plot plot = first.plot;
    plot.grid.size *= pow(2, step / 4.0);
    if (first.points.count == 0 || abs(step) > MAX_STEPS_OF_SIZE ||
        !hex_cover(&plot.grid, plot.bounds, MAX_TILES))
        return;
    Arena scratch = {0};
    if (!hexbin->density.values) {
        hexbin->density = density_estimate(&first.plot.grid, first.points, plot.kernel, &scratch);
        size_t nodes = hexbin->density.columns * hexbin->density.rows;
        hexbin->room =
            arena_reserve(hexbin->arena, hexbin->room, 5 * MAX_TILES + nodes, sizeof(double));
        hexbin->density.values =
            memcpy(hexbin->room + 5 * MAX_TILES, hexbin->density.values, nodes * sizeof(double));
    }
    Stimulus resized = {hexbin->stimulus->dataset};
    plot_add(&plot, &resized.tables, &scratch);
    if (tiles_count(&plot, first.points, &hexbin->density, &resized.tables, &scratch) > 0) {
        Tiles *tiles = &hexbin->comb.tiles;
        *tiles = tiles_of(&resized);
        const double **columns[] = {&tiles->value, &tiles->density, &tiles->slope_x,
                                    &tiles->slope_y, &tiles->slope};
        for (size_t i = 0; i < COUNT_OF(columns); i++)
            *columns[i] =
                memcpy(hexbin->room + i * MAX_TILES, *columns[i], tiles->count * sizeof(double));
        comb_fit(&hexbin->comb);
        hexbin->size_step = step;
        hexbin->pointing.pointed = NAN;
        hexbin->current = false;
    }
    arena_clear(&scratch);
}

static RayHit hit_of(const Hexbin *hexbin, const InputFrame *input, Hand hand) {
    if (!pose_is_valid(input->hands[hand].aim) || hexbin->grab.holds[hand].holding)
        return (RayHit){NAN};
    CombHit hit = comb_hit(&hexbin->comb, input->hands[hand].aim.pose);
    bool counts = hit.tile != NOT_FOUND &&
                  (hexbin->tags || pointing_can_pick(&hexbin->pointing, (double)hit.tile));
    return (RayHit){counts ? (double)hit.tile : NAN, hit.distance_m};
}

static void update(void *self, const InputFrame *input, OutputFrame *output) {
    Hexbin *hexbin = self;
    RayHit hits[] = {hit_of(hexbin, input, HAND_LEFT), hit_of(hexbin, input, HAND_RIGHT)};
    pointing_aim(&hexbin->pointing, hits, input, output);
    InputFrame rest = pointing_take_picks(&hexbin->pointing, input, output);
    Grabbable plot = comb_grabbable(&hexbin->comb);
    grab_update(&hexbin->grab, &plot, 1, &rest, output);
    hexbin->comb.pose = plot.pose;
    for (const Press *press = rest.presses; press < rest.presses + rest.press_count; press++)
        if (!hexbin->stimulus->prompt && (press->kind == PRESS_LEFT || press->kind == PRESS_RIGHT))
            resize(hexbin, hexbin->size_step + (press->kind == PRESS_LEFT ? -1 : 1));
}

static void state(const void *self, VisState *out_state) {
    const Hexbin *hexbin = self;

    vis_state_add_object(out_state, "plot", hexbin->comb.pose);
    vis_state_add(out_state, (VisScalar){"held", grab_holds(&hexbin->grab, 0)});
    vis_state_add(out_state, (VisScalar){"pointed", hexbin->pointing.pointed});
    vis_state_add(out_state, (VisScalar){"picked", hexbin->pointing.picked});
    out_state->answer = pointing_answer(&hexbin->pointing);
    vis_state_add(out_state, (VisScalar){"tile_size", hexbin->comb.tiles.plot.grid.size});
}

static void restore(void *self, const VisState *logged) {
    Hexbin *hexbin = self;
    const Pose *pose = vis_state_object(logged, "plot");
    hexbin->comb.pose = pose ? *pose : hexbin->comb.pose;
    hexbin->grab.holds[HAND_RIGHT].holding = vis_state_scalar(logged, "held").value > 0;
    hexbin->pointing.pointed = vis_state_scalar(logged, "pointed").value;
    hexbin->pointing.picked = vis_state_scalar(logged, "picked").value;
}

static Vec3 top_point(const void *self) {
    const Hexbin *hexbin = self;
    return pose_point(pose_compose(pose_inverse(hexbin->anchor), hexbin->comb.pose),
                      xyz(0, comb_plate(&hexbin->comb).top, 0));
}

static void warm_up(void *self) {
    Hexbin *hexbin = self;
    for (size_t i = 0; i < hexbin->comb.tiles.count; i++)
        if (tile_numbered(hexbin, (double)i) == i)
            hexbin->pointing.pointed = (double)i;
}

static void prepare(void *self, Graphics *graphics, Vec3 viewer) {
    Hexbin *hexbin = self;
    if (!hexbin->current)
        mosaic_set(&hexbin->mosaic, &hexbin->comb,
                   !data_tables_find(&hexbin->stimulus->tables, "points"), graphics);
    hexbin->current = true;
    sketch_begin(&hexbin->plate, graphics);
    plate_sketch(&hexbin->plate, &hexbin->comb, grab_holds(&hexbin->grab, 0));
    sketch_begin(&hexbin->overlay, graphics);
    pointing_add_beams(&hexbin->pointing, &hexbin->overlay);
    size_t pointed = tile_numbered(hexbin, hexbin->pointing.pointed);
    if (hexbin->tags && pointed != NOT_FOUND)
        plate_tag(&hexbin->overlay, &hexbin->comb, pointed, viewer);
}

static void draw(void *self) {
    Hexbin *hexbin = self;
    const Stimulus *stimulus = hexbin->stimulus;
    bool marked = stimulus->revealed && stimulus->response.kind == RESPONSE_POINT;
    Rings rings = {tile_numbered(hexbin, hexbin->pointing.pointed),
                   tile_numbered(hexbin, hexbin->pointing.picked),
                   tile_numbered(hexbin, marked ? answer_as_number(stimulus->truth) : NAN)};
    mosaic_draw(&hexbin->mosaic, &hexbin->comb, rings);
    sketch_draw(&hexbin->plate);
    sketch_draw(&hexbin->overlay);
}

static bool resizes(const Settings *own, bool asked) {
    (void)own;
    return !asked;
}

const Vis hexbin_vis = {
    .schema = {.name = "hexbin", .specs = {settings}, .dataset_kind = "points", .fits = fits},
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
    .sideways = "Tile size",
    .has_sideways = resizes,
    .phrases = plate_phrases};
