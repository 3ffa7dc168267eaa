#include "vis/wedges/grove.h"

static const float spring_per_s = 9;
static const float held_weight = 1e6F;
static const float arc_ends_deg = 72;

void grove_start(Grove *grove, const Settings *settings, const Stimulus *stimulus, Pose anchor) {
    bool single = text_equal(settings->schema->name, "one-world");
    *grove = (Grove){
        .stimulus = stimulus,
        .anchor = anchor,
        .single = single,
        .browse = settings_flag(settings, "browse"),
        .sidestep = !single && settings_flag(settings, "sidestep"),
        .all_glyphs = !single || settings_flag(settings, "all_glyphs"),
        .span_deg = (float)settings_number(settings, "span_deg"),
        .spacing_m = (float)settings_number(settings, "spacing_m"),
        .stand_back_m = (float)settings_number(settings, "start_m"),
        .speed_m_per_s = (float)settings_number(settings, "speed_m_per_s"),
        .comfort = (float)settings_number(settings, "vignette"),
        .volume = (float)settings_number(settings, "volume"),
        .serial = grove->serial,
        .switches = {[SWITCH_LOCK] = settings_flag(settings, "height_lock"),
                     [SWITCH_AWAY] = settings_flag(settings, "put_away")},
        .focus = NOT_FOUND,
        .held = NOT_FOUND,
        .site = NOT_FOUND,
        .tree = NOT_FOUND,
    };
    grove->reach_m = fmaxf(grove->spacing_m + (float)SUBPLOT_RADIUS_M, grove->stand_back_m) + 1;
    forest_view(&stimulus->dataset->tables, &grove->forest);
}

size_t grove_world_for(const Grove *grove, size_t site) {
    size_t vacant = NOT_FOUND;
    for (size_t i = MAX_WORLDS; i-- > 0;) {
        const World *world = &grove->worlds[i];
        if ((world->open || world->given) && world->site == site)
            return i;
        if (!world->open && !world->given)
            vacant = i;
    }
    return vacant;
}

void grove_open(Grove *grove, size_t world, size_t site, float home_deg) {
    bool follows = grove->switches[SWITCH_LOCK] && grove->focus != NOT_FOUND;
    grove->worlds[world] = (World){
        .open = true,
        .given = grove->worlds[world].given,
        .site = site,
        .serial = ++grove->serial,
        .land = land_of_site(&grove->forest, site, grove->spacing_m),
        .view = {0, -grove->stand_back_m, follows ? grove->worlds[grove->focus].view.lift_m : 0, 0},
        .home_deg = home_deg,
        .bearing_deg = home_deg,
        .height_m = MINIATURE_USUAL_M,
    };
    grove->focus = world;
}

void grove_close(Grove *grove, size_t world) {
    size_t order[MAX_WORLDS];
    grove->worlds[world].open = false;
    if (grove->focus == world)
        grove->focus = grove_in_order(grove, order) > 0 ? order[0] : NOT_FOUND;
}

size_t grove_in_order(const Grove *grove, size_t out_worlds[MAX_WORLDS]) {
    size_t count = 0;
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        if (!grove->worlds[i].open)
            continue;
        size_t at = count++;
        for (; at > 0 && grove->worlds[out_worlds[at - 1]].home_deg > grove->worlds[i].home_deg;
             at--)
            out_worlds[at] = out_worlds[at - 1];
        out_worlds[at] = i;
    }
    return count;
}

/* Miniatures that touch move as one run, which rests where its springs' pulls cancel. This is
 * isotonic regression by pooling, so nothing overlaps and nothing oscillates. */
static void balance(Grove *grove, const size_t *order, size_t count) {
    struct {
        size_t first;
        float weight, start_deg;
    } runs[MAX_WORLDS];
    size_t last = 0;
    for (size_t i = 0; i < count; i++, last++) {
        runs[last].first = i;
        runs[last].weight = order[i] == grove->held ? held_weight : 1;
        runs[last].start_deg = grove->worlds[order[i]].home_deg - (float)i * MINIATURE_PITCH_DEG;
        for (; last > 0 && runs[last - 1].start_deg > runs[last].start_deg; last--) {
            runs[last - 1].weight += runs[last].weight;
            runs[last - 1].start_deg += (runs[last].start_deg - runs[last - 1].start_deg) *
                                        runs[last].weight / runs[last - 1].weight;
        }
    }
    float latest_deg = arc_ends_deg - ((float)count - 1) * MINIATURE_PITCH_DEG;
    for (size_t run = 0; run < last; run++)
        for (size_t i = runs[run].first; i < count; i++)
            grove->worlds[order[i]].resting_deg =
                glm_clamp(runs[run].start_deg, -arc_ends_deg, latest_deg) +
                (float)i * MINIATURE_PITCH_DEG;
}

/* Equation 1 of Nam et al. 2019. The scale of the heights cancels out. */
static float share_of(const Grove *grove, size_t world) {
    if (grove->single)
        return world == grove->focus ? 1.0F : 0.0F;
    return fmaxf(grove->worlds[world].height_m, MINIATURE_LOWEST_M) - MINIATURE_CLOSES_M;
}

void grove_arrange(Grove *grove) {
    size_t order[MAX_WORLDS];
    size_t count = grove_in_order(grove, order);
    balance(grove, order, count);
    float total = 0;
    for (size_t i = 0; i < count; i++)
        total += share_of(grove, order[i]);
    float before = 0;
    for (size_t i = 0; i < count; i++) {
        World *world = &grove->worlds[order[i]];
        world->order = i;
        world->from_deg = grove->span_deg * (before / total - 0.5F);
        before += share_of(grove, order[i]);
        world->to_deg = grove->span_deg * (before / total - 0.5F);
    }
}

void grove_relax(Grove *grove, float elapsed_s) {
    float left = expf(-spring_per_s * elapsed_s);
    for (size_t i = 0; i < MAX_WORLDS; i++) {
        World *world = &grove->worlds[i];
        float off_deg = (world->bearing_deg - world->resting_deg) * left;
        bool there = i == grove->held || fabsf(off_deg) < 0.01F;
        world->bearing_deg = world->resting_deg + (there ? 0 : off_deg);
    }
}

Pose grove_floor(const Grove *grove) {
    Pose floor = grove->anchor;
    floor.position.y = 0;
    return floor;
}

Vec3 grove_miniature(const Grove *grove, size_t world) {
    const World *own = &grove->worlds[world];
    return pose_point(
        grove->anchor,
        along(xyz(0, own->height_m, 0), bearing_direction(own->bearing_deg), MINIATURE_DISTANCE_M));
}

Pose grove_world_pose(const Grove *grove, size_t world) {
    const World *own = &grove->worlds[world];
    Vec3 feet = xyz(own->view.east_m, 0, -own->view.north_m);
    feet.y = land_height(&own->land, feet) + own->view.lift_m;
    Pose floor = pose_at(feet, world_middle_deg(own) - own->view.heading_deg, 0);
    return pose_compose(grove_floor(grove), pose_inverse(floor));
}
