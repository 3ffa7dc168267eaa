#include "vis/wedges/draw_labels.h"

#include "vis/draw/marker.h"
#include "vis/draw/notice.h"
#include "vis/draw/palette.h"
#include "vis/draw/theme.h"
#include "vis/wedges/draw_tree_details.h"
#include "vis/wedges/phrases.h"

enum { LINK_POINTS = 16 };

static const float site_dot_radius_m = 0.0108F;

/* In feedback, whether the answer was about this world. */
static bool is_revealed_target(const WorldSet *worlds, size_t world) {
    const DataTable *table = data_tables_find(&worlds->stimulus->tables, "worlds");
    const double *targets = data_table_values(table, "target");
    return worlds->stimulus->revealed && targets && world < table->rows && targets[world] > 0;
}

/* At the origin of the sketch's plane. */
static void add_letter(Sketch *sketch, const WorldSet *worlds, size_t world, float radius_m,
                       MarkerState state) {
    state.true_answer = state.true_answer || is_revealed_target(worlds, world);
    marker_draw(sketch, &(MarkerDesc){.text = forest_letter(world),
                                      .radius_m = radius_m,
                                      .colour = palette_category(world),
                                      .state = state});
}

/* At the distance of its letter. */
static float wedge_width_m(const World *world) {
    return glm_rad(world->to_deg - world->from_deg) * WEDGE_LETTER_DISTANCE_M;
}

RoundSign wedge_letter(const WorldSet *worlds, size_t world) {
    const World *shown = &worlds->items[world];
    Vec3 at = along(xyz(0, WEDGE_LETTER_HEIGHT_M, 0), bearing_direction(world_middle_deg(shown)),
                    WEDGE_LETTER_DISTANCE_M);
    float size_m = fminf(WEDGE_LETTER_SIZE_M, 0.8F * wedge_width_m(shown));
    return (RoundSign){.centre = pose_point(worlds->anchor, at),
                       .radius_m = world_is_seen(shown) ? size_m / 2 : 0};
}

/* The letter, and under it the site's id and how high the participant has flown. */
static void add_wedge_label(Sketch *sketch, const WorldSet *worlds, const Picker *picker,
                            size_t world, Vec3 viewer) {
    const World *shown = &worlds->items[world];
    RoundSign letter = wedge_letter(worlds, world);
    sketch->plane =
        pose_compose(worlds->anchor, pose_at(xyz(0, 0, 0), -world_middle_deg(shown), 0));
    sketch->plane.position = letter.centre;
    add_letter(sketch, worlds, world, letter.radius_m, picker_marker_state(picker, world + 1));
    Vec3 below = along(letter.centre, xyz(0, -1, 0), 1.15F * WEDGE_LETTER_SIZE_M);
    Notice notice = {.max_width_m = wedge_width_m(shown)};
    if (worlds->browse) {
        notice.text = data_column_level(worlds->forest.ids, shown->site);
        notice_add_centred(sketch, &notice, below, viewer);
        below.y -= 0.16F;
    }
    if (shown->view.lift_m >= 0.5F) {
        char lift[16]; /* it is at most WORLD_MAX_LIFT_M */
        snprintf(lift, sizeof lift, "↑ %.0f m", shown->view.lift_m);
        notice.text = lift;
        notice_add_centred(sketch, &notice, below, viewer);
    }
}

/* A dot on the world's site, a curve from there to its miniature, and its letter on the rim. */
static void add_link(WedgeLabels *labels, const WorldSet *worlds, const SiteChart *chart,
                     size_t world, Vec3 viewer) {
    Vec3 site = site_chart_point(chart, worlds, worlds->items[world].site);
    Pose facing = pose_facing(worlds_miniature_centre(worlds, world), viewer);
    float cosine = MINIATURE_FORESHORTENING;
    Vec3 rim = pose_point(facing, xyz(0, -MINIATURE_RADIUS_M * cosine - 0.008F,
                                      MINIATURE_RADIUS_M * sqrtf(1 - cosine * cosine)));
    /* It rises from the site before it bends, which keeps it off the legend and the key. */
    Vec3 bend =
        xyz(site.x, fmaxf(site.y, fminf(rim.y + 0.04F, worlds->anchor.position.y - 0.33F)), site.z);
    Vec3 curve[LINK_POINTS];
    for (size_t i = 0; i < LINK_POINTS; i++) {
        float t = (float)i / LINK_POINTS;
        curve[i] = glms_vec3_lerp(glms_vec3_lerp(rim, bend, t), glms_vec3_lerp(bend, site, t), t);
    }
    labels->behind_miniatures.plane =
        (Pose){.position = site, .orientation = site_table_pose(worlds).orientation};
    marker_draw(&labels->behind_miniatures, &(MarkerDesc){.radius_m = site_dot_radius_m,
                                                          .colour = palette_category(world),
                                                          .leader = curve,
                                                          .leader_count = LINK_POINTS});
    labels->in_front.plane = (Pose){.position = rim, .orientation = facing.orientation};
    add_letter(&labels->in_front, worlds, world, 0.018F, (MarkerState){0});
}

/* A miniature that is dropped below this plane closes its world. */
static void add_closing_plane(WedgeLabels *labels, const WorldSet *worlds, Vec3 viewer) {
    const World *held = &worlds->items[worlds_held(worlds)];
    Vec3 at = along(xyz(0, MINIATURE_CLOSES_M, 0), bearing_direction(held->bearing_deg),
                    MINIATURE_DISTANCE_M);
    Colour colour = rgb(held->height_m < MINIATURE_CLOSES_M ? THEME_WRONG : THEME_TEXT);
    Sketch *sketch = &labels->behind_miniatures;
    Box box = box_around(0, 0, 0.5F, 0.36F);
    sketch->plane = pose_compose(worlds->anchor, pose_at(at, -held->bearing_deg, -90));
    sketch_box(sketch, box, 0.03F, 0, faded(colour, 0.12F));
    sketch_box(sketch, box, 0.03F, 0.004F, colour);
    notice_add_centred(&labels->in_front, &(Notice){.text = wedges_say(sketch, WEDGES_PHRASE_DROP)},
                       pose_point(sketch->plane, xyz(0, box.bottom, -0.028F)), viewer);
}

/* The beam bends to a site that it has snapped to (Nam et al. 2019, section 3.2.1). */
static void add_beam(Sketch *sketch, const WorldSet *worlds, const SiteChart *chart,
                     const WedgePointer *pointer, Vec3 viewer) {
    HandInput hand = pointer->input;
    float length_m = pointer->beam_m;
    if (worlds->pointed_site != NOT_FOUND) {
        Vec3 site = site_chart_point(chart, worlds, worlds->pointed_site);
        hand.aim.pose.orientation = pose_facing(site, hand.aim.pose.position).orientation;
        length_m = glms_vec3_distance(site, hand.aim.pose.position);
        sketch->plane =
            (Pose){.position = site, .orientation = site_table_pose(worlds).orientation};
        marker_draw_ring(sketch, site_dot_radius_m, (MarkerState){.pointed = true});
        bool full = worlds_slot_for_site(worlds, worlds->pointed_site) == NOT_FOUND;
        const char *text = full ? wedges_say(sketch, WEDGES_PHRASE_FULL)
                                : data_column_level(worlds->forest.ids, worlds->pointed_site);
        notice_add_above(sketch, &(Notice){.text = text}, site, viewer);
    }
    pick_add_beam(sketch, &hand, length_m);
}

void wedge_labels_prepare(WedgeLabels *labels, const WorldSet *worlds, const SiteChart *chart,
                          const WedgePointer *pointer, const Picker *picker, Graphics *graphics,
                          Vec3 viewer) {
    sketch_begin(&labels->in_wedges, graphics);
    sketch_begin(&labels->behind_miniatures, graphics);
    sketch_begin(&labels->in_front, graphics);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (world_is_seen(&worlds->items[i]))
            add_wedge_label(&labels->in_wedges, worlds, picker, i, viewer);
        if (worlds->items[i].open && !worlds->switches[SWITCH_PUT_AWAY])
            add_link(labels, worlds, chart, i, viewer);
    }
    if (worlds_held(worlds) != NOT_FOUND && worlds->browse)
        add_closing_plane(labels, worlds, viewer);
    add_beam(&labels->in_front, worlds, chart, pointer, viewer);
    if (worlds->inspected_tree != NOT_FOUND)
        tree_details_add(&labels->in_front, &worlds->forest, worlds->inspected_tree,
                         worlds->details_pose.position, viewer);
}
