#include "vis/wedges/state_log.h"

#include "vis/wedges/site_table.h"

/* The names that are logged for each open world. */
enum { MINIATURE, SITE, ORDER, ANGLE, EAST, NORTH, LIFT, HEADING, NAME_COUNT };

#define NAMES_FOR(x)                                                                               \
    {                                                                                              \
        "miniature_" x, x "_site", x "_order", x "_angle_deg", x "_east_m", x "_north_m",          \
            x "_lift_m", x "_heading_deg"                                                          \
    }

static const char *const names[MAX_WORLDS][NAME_COUNT] = {
    NAMES_FOR("a"), NAMES_FOR("b"), NAMES_FOR("c"), NAMES_FOR("d"), NAMES_FOR("e"), NAMES_FOR("f")};

static const GrabLogFormat held_format = {
    .names = forest_letters, .count = MAX_WORLDS, .numbered = true};

static VisScalar letter_scalar(const char *name, size_t world) {
    return world == NOT_FOUND ? (VisScalar){.name = name}
                              : (VisScalar){.name = name,
                                            .value = (double)world + 1,
                                            .label = forest_letter(world)};
}

static VisScalar row_scalar(const char *name, const DataColumn *labels, size_t row) {
    return row == NOT_FOUND ? (VisScalar){.name = name, .value = NAN}
                            : (VisScalar){.name = name,
                                          .value = (double)row,
                                          .label = data_column_level(labels, row)};
}

void wedges_state_write(const WorldSet *worlds, VisState *out_state) {
    vis_state_add_object(out_state, "table", site_table_pose(worlds));
    if (worlds->inspected_tree != NOT_FOUND)
        vis_state_add_object(out_state, "details", worlds->details_pose);
    vis_state_add(out_state, letter_scalar("focus", worlds->focus));
    grab_log(&worlds->grab, held_format, out_state);
    const VisScalar shared[] = {
        {"all_worlds", worlds->all_worlds},
        {"height_lock", worlds->switches[SWITCH_SAME_HEIGHT]},
        {"put_away", worlds->switches[SWITCH_PUT_AWAY]},
        {"vignette", worlds->vignette},
        row_scalar("site", worlds->forest.ids, worlds->pointed_site),
        row_scalar("tree", worlds->forest.species, worlds->inspected_tree),
    };
    for (size_t i = 0; i < COUNT_OF(shared); i++)
        vis_state_add(out_state, shared[i]);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        const World *world = &worlds->items[i];
        if (!world->open)
            continue;
        vis_state_add_object(
            out_state, names[i][MINIATURE],
            pose_facing(worlds_miniature_centre(worlds, i), worlds->anchor.position));
        vis_state_add(out_state, row_scalar(names[i][SITE], worlds->forest.ids, world->site));
        const float values[NAME_COUNT] = {
            [ORDER] = (float)world->order + 1, [ANGLE] = world->to_deg - world->from_deg,
            [EAST] = world->view.east_m,       [NORTH] = world->view.north_m,
            [LIFT] = world->view.lift_m,       [HEADING] = world->view.heading_deg};
        for (size_t name = ORDER; name < NAME_COUNT; name++)
            vis_state_add(out_state, (VisScalar){.name = names[i][name], .value = values[name]});
    }
}

static float clamped_scalar(const VisState *state, const char *name, float low, float high) {
    double value = vis_state_scalar(state, name).value;
    return isnan(value) ? 0 : (float)fmin(fmax(value, low), high);
}

static size_t index_scalar(const VisState *state, const char *name, double first, size_t count) {
    double value = vis_state_scalar(state, name).value - first;
    return value >= 0 && value < (double)count ? (size_t)value : NOT_FOUND;
}

static void read_world(WorldSet *worlds, size_t index, const VisState *state) {
    const char *const *name = names[index];
    World *world = &worlds->items[index];
    size_t site = index_scalar(state, name[SITE], 0, worlds->forest.site_count);
    const Pose *miniature = vis_state_object(state, name[MINIATURE]);
    Vec3 at =
        miniature ? pose_point(pose_inverse(worlds->anchor), miniature->position) : xyz(0, 0, 0);
    if (site == NOT_FOUND || !miniature || !glms_vec3_isvalid(at)) {
        world->open = false;
        return;
    }
    if (!world->open || world->site != site)
        worlds_open(worlds, index, site, 0);
    world->home_deg = clamped_scalar(state, name[ORDER], 1, MAX_WORLDS); /* it only sorts them */
    world->bearing_deg = bearing_towards(at);
    world->height_m = at.y;
    world->view = (TravelViewpoint){
        .east_m = clamped_scalar(state, name[EAST], -worlds->extent_m, worlds->extent_m),
        .north_m = clamped_scalar(state, name[NORTH], -worlds->extent_m, worlds->extent_m),
        .lift_m = clamped_scalar(state, name[LIFT], 0, WORLD_MAX_LIFT_M),
        .heading_deg = clamped_scalar(state, name[HEADING], -360, 360)};
}

static bool is_open(const WorldSet *worlds, size_t world) {
    return world != NOT_FOUND && worlds->items[world].open;
}

void wedges_state_read(WorldSet *worlds, const VisState *state) {
    const Pose *table = vis_state_object(state, "table");
    if (table && glms_vec3_isvalid(pose_point(*table, xyz(1, 1, 1))))
        worlds->anchor =
            pose_levelled(pose_compose(*table, pose_inverse(site_table_from_anchor())));
    for (size_t i = 0; i < MAX_WORLDS; i++)
        read_world(worlds, i, state);
    size_t order[MAX_WORLDS];
    worlds->focus = index_scalar(state, "focus", 1, MAX_WORLDS);
    if (!is_open(worlds, worlds->focus))
        worlds->focus = worlds_in_order(worlds, order) > 0 ? order[0] : NOT_FOUND;
    grab_restore(&worlds->grab, held_format, state);
    if (!is_open(worlds, worlds_held(worlds)))
        worlds->grab = (Grab){0};
    worlds->all_worlds = clamped_scalar(state, "all_worlds", 0, 1) > 0;
    worlds->switches[SWITCH_SAME_HEIGHT] = clamped_scalar(state, "height_lock", 0, 1) > 0;
    worlds->switches[SWITCH_PUT_AWAY] = clamped_scalar(state, "put_away", 0, 1) > 0;
    worlds->vignette = clamped_scalar(state, "vignette", 0, 1);
    worlds->pointed_site = index_scalar(state, "site", 0, worlds->forest.site_count);
    const Pose *details = vis_state_object(state, "details");
    worlds->inspected_tree =
        details ? index_scalar(state, "tree", 0, worlds->forest.tree_count) : NOT_FOUND;
    if (details)
        worlds->details_pose = *details;
    worlds_arrange(worlds);
}
