#include "vis/wedges/worlds.h"

#include <assert.h>

static const float spring_per_s = 9;
static const float held_weight = 1e6F; /* so that the held miniature pushes the others aside */
static const float arc_ends_deg = 72;

void worlds_start(WorldSet *worlds, const Settings *settings, const Stimulus *stimulus,
                  Pose anchor) {
    bool one_at_a_time = text_equal(settings->schema->name, "one-world");
    *worlds = (WorldSet){
        .stimulus = stimulus,
        .anchor = anchor,
        .one_at_a_time = one_at_a_time,
        .browse = settings_flag(settings, "browse"),
        .sidestep = !one_at_a_time && settings_flag(settings, "sidestep"),
        .all_glyphs = !one_at_a_time || settings_flag(settings, "all_glyphs"),
        .span_deg = (float)settings_number(settings, "span_deg"),
        .spacing_m = (float)settings_number(settings, "spacing_m"),
        .start_m = (float)settings_number(settings, "start_m"),
        .speed_m_per_s = (float)settings_number(settings, "speed_m_per_s"),
        .full_vignette = (float)settings_number(settings, "vignette"),
        .volume = (float)settings_number(settings, "volume"),
        .last_serial = worlds->last_serial,
        .switches = {[SWITCH_SAME_HEIGHT] = settings_flag(settings, "height_lock"),
                     [SWITCH_PUT_AWAY] = settings_flag(settings, "put_away")},
        .focus = NOT_FOUND,
        .pointed_site = NOT_FOUND,
        .inspected_tree = NOT_FOUND,
    };
    worlds->extent_m = fmaxf(worlds->spacing_m + (float)SUBPLOT_RADIUS_M, worlds->start_m) + 1;
    bool complete = forest_columns(&stimulus->dataset->tables, &worlds->forest);
    assert(complete && "the schema's `fits` has checked the dataset");
    (void)complete;
}

size_t worlds_slot_for_site(const WorldSet *worlds, size_t site) {
    size_t vacant = NOT_FOUND;
    for (size_t i = MAX_WORLDS; i-- > 0;) {
        const World *world = &worlds->items[i];
        if ((world->open || world->from_stimulus) && world->site == site)
            return i;
        if (!world->open && !world->from_stimulus)
            vacant = i;
    }
    return vacant;
}

void worlds_open(WorldSet *worlds, size_t world, size_t site, float home_deg) {
    assert(world < MAX_WORLDS && site < worlds->forest.site_count);
    bool same_height = worlds->switches[SWITCH_SAME_HEIGHT] && worlds->focus != NOT_FOUND;
    worlds->items[world] = (World){
        .open = true,
        .from_stimulus = worlds->items[world].from_stimulus,
        .site = site,
        .serial = ++worlds->last_serial,
        .ground = ground_of_site(&worlds->forest, site, worlds->spacing_m),
        .view = {.north_m = -worlds->start_m,
                 .lift_m = same_height ? worlds->items[worlds->focus].view.lift_m : 0},
        .home_deg = home_deg,
        .bearing_deg = home_deg,
        .height_m = MINIATURE_START_M,
    };
    worlds->focus = world;
}

void worlds_close(WorldSet *worlds, size_t world) {
    size_t order[MAX_WORLDS];
    assert(world < MAX_WORLDS);
    worlds->items[world].open = false;
    if (worlds->focus == world)
        worlds->focus = worlds_in_order(worlds, order) > 0 ? order[0] : NOT_FOUND;
}

size_t worlds_in_order(const WorldSet *worlds, size_t out_order[MAX_WORLDS]) {
    size_t count = 0;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (!worlds->items[i].open)
            continue;
        size_t at = count++;
        for (; at > 0 && worlds->items[out_order[at - 1]].home_deg > worlds->items[i].home_deg;
             at--)
            out_order[at] = out_order[at - 1];
        out_order[at] = i;
    }
    return count;
}

/* Miniatures that touch move as one run, which rests where its springs' pulls cancel. This is
 * isotonic regression by pooling, so nothing overlaps and nothing oscillates. */
static void balance_springs(WorldSet *worlds, const size_t *order, size_t count) {
    struct {
        size_t first;
        float weight, start_deg;
    } runs[MAX_WORLDS];
    size_t last = 0;
    for (size_t i = 0; i < count; i++, last++) {
        runs[last].first = i;
        runs[last].weight = order[i] == worlds_held(worlds) ? held_weight : 1;
        runs[last].start_deg = worlds->items[order[i]].home_deg - (float)i * MINIATURE_SPACING_DEG;
        for (; last > 0 && runs[last - 1].start_deg > runs[last].start_deg; last--) {
            runs[last - 1].weight += runs[last].weight;
            runs[last - 1].start_deg += (runs[last].start_deg - runs[last - 1].start_deg) *
                                        runs[last].weight / runs[last - 1].weight;
        }
    }
    float latest_deg = arc_ends_deg - ((float)count - 1) * MINIATURE_SPACING_DEG;
    for (size_t run = 0; run < last; run++)
        for (size_t i = runs[run].first; i < count; i++)
            worlds->items[order[i]].resting_deg =
                glm_clamp(runs[run].start_deg, -arc_ends_deg, latest_deg) +
                (float)i * MINIATURE_SPACING_DEG;
}

/* Equation 1 of Nam et al. 2019. The scale of the heights cancels out. */
static float share_of(const WorldSet *worlds, size_t world) {
    if (worlds->one_at_a_time)
        return world == worlds->focus ? 1.0F : 0.0F;
    return fmaxf(worlds->items[world].height_m, MINIATURE_LOWEST_M) - MINIATURE_CLOSES_M;
}

void worlds_arrange(WorldSet *worlds) {
    size_t order[MAX_WORLDS];
    size_t count = worlds_in_order(worlds, order);
    balance_springs(worlds, order, count);
    float total = 0;
    for (size_t i = 0; i < count; i++)
        total += share_of(worlds, order[i]);
    float before = 0;
    for (size_t i = 0; i < count; i++) {
        World *world = &worlds->items[order[i]];
        world->order = i;
        world->from_deg = worlds->span_deg * (before / total - 0.5F);
        before += share_of(worlds, order[i]);
        world->to_deg = worlds->span_deg * (before / total - 0.5F);
    }
}

void worlds_move_miniatures(WorldSet *worlds, float elapsed_s) {
    float remaining = expf(-spring_per_s * elapsed_s);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        World *world = &worlds->items[i];
        float off_deg = (world->bearing_deg - world->resting_deg) * remaining;
        bool at_rest = i == worlds_held(worlds) || fabsf(off_deg) < 0.01F;
        world->bearing_deg = world->resting_deg + (at_rest ? 0 : off_deg);
    }
}

Pose worlds_floor(const WorldSet *worlds) {
    Pose floor = worlds->anchor;
    floor.position.y = 0;
    return floor;
}

Vec3 worlds_miniature_centre(const WorldSet *worlds, size_t world) {
    const World *shown = &worlds->items[world];
    return pose_point(worlds->anchor,
                      along(xyz(0, shown->height_m, 0), bearing_direction(shown->bearing_deg),
                            MINIATURE_DISTANCE_M));
}

Pose worlds_origin(const WorldSet *worlds, size_t world) {
    const World *shown = &worlds->items[world];
    Vec3 feet = xyz(shown->view.east_m, 0, -shown->view.north_m);
    feet.y = ground_height(&shown->ground, feet) + shown->view.lift_m;
    Pose floor = pose_at(feet, world_middle_deg(shown) - shown->view.heading_deg, 0);
    return pose_compose(worlds_floor(worlds), pose_inverse(floor));
}

float worlds_highest_crown(const WorldSet *worlds) {
    const Forest *forest = &worlds->forest;
    float highest = 0;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        const World *world = &worlds->items[i];
        if (!world->open)
            continue;
        Vec3 eyes = pose_point(pose_inverse(worlds_origin(worlds, i)), worlds->anchor.position);
        size_t end = forest_end_tree(forest, world->site);
        for (size_t row = forest_first_tree(forest, world->site); row < end; row++) {
            Vec3 foot = glms_vec3_sub(ground_tree_foot(&world->ground, forest, row), eyes);
            float rise_m = foot.y + (float)forest->tree[TREE_HEIGHT][row];
            highest = fmaxf(highest, rise_m / fmaxf(level_length(foot), 1));
        }
    }
    return highest;
}
