/* Which facets are linked: Cordeil et al. 2017, "PCP Brushing". */
#include "vis/imaxes/facets.h"

#include <math.h>

/* A link that is there counts as this much shorter, against the threshold and against rivals. */
static const float held_share = 0.87F;
/* Cells of one matrix lie over each other if they are nearer than this share of an axis. */
static const float overlaid_within = 0.3F;

typedef struct {
    Plots *plots;
    const Stick *sticks;
    float link_m;
    uint64_t before[MAX_LINKS], now[MAX_LINKS];
    size_t before_count;
} Linking;

/* The nearest pair so far. */
typedef struct {
    Link link;
    float distance_m;
} Choice;

/* The same from either end. */
static uint64_t key_of(const Facet *a, const Facet *b) {
    uint64_t codes[] = {facet_code(a), facet_code(b)};
    return codes[0] < codes[1] ? codes[0] << 32 | codes[1] : codes[1] << 32 | codes[0];
}

static bool holds(const uint64_t *keys, size_t count, uint64_t key) {
    for (size_t i = 0; i < count; i++)
        if (keys[i] == key)
            return true;
    return false;
}

static void consider(const Linking *linking, Choice *choice, const Facet *a, const Facet *b) {
    float distance_m = glms_vec3_distance(a->centre, b->centre);
    if (distance_m * held_share >= choice->distance_m)
        return;
    distance_m *= holds(linking->before, linking->before_count, key_of(a, b)) ? held_share : 1;
    if (distance_m < choice->distance_m)
        *choice = (Choice){{{*a, *b}}, distance_m};
}

static void take(Linking *linking, const Choice *choice) {
    Plots *plots = linking->plots;
    const Facet *ends = choice->link.ends;
    if (ends[0].dimensions == 0 || plots->link_count == MAX_LINKS)
        return;
    uint64_t key = key_of(&ends[0], &ends[1]);
    if (facet_code(&ends[0]) == facet_code(&ends[1]) || holds(linking->now, plots->link_count, key))
        return;
    linking->now[plots->link_count] = key;
    plots->links[plots->link_count++] = choice->link;
}

static const Facet *member(const Plots *plots, size_t symbol, size_t index) {
    return &plots->facets[plots->members[symbol].items[index]];
}

/* End to end they make one line, along which links would show nothing. */
static bool in_one_run(const Plots *plots, const Facet *a, const Facet *b) {
    AxisSet both = facet_axes(a) | facet_axes(b);
    Vec3 between = glms_vec3_sub(a->centre, b->centre);
    if (fabsf(glms_vec3_dot(between, a->spans[0])) + fabsf(glms_vec3_dot(between, b->spans[0])) <
        glms_vec3_norm2(a->spans[0]))
        return false;
    for (size_t i = 0; i < plots->symbols.count; i++)
        if (!(both & ~plots->symbols.items[i].axes))
            return true;
    return false;
}

static void link_lone_axis(Linking *linking, size_t axis, const Facet *singles) {
    const Plots *plots = linking->plots;
    const Facet *own = &singles[axis];
    FOR_AXES(other, plots->lone & (axis_bit(axis) - 1)) {
        Choice choice = {.distance_m = linking->link_m};
        consider(linking, &choice, &singles[other], own);
        if (choice.distance_m < linking->link_m && !in_one_run(plots, own, &singles[other]))
            take(linking, &choice);
    }
    for (size_t i = 0; i < plots->symbols.count; i++) {
        if (plots->symbols.items[i].dimensions == 1)
            continue;
        Choice choice = {.distance_m = linking->link_m};
        for (size_t facet = 0; facet < plots->members[i].count; facet++)
            consider(linking, &choice, own, member(plots, i, facet));
        FOR_AXES(other, plots->symbols.items[i].axes) {
            consider(linking, &choice, own, &singles[other]);
        }
        take(linking, &choice);
    }
}

static void link_plots(Linking *linking, size_t first, size_t second) {
    const Plots *plots = linking->plots;
    Choice choice = {.distance_m = linking->link_m};
    for (size_t a = 0; a < plots->members[first].count; a++)
        for (size_t b = 0; b < plots->members[second].count; b++)
            consider(linking, &choice, member(plots, first, a), member(plots, second, b));
    take(linking, &choice);
}

/* The paper's "plot superposition", as in three axes that make a U. */
static void link_overlaid(Linking *linking, size_t symbol) {
    const Plots *plots = linking->plots;
    for (size_t i = 0; i < plots->members[symbol].count; i++) {
        const Facet *a = member(plots, symbol, i);
        float within_m = overlaid_within * glms_vec3_norm(a->spans[0]);
        for (size_t other = 0; other < i; other++) {
            const Facet *b = member(plots, symbol, other);
            if (fabsf(a->centre.x - b->centre.x) > 2 * within_m ||
                fabsf(a->centre.y - b->centre.y) > 2 * within_m)
                continue;
            Choice choice = {.distance_m = within_m};
            consider(linking, &choice, a, b);
            take(linking, &choice);
        }
    }
}

/* The paper's "axis swipe". The shelf is crowded, so only its nearest axis answers. */
static void link_to_shelf(Linking *linking, const Facet *wand, size_t count) {
    Choice choice = {.distance_m = linking->link_m};
    for (size_t i = 0; i < count; i++) {
        Facet shelved = facet_of_axis(linking->sticks, MAX_AXES + i);
        consider(linking, &choice, wand, &shelved);
    }
    take(linking, &choice);
}

void plots_find_links(Plots *plots, const Stick *sticks, Tolerances tolerances, Sweep sweep) {
    Linking linking = {plots, sticks, tolerances.link_m, .before_count = plots->link_count};
    for (size_t i = 0; i < plots->link_count; i++)
        linking.before[i] = key_of(&plots->links[i].ends[0], &plots->links[i].ends[1]);
    plots->link_count = 0;
    Facet singles[MAX_AXES];
    for (size_t axis = 0; axis < MAX_AXES; axis++)
        singles[axis] = facet_of_axis(sticks, axis);
    FOR_AXES(axis, plots->lone) {
        link_lone_axis(&linking, axis, singles);
        if (sweep.wands & axis_bit(axis))
            link_to_shelf(&linking, &singles[axis], sweep.count);
    }
    for (size_t second = 0; second < plots->symbols.count; second++) {
        for (size_t first = 0; first < second; first++)
            link_plots(&linking, first, second);
        link_overlaid(&linking, second);
    }
}
