#include "vis/wedges/miniatures.h"

#include "vis/draw/palette.h"

/* These mirror shaders/wedges/disc.vert and wedges_glyph.vert. */
typedef struct {
    Vec3 centre;
    float emphasis;
    Vec3 right;
    float subplot_radius;
    Vec3 up;
    float half_view; /* in radians */
    Colour colour;
    vec2s viewpoint, heading, north, unused; /* in radii; north is as long as the spacing */
} Disc;

typedef struct {
    Vec3 foot;
    float stem;
    Vec3 right; /* as long as a cell */
    float branches;
    Vec3 up;
    float roots;
    Colour colour;
} Drawn;

static const BatchKind discs = {
    {"wedges/disc.vert", "wedges/disc.frag"}, PASS_BLENDED, sizeof(Disc), 6};
static const BatchKind glyphs = {
    {"wedges/glyph.vert", "wedges/glyph.frag"}, PASS_BLENDED, sizeof(Drawn), 6};
static const float stale_deg = 4;
static const float glide = 0.2F; /* of the way, in each frame */

/* Light enough for a dark disc: cool for conifers, and warm for broadleaves. */
Colour glyph_colour(SpeciesGroup group) {
    static const uint32_t colours[GROUP_COUNT] = {0x44BB99, 0x6C97F0, 0x99DDFF, 0xBBCC33,
                                                  0xEE8844, 0xFF8FB0, 0xFFEE99, 0xC9C9D2};
    return rgb(colours[group]);
}

void miniatures_add_glyph(Miniatures *miniatures, Pose plane, float cell_m, const TreeGlyph *glyph,
                          Colour colour) {
    batch_add(&miniatures->glyphs,
              &(Drawn){plane.position, glyph->stem, pose_direction(plane, xyz(cell_m, 0, 0)),
                       (float)glyph->branches, pose_direction(plane, xyz(0, cell_m, 0)),
                       (float)glyph->roots, colour});
}

static void add_disc(Miniatures *miniatures, const Grove *grove, size_t world, Pose facing) {
    const World *own = &grove->worlds[world];
    float north_deg = glyph_north_deg(grove, world);
    float per_m = 1 / MINIATURE_RADIUS_M;
    Pose plane = pose_compose(facing, pose_at(xyz(0, 0, 0), 0, -glm_deg(acosf(MINIATURE_SQUASH))));
    bool closing = own->height_m < MINIATURE_CLOSES_M;
    Disc disc = {
        facing.position,
        world == grove->focus || grove->modified ? 1.0F : 0.0F,
        pose_direction(plane, xyz(MINIATURE_RADIUS_M, 0, 0)),
        (float)SUBPLOT_RADIUS_M / grove->reach_m * MINIATURE_FIELD_M * per_m,
        pose_direction(plane, xyz(0, MINIATURE_RADIUS_M, 0)),
        glm_rad(own->to_deg - own->from_deg) / 2,
        faded(palette_category(world), closing ? 0.45F : 1),
        glms_vec2_scale(
            glyph_on_disc(grove, xyz(own->view.east_m, 0, -own->view.north_m), north_deg), per_m),
        glms_vec2_normalize(
            glyph_on_disc(grove, bearing_direction(own->view.heading_deg), north_deg)),
        glms_vec2_scale(glyph_on_disc(grove, own->land.centres[1], north_deg), per_m),
    };
    batch_add(&miniatures->discs, &disc);
}

/* Each glyph slides along the line of sight until it stands on the disc, and so looks the same. */
static void add_glyphs(Miniatures *miniatures, const Grove *grove, size_t world, Pose facing,
                       Vec3 viewer) {
    Miniature *own = &miniatures->of[world];
    float depth_m = fmaxf(glms_vec3_distance(facing.position, viewer), 2 * MINIATURE_RADIUS_M);
    float lean = sqrtf(1 - MINIATURE_SQUASH * MINIATURE_SQUASH) / MINIATURE_SQUASH;
    mat4s axes = pose_matrix(facing);
    Vec3 right = glms_vec3(axes.col[0]);
    Vec3 up = glms_vec3(axes.col[1]);
    for (size_t i = 0; i < own->count; i++) {
        const TreeGlyph *glyph = &own->glyphs[i];
        vec2s foot = own->shown[i] = glms_vec2_lerp(own->shown[i], glyph->foot, glide);
        float further = depth_m / (depth_m - lean * foot.y);
        Vec3 seen = along(along(facing.position, right, foot.x), up, foot.y);
        float cell_m = further * miniatures->scale.cell_m;
        Colour colour = glyph_colour(forest_group(&grove->forest, glyph->tree));
        bool marked = glyph->tree == grove->tree;
        batch_add(&miniatures->glyphs,
                  &(Drawn){glms_vec3_lerp(viewer, seen, further), glyph->stem,
                           glms_vec3_scale(right, cell_m), (float)glyph->branches,
                           glms_vec3_scale(up, cell_m), (float)glyph->roots,
                           marked ? rgb(0xFFFFFF) : colour});
    }
}

/* While worlds turn, one a frame is laid out again, which bounds the cost. */
static void keep_laid_out(Miniatures *miniatures, const Grove *grove) {
    bool changed = false;
    for (size_t i = 0; i < MAX_WORLDS; i++)
        changed = changed ||
                  miniatures->of[i].serial != (grove->worlds[i].open ? grove->worlds[i].serial : 0);
    if (changed || miniatures->scale.cell_m == 0)
        miniatures->scale = glyph_scale(grove);
    miniatures->turn = (miniatures->turn + 1) % MAX_WORLDS;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        Miniature *own = &miniatures->of[i];
        own->serial = grove->worlds[i].open ? grove->worlds[i].serial : 0;
        float north_deg = glyph_north_deg(grove, i);
        bool stale = fabsf(bearing_wrapped(north_deg - own->north_deg)) > stale_deg;
        bool at_once = changed || miniatures->jumped;
        if (!grove->worlds[i].open || !(changed || (stale && (at_once || i == miniatures->turn))))
            continue;
        own->north_deg = north_deg;
        own->count = glyphs_lay_out(grove, i, miniatures->scale, north_deg, own->glyphs);
        for (size_t glyph = 0; glyph < own->count && at_once; glyph++)
            own->shown[glyph] = own->glyphs[glyph].foot;
    }
    miniatures->jumped = false;
}

void miniatures_prepare(Miniatures *miniatures, const Grove *grove, Graphics *graphics,
                        Vec3 viewer) {
    batch_begin(&miniatures->discs, &discs, graphics);
    batch_begin(&miniatures->glyphs, &glyphs, graphics);
    keep_laid_out(miniatures, grove);
    for (size_t i = 0; i < MAX_WORLDS && !grove->switches[SWITCH_AWAY]; i++) {
        if (!grove->worlds[i].open)
            continue;
        Pose facing = pose_facing(grove_miniature(grove, i), viewer);
        add_disc(miniatures, grove, i, facing);
        if (grove->all_glyphs || i == grove->focus)
            add_glyphs(miniatures, grove, i, facing, viewer);
    }
}

void miniatures_draw(Miniatures *miniatures) {
    batch_draw(&miniatures->discs);
    batch_draw(&miniatures->glyphs);
}
