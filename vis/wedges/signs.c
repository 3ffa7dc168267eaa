#include "vis/wedges/signs.h"

#include "vis/draw/annotate.h"
#include "vis/draw/theme.h"
#include "vis/wedges/details.h"
#include "vis/wedges/words.h"

enum { LINE = 160, LINK_PIECES = 16 };

static bool is_revealed(const Grove *grove, size_t world) {
    const DataTable *part = data_tables_find(&grove->stimulus->tables, "worlds");
    const double *targets = data_table_values(part, "target");
    return grove->stimulus->revealed && targets && world < part->rows && targets[world] > 0;
}

/* At the origin of the sketch's plane. */
static void add_letter(Sketch *sketch, const Grove *grove, size_t world, float size_m) {
    bool revealed = is_revealed(grove, world);
    float rim_m = size_m * (revealed ? 1.45F : 1.14F);
    if (revealed)
        sketch_box(sketch, box_around(0, 0, rim_m, rim_m), rim_m / 2, 0, rgb(THEME_RIGHT));
    rim_m = 1.14F * size_m;
    sketch_box(sketch, box_around(0, 0, rim_m, rim_m), rim_m / 2, 0, rgb(THEME_PANEL));
    sketch_box(sketch, box_around(0, 0, size_m, size_m), size_m / 2, 0, palette_category(world));
    sketch_label(sketch, annotate_label(sketch->quads.graphics, forest_letter(world), true, 2), 0,
                 0, (Ink){0.68F * size_m, rgb(0x0B0D10), false, 0.5F, 0.5F});
}

/* A line on a dark strip, unless it is wider than the room for it. */
static void add_caption(Sketch *sketch, const char *text, vec2s at, float size_m, float room_m) {
    const Label *label = annotate_label(sketch->quads.graphics, text, false, 30);
    float width_m = (label->width + 1) * size_m;
    if (width_m > room_m)
        return;
    sketch_box(sketch, box_around(at.x, at.y, width_m, 1.6F * size_m), 0.4F * size_m, 0,
               rgb(THEME_PANEL));
    sketch_label(sketch, label, at.x, at.y, (Ink){size_m, rgb(THEME_TEXT), false, 0.5F, 0.5F});
}

static float room_of(const World *world) {
    return glm_rad(world->to_deg - world->from_deg) * SIGN_DISTANCE_M;
}

RoundSign wedge_sign(const Grove *grove, size_t world) {
    const World *own = &grove->worlds[world];
    Vec3 at =
        along(xyz(0, SIGN_HEIGHT_M, 0), bearing_direction(world_middle_deg(own)), SIGN_DISTANCE_M);
    return (RoundSign){pose_point(grove->anchor, at),
                       world_is_seen(own) ? fminf(SIGN_SIZE_M, 0.8F * room_of(own)) / 2 : 0};
}

static void add_wedge_sign(Sketch *sketch, const Grove *grove, const Pointing *pointing,
                           size_t world) {
    const World *own = &grove->worlds[world];
    float room_m = room_of(own);
    RoundSign sign = wedge_sign(grove, world);
    sketch->plane = pose_compose(grove->anchor, pose_at(xyz(0, 0, 0), -world_middle_deg(own), 0));
    sketch->plane.position = sign.centre;
    add_letter(sketch, grove, world, 2 * sign.radius_m);
    pointing_add_rings(pointing, sketch, world, sign.radius_m);
    vec2s below = {{0, -SIGN_SIZE_M}};
    if (grove->browse) {
        add_caption(sketch, data_column_level(grove->forest.ids, own->site), below, 0.085F, room_m);
        below.y -= 0.16F;
    }
    char lift[LINE];
    snprintf(lift, sizeof lift, "↑ %.0f m", own->view.lift_m);
    if (own->view.lift_m >= 0.5F)
        add_caption(sketch, lift, below, 0.085F, room_m);
}

static void add_switches(Sketch *sketch, const Grove *grove, const Steering *steering) {
    for (GroveSwitch which = 0; which < SWITCH_COUNT; which++) {
        Box box;
        if (!lectern_switch(grove, which, &box))
            continue;
        bool away = which == SWITCH_AWAY;
        bool on = !away && (which == SWITCH_ALL ? grove->modified : grove->switches[which]);
        sketch_box(sketch, box, 0.012F, 0, rgb(on ? THEME_TARGET_GROUND : THEME_CONTROL));
        if (steering->button == which)
            sketch_box(sketch, box, 0.012F, 0.003F, rgb(THEME_ACCENT));
        annotate_fitted(sketch,
                        grove_word(sketch, away && grove->switches[which] ? WORD_BRING_BACK
                                                                          : WORD_SWITCH + which),
                        false, box.right - box.left - 0.01F,
                        (vec2s){{(box.left + box.right) / 2, (box.bottom + box.top) / 2}},
                        (Ink){0.025F, rgb(THEME_TEXT), false, 0.5F, 0.5F});
    }
    if (grove->stimulus->dataset->generated)
        add_caption(sketch, grove_word(sketch, WORD_GENERATED), (vec2s){{0.47F, -0.207F}}, 0.023F,
                    INFINITY);
}

static void add_key(Sketch *sketch, Miniatures *miniatures) {
    const float left = LECTERN_BOX.left + 0.1F;
    const float room_m = LECTERN_CHART.left - left - 0.005F;
    GlyphScale scale = miniatures->scale;
    const float amounts[] = {0, scale.branch_kg, scale.root_kg};
    static const float heights[] = {0.135F, 0.03F, -0.11F};
    Pose foot = pose_compose(sketch->plane, pose_at(xyz(left - 0.048F, -0.11F, 0), 0, 0));
    miniatures_add_glyph(miniatures, foot, 0.025F,
                         &(TreeGlyph){.stem = 10, .branches = 9, .roots = 3},
                         rgb(THEME_QUIET_TEXT));
    for (size_t i = 0; i < COUNT_OF(amounts); i++) {
        char line[LINE];
        snprintf(line, sizeof line, i ? "%s = %g kg" : "%s", grove_word(sketch, WORD_STEM + 2 * i),
                 amounts[i]);
        annotate_fitted(sketch, grove_word(sketch, WORD_TREE_HEIGHT + 2 * i), false, room_m,
                        (vec2s){{left, heights[i]}},
                        (Ink){0.026F, rgb(THEME_TEXT), false, 0, 0.5F});
        annotate_fitted(sketch, line, false, room_m, (vec2s){{left, heights[i] - 0.036F}},
                        (Ink){0.023F, rgb(THEME_QUIET_TEXT), false, 0, 0.5F});
    }
}

static void add_link(Signs *signs, const Grove *grove, const SiteChart *chart, size_t world,
                     Vec3 viewer) {
    Vec3 site = site_chart_point(chart, grove, grove->worlds[world].site);
    Pose facing = pose_facing(grove_miniature(grove, world), viewer);
    float rim_m = MINIATURE_RADIUS_M * sqrtf(1 - MINIATURE_SQUASH * MINIATURE_SQUASH);
    Vec3 rim = pose_point(facing, xyz(0, -MINIATURE_RADIUS_M * MINIATURE_SQUASH - 0.008F, rim_m));
    /* It rises from the site before it bends, which keeps it off the keys. */
    Vec3 bend =
        xyz(site.x, fmaxf(site.y, fminf(rim.y + 0.04F, grove->anchor.position.y - 0.33F)), site.z);
    Vec3 last = site;
    for (int i = 1; i <= LINK_PIECES; i++) {
        float t = (float)i / LINK_PIECES;
        Vec3 next = glms_vec3_lerp(glms_vec3_lerp(site, bend, t), glms_vec3_lerp(bend, rim, t), t);
        sketch_line(&signs->table, last, next, 0.0028F, palette_category(world));
        last = next;
    }
    signs->table.plane = (Pose){site, lectern_pose(grove).orientation};
    sketch_box(&signs->table, box_around(0, 0, 0.024F, 0.024F), 0.012F, 0, rgb(THEME_PANEL));
    sketch_box(&signs->table, box_around(0, 0, 0.018F, 0.018F), 0.009F, 0, palette_category(world));
    signs->front.plane = (Pose){rim, facing.orientation};
    add_letter(&signs->front, grove, world, 0.036F);
}

static void add_closing_plane(Signs *signs, const Grove *grove, Vec3 viewer) {
    const World *held = &grove->worlds[grove->held];
    Vec3 at = along(xyz(0, MINIATURE_CLOSES_M, 0), bearing_direction(held->bearing_deg),
                    MINIATURE_DISTANCE_M);
    Colour colour = rgb(held->height_m < MINIATURE_CLOSES_M ? 0xFF6B5E : THEME_TEXT);
    Pose plane = signs->table.plane =
        pose_compose(grove->anchor, pose_at(at, -held->bearing_deg, -90));
    sketch_box(&signs->table, box_around(0, 0, 0.5F, 0.36F), 0.03F, 0, faded(colour, 0.12F));
    sketch_box(&signs->table, box_around(0, 0, 0.5F, 0.36F), 0.03F, 0.004F, colour);
    signs->front.plane = pose_facing(pose_point(plane, xyz(0, -0.18F, 0)), viewer);
    add_caption(&signs->front, grove_word(&signs->front, WORD_DROP), (vec2s){{0, -0.02F}}, 0.018F,
                INFINITY);
}

static void add_beam(Sketch *sketch, const Grove *grove, const SiteChart *chart,
                     const Steering *steering, Vec3 viewer) {
    HandInput hand = steering->pointer;
    float length_m = steering->beam_m;
    if (grove->site != NOT_FOUND) { /* it bends to the site */
        Vec3 site = site_chart_point(chart, grove, grove->site);
        hand.aim.pose.orientation = pose_facing(site, hand.aim.pose.position).orientation;
        length_m = glms_vec3_distance(site, hand.aim.pose.position);
        sketch->plane = (Pose){site, lectern_pose(grove).orientation};
        sketch_box(sketch, box_around(0, 0, 0.026F, 0.026F), 0.013F, 0.003F, rgb(THEME_TEXT));
        bool full = grove_world_for(grove, grove->site) == NOT_FOUND;
        annotate_tag(sketch,
                     full ? grove_word(sketch, WORD_FULL)
                          : data_column_level(grove->forest.ids, grove->site),
                     site, viewer);
    }
    annotate_beam(sketch, &hand, length_m);
}

void signs_prepare(Signs *signs, const Grove *grove, const SiteChart *chart,
                   const Steering *steering, const Pointing *pointing, Miniatures *miniatures,
                   Vec3 viewer) {
    Graphics *graphics = miniatures->glyphs.graphics;
    bool away = grove->switches[SWITCH_AWAY];
    sketch_begin(&signs->wedges, graphics);
    sketch_begin(&signs->table, graphics);
    sketch_begin(&signs->front, graphics);
    signs->table.plane = lectern_pose(grove);
    add_switches(&signs->table, grove, steering);
    if (!away && grove->focus != NOT_FOUND)
        add_key(&signs->table, miniatures);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (world_is_seen(&grove->worlds[i]))
            add_wedge_sign(&signs->wedges, grove, pointing, i);
        if (grove->worlds[i].open && !away)
            add_link(signs, grove, chart, i, viewer);
    }
    if (grove->held != NOT_FOUND && grove->browse)
        add_closing_plane(signs, grove, viewer);
    add_beam(&signs->front, grove, chart, steering, viewer);
    if (grove->tree != NOT_FOUND)
        details_add(&signs->front, grove, viewer);
}
