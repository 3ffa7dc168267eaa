#include "vis/wedges/draw_miniatures.h"

#include "vis/draw/palette.h"

/* These mirror shaders/wedges/disc.vert and glyph.vert. */
typedef struct {
    Vec3 centre;
    float emphasis;
    Vec3 right;
    float subplot_radius;
    Vec3 up;
    float half_view; /* in radians */
    Colour colour;
    vec2s viewpoint, heading, north, unused; /* in radii; north is as long as the spacing */
} DiscInstance;

typedef struct {
    Vec3 foot;
    float stem;
    Vec3 right; /* as long as a cell */
    float branches;
    Vec3 up;
    float roots;
    Colour colour;
} GlyphInstance;

static const BatchKind discs = {.program = {"wedges/disc.vert", "wedges/disc.frag"},
                                .pass = PASS_BLENDED,
                                .item_size = sizeof(DiscInstance),
                                .vertices_per_item = 6};
static const BatchKind glyphs = {.program = {"wedges/glyph.vert", "wedges/glyph.frag"},
                                 .pass = PASS_BLENDED,
                                 .item_size = sizeof(GlyphInstance),
                                 .vertices_per_item = 6};
static const float stale_deg = 4; /* after turning this far, a miniature is laid out again */
static const float glide = 0.2F;  /* of the way, in each frame */

/* Light enough for a dark disc: cool for conifers, and warm for broadleaves. */
Colour tree_glyph_colour(SpeciesGroup group) {
    static const uint32_t colours[SPECIES_GROUP_COUNT] = {0x44BB99, 0x6C97F0, 0x99DDFF, 0xBBCC33,
                                                          0xEE8844, 0xFF8FB0, 0xFFEE99, 0xC9C9D2};
    return rgb(colours[group]);
}

void miniature_drawing_add_glyph(MiniatureDrawing *drawing, Pose plane, float cell_m,
                                 const TreeGlyph *glyph, Colour colour) {
    batch_add(&drawing->glyphs, &(GlyphInstance){.foot = plane.position,
                                                 .stem = glyph->stem,
                                                 .right = pose_direction(plane, xyz(cell_m, 0, 0)),
                                                 .branches = (float)glyph->branches,
                                                 .up = pose_direction(plane, xyz(0, cell_m, 0)),
                                                 .roots = (float)glyph->roots,
                                                 .colour = colour});
}

static void add_disc(MiniatureDrawing *drawing, const WorldSet *worlds, size_t world, Pose facing) {
    const World *shown = &worlds->items[world];
    float north_deg = miniature_north_deg(worlds, world);
    float per_m = 1 / MINIATURE_RADIUS_M;
    Pose plane =
        pose_compose(facing, pose_at(xyz(0, 0, 0), 0, -glm_deg(acosf(MINIATURE_FORESHORTENING))));
    bool closing = shown->height_m < MINIATURE_CLOSES_M;
    DiscInstance disc = {
        .centre = facing.position,
        .emphasis = world == worlds->focus || worlds->all_worlds ? 1.0F : 0.0F,
        .right = pose_direction(plane, xyz(MINIATURE_RADIUS_M, 0, 0)),
        .subplot_radius = (float)SUBPLOT_RADIUS_M / worlds->extent_m * MINIATURE_FIELD_M * per_m,
        .up = pose_direction(plane, xyz(0, MINIATURE_RADIUS_M, 0)),
        .half_view = glm_rad(shown->to_deg - shown->from_deg) / 2,
        .colour = faded(palette_category(world), closing ? 0.45F : 1),
        .viewpoint = glms_vec2_scale(
            miniature_point(worlds, xyz(shown->view.east_m, 0, -shown->view.north_m), north_deg),
            per_m),
        .heading = glms_vec2_normalize(
            miniature_point(worlds, bearing_direction(shown->view.heading_deg), north_deg)),
        .north =
            glms_vec2_scale(miniature_point(worlds, shown->ground.centres[1], north_deg), per_m)};
    batch_add(&drawing->discs, &disc);
}

/* Each glyph slides along the line of sight until it stands on the disc, and so looks the
 * same. */
static void add_glyphs(MiniatureDrawing *drawing, const WorldSet *worlds, size_t world, Pose facing,
                       Vec3 viewer) {
    MiniatureLayout *layout = &drawing->layouts[world];
    float depth_m = fmaxf(glms_vec3_distance(facing.position, viewer), 2 * MINIATURE_RADIUS_M);
    float lean =
        sqrtf(1 - MINIATURE_FORESHORTENING * MINIATURE_FORESHORTENING) / MINIATURE_FORESHORTENING;
    mat4s axes = pose_matrix(facing);
    Vec3 right = glms_vec3(axes.col[0]);
    Vec3 up = glms_vec3(axes.col[1]);
    for (size_t i = 0; i < layout->count; i++) {
        const TreeGlyph *glyph = &layout->glyphs[i];
        vec2s foot = layout->shown[i] = glms_vec2_lerp(layout->shown[i], glyph->foot, glide);
        float further = depth_m / (depth_m - lean * foot.y);
        Vec3 seen = along(along(facing.position, right, foot.x), up, foot.y);
        float cell_m = further * drawing->scale.cell_m;
        Colour colour = tree_glyph_colour(forest_group(&worlds->forest, glyph->tree));
        bool marked = glyph->tree == worlds->inspected_tree;
        batch_add(&drawing->glyphs, &(GlyphInstance){.foot = glms_vec3_lerp(viewer, seen, further),
                                                     .stem = glyph->stem,
                                                     .right = glms_vec3_scale(right, cell_m),
                                                     .branches = (float)glyph->branches,
                                                     .up = glms_vec3_scale(up, cell_m),
                                                     .roots = (float)glyph->roots,
                                                     .colour = marked ? rgb(0xFFFFFF) : colour});
    }
}

/* While worlds turn, one a frame is laid out again, which bounds the cost. */
static void update_layouts(MiniatureDrawing *drawing, const WorldSet *worlds) {
    bool changed = false;
    for (size_t i = 0; i < MAX_WORLDS; i++)
        changed = changed || drawing->layouts[i].serial !=
                                 (worlds->items[i].open ? worlds->items[i].serial : 0);
    if (changed || drawing->scale.cell_m == 0)
        drawing->scale = tree_glyph_scale(worlds);
    drawing->next_layout = (drawing->next_layout + 1) % MAX_WORLDS;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        MiniatureLayout *layout = &drawing->layouts[i];
        layout->serial = worlds->items[i].open ? worlds->items[i].serial : 0;
        float north_deg = miniature_north_deg(worlds, i);
        bool stale = fabsf(bearing_wrapped(north_deg - layout->north_deg)) > stale_deg;
        bool at_once = changed || drawing->jumped;
        if (!worlds->items[i].open ||
            !(changed || (stale && (at_once || i == drawing->next_layout))))
            continue;
        layout->north_deg = north_deg;
        layout->count = tree_glyphs_lay_out(worlds, i, drawing->scale, north_deg, layout->glyphs);
        for (size_t glyph = 0; glyph < layout->count && at_once; glyph++)
            layout->shown[glyph] = layout->glyphs[glyph].foot;
    }
    drawing->jumped = false;
}

void miniature_drawing_prepare(MiniatureDrawing *drawing, const WorldSet *worlds,
                               Graphics *graphics, Vec3 viewer) {
    batch_begin(&drawing->discs, &discs, graphics);
    batch_begin(&drawing->glyphs, &glyphs, graphics);
    update_layouts(drawing, worlds);
    for (size_t i = 0; i < MAX_WORLDS && !worlds->switches[SWITCH_PUT_AWAY]; i++) {
        if (!worlds->items[i].open)
            continue;
        Pose facing = pose_facing(worlds_miniature_centre(worlds, i), viewer);
        add_disc(drawing, worlds, i, facing);
        if (worlds->all_glyphs || i == worlds->focus)
            add_glyphs(drawing, worlds, i, facing, viewer);
    }
}

void miniature_drawing_draw(MiniatureDrawing *drawing) {
    batch_draw(&drawing->discs);
    batch_draw(&drawing->glyphs);
}
