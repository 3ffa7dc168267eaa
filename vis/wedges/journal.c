#include "vis/wedges/journal.h"

#include "vis/wedges/lectern.h"
#include "vis/wedges/travel.h"

enum { MINIATURE, SITE, ORDER, ANGLE, EAST, NORTH, LIFT, HEADING, NAMES };

#define NAMES_FOR(x)                                                                               \
    {                                                                                              \
        "miniature_" x, x "_site", x "_order", x "_angle_deg", x "_east_m", x "_north_m",          \
            x "_lift_m", x "_heading_deg"                                                          \
    }

static const char *const names[MAX_WORLDS][NAMES] = {
    NAMES_FOR("a"), NAMES_FOR("b"), NAMES_FOR("c"), NAMES_FOR("d"), NAMES_FOR("e"), NAMES_FOR("f")};

static VisScalar letter_scalar(const char *name, size_t world) {
    return world == NOT_FOUND ? (VisScalar){name, 0, NULL}
                              : (VisScalar){name, (double)world + 1, forest_letter(world)};
}

static VisScalar row_scalar(const char *name, const DataColumn *labels, size_t row) {
    return row == NOT_FOUND ? (VisScalar){name, NAN, NULL}
                            : (VisScalar){name, (double)row, data_column_level(labels, row)};
}

void grove_journal_write(const Grove *grove, VisState *out_state) {

    vis_state_add_object(out_state, "table", lectern_pose(grove));
    if (grove->tree != NOT_FOUND)
        vis_state_add_object(out_state, "details", grove->card);
    const VisScalar shared[] = {
        letter_scalar("focus", grove->focus),
        letter_scalar("held", grove->held),
        {"all_worlds", grove->modified},
        {"height_lock", grove->switches[SWITCH_LOCK]},
        {"put_away", grove->switches[SWITCH_AWAY]},
        {"vignette", grove->vignette},
        row_scalar("site", grove->forest.ids, grove->site),
        row_scalar("tree", grove->forest.species, grove->tree),
    };
    for (size_t i = 0; i < COUNT_OF(shared); i++)
        vis_state_add(out_state, shared[i]);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        const World *world = &grove->worlds[i];
        if (!world->open)
            continue;
        vis_state_add_object(out_state, names[i][MINIATURE],
                             pose_facing(grove_miniature(grove, i), grove->anchor.position));
        vis_state_add(out_state, row_scalar(names[i][SITE], grove->forest.ids, world->site));
        const float values[NAMES] = {[ORDER] = (float)world->order + 1,
                                     world->to_deg - world->from_deg,
                                     world->view.east_m,
                                     world->view.north_m,
                                     world->view.lift_m,
                                     world->view.heading_deg};
        for (size_t name = ORDER; name < NAMES; name++)
            vis_state_add(out_state, (VisScalar){names[i][name], values[name], NULL});
    }
}

static float number(const VisState *state, const char *name, float low, float high) {
    double value = vis_state_scalar(state, name).value;
    return isnan(value) ? 0 : (float)fmin(fmax(value, low), high);
}

static size_t index_of(const VisState *state, const char *name, double first, size_t count) {
    double value = vis_state_scalar(state, name).value - first;
    return value >= 0 && value < (double)count ? (size_t)value : NOT_FOUND;
}

static void read_world(Grove *grove, size_t index, const VisState *state) {
    const char *const *name = names[index];
    World *world = &grove->worlds[index];
    size_t site = index_of(state, name[SITE], 0, grove->forest.site_count);
    const Pose *miniature = vis_state_object(state, name[MINIATURE]);
    Vec3 at =
        miniature ? pose_point(pose_inverse(grove->anchor), miniature->position) : xyz(0, 0, 0);
    if (site == NOT_FOUND || !miniature || !glms_vec3_isvalid(at)) {
        world->open = false;
        return;
    }
    if (!world->open || world->site != site)
        grove_open(grove, index, site, 0);
    world->home_deg = number(state, name[ORDER], 1, MAX_WORLDS); /* it only sorts them */
    world->bearing_deg = bearing_towards(at);
    world->height_m = at.y;
    world->view = (Viewpoint){number(state, name[EAST], -grove->reach_m, grove->reach_m),
                              number(state, name[NORTH], -grove->reach_m, grove->reach_m),
                              number(state, name[LIFT], 0, HIGHEST_LIFT_M),
                              number(state, name[HEADING], -360, 360)};
}

static size_t open_world(const Grove *grove, const VisState *state, const char *name) {
    size_t world = index_of(state, name, 1, MAX_WORLDS);
    return world != NOT_FOUND && grove->worlds[world].open ? world : NOT_FOUND;
}

void grove_journal_read(Grove *grove, const VisState *state) {
    const Pose *table = vis_state_object(state, "table");
    if (table && glms_vec3_isvalid(pose_point(*table, xyz(1, 1, 1))))
        grove->anchor = pose_levelled(pose_compose(*table, pose_inverse(lectern_from_anchor())));
    for (size_t i = 0; i < MAX_WORLDS; i++)
        read_world(grove, i, state);
    size_t order[MAX_WORLDS];
    grove->focus = open_world(grove, state, "focus");
    if (grove->focus == NOT_FOUND && grove_in_order(grove, order) > 0)
        grove->focus = order[0];
    grove->held = open_world(grove, state, "held");
    grove->modified = number(state, "all_worlds", 0, 1) > 0;
    grove->switches[SWITCH_LOCK] = number(state, "height_lock", 0, 1) > 0;
    grove->switches[SWITCH_AWAY] = number(state, "put_away", 0, 1) > 0;
    grove->vignette = number(state, "vignette", 0, 1);
    grove->site = index_of(state, "site", 0, grove->forest.site_count);
    const Pose *card = vis_state_object(state, "details");
    grove->tree = card ? index_of(state, "tree", 0, grove->forest.tree_count) : NOT_FOUND;
    if (card)
        grove->card = *card;
    grove_arrange(grove);
}
