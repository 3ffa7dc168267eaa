#include "vis/imaxes/links.h"

#include "base/arena.h"

#include <math.h>

/* An existing link counts as this much shorter, against the threshold and against its rivals. */
static const float existing_link_factor = 0.87F;
/* Cells of one matrix lie over each other if they are nearer than this share of an axis. */
static const float overlaid_within = 0.3F;

/* A hash table of links' keys, with 0 for an empty place. It is never as much as half full. */
enum { KEY_BITS = 10 };
_Static_assert(2 * MAX_LINKS < 1 << KEY_BITS, "there must be room for every link");
typedef struct {
    uint64_t keys[1 << KEY_BITS];
} LinkKeys;

typedef struct {
    ImaxesPlots *plots;
    const AxisSegment *segments;
    float link_m;
    LinkKeys previous, found;
} LinkSearch;

/* The nearest pair of facets so far. Start with no ends, and the distance that a pair must beat. */
typedef struct {
    const ImaxesFacet *ends[2];
    float distance_m;
} NearestPair;

/* Identifies a link, whichever end comes first. */
static uint64_t key_of(const ImaxesFacet *a, const ImaxesFacet *b) {
    uint64_t codes[] = {imaxes_facet_code(a), imaxes_facet_code(b)};
    return codes[0] < codes[1] ? codes[0] << 32 | codes[1] : codes[1] << 32 | codes[0];
}

/* Where the key is, or else where it would go. */
static size_t place_of_key(const LinkKeys *table, uint64_t key) {
    size_t place = (size_t)(key * 0x9E3779B97F4A7C15U >> (64 - KEY_BITS));
    while (table->keys[place] != 0 && table->keys[place] != key)
        place = (place + 1) % COUNT_OF(table->keys);
    return place;
}

static bool has_key(const LinkKeys *table, uint64_t key) {
    return table->keys[place_of_key(table, key)] == key;
}

static void add_key(LinkKeys *table, uint64_t key) {
    table->keys[place_of_key(table, key)] = key;
}

static void keep_if_nearer(const LinkSearch *search, NearestPair *nearest, const ImaxesFacet *a,
                           const ImaxesFacet *b) {
    float distance_m = glms_vec3_distance(a->centre, b->centre);
    if (distance_m * existing_link_factor >= nearest->distance_m)
        return;
    if (has_key(&search->previous, key_of(a, b)))
        distance_m *= existing_link_factor;
    if (distance_m < nearest->distance_m)
        *nearest = (NearestPair){.ends = {a, b}, .distance_m = distance_m};
}

static void add_link(LinkSearch *search, NearestPair pair) {
    ImaxesPlots *plots = search->plots;
    if (!pair.ends[0] || imaxes_facet_code(pair.ends[0]) == imaxes_facet_code(pair.ends[1]))
        return;
    uint64_t key = key_of(pair.ends[0], pair.ends[1]);
    if (has_key(&search->found, key))
        return;
    if (plots->link_count == MAX_LINKS) {
        plots->exceeded = plots->exceeded == LIMIT_NONE ? LIMIT_LINKS : plots->exceeded;
        return;
    }
    add_key(&search->found, key);
    plots->links[plots->link_count++] = (FacetLink){.ends = {*pair.ends[0], *pair.ends[1]}};
}

/* Nothing more can be added, and that has been noted. */
static bool is_finished(const ImaxesPlots *plots) {
    return plots->link_count == MAX_LINKS && plots->exceeded != LIMIT_NONE;
}

static const ImaxesFacet *facet_in(const ImaxesPlots *plots, size_t symbol, size_t index) {
    return &plots->facets[plots->facets_of[symbol].items[index]];
}

/* Axes that lie end to end make one line, along which links would show nothing. */
static bool are_end_to_end(const ImaxesPlots *plots, const ImaxesFacet *a, const ImaxesFacet *b) {
    AxisSet both = imaxes_facet_axes(a) | imaxes_facet_axes(b);
    Vec3 between = glms_vec3_sub(a->centre, b->centre);
    if (fabsf(glms_vec3_dot(between, a->spans[0])) + fabsf(glms_vec3_dot(between, b->spans[0])) <
        glms_vec3_norm2(a->spans[0]))
        return false;
    for (size_t i = 0; i < plots->symbols.count; i++)
        if (!(both & ~plots->symbols.items[i].axes))
            return true;
    return false;
}

/* To every lone axis within reach, and to the nearest cell or axis of each plot. */
static void link_lone_axis(LinkSearch *search, size_t axis, const ImaxesFacet *axis_facets) {
    const ImaxesPlots *plots = search->plots;
    const ImaxesFacet *lone = &axis_facets[axis];
    FOR_AXES(other, plots->lone & (axis_bit(axis) - 1)) {
        NearestPair pair = {.distance_m = search->link_m};
        keep_if_nearer(search, &pair, &axis_facets[other], lone);
        if (pair.ends[0] && !are_end_to_end(plots, lone, &axis_facets[other]))
            add_link(search, pair);
    }
    for (size_t i = 0; i < plots->symbols.count; i++) {
        if (plots->symbols.items[i].dimensions == 1)
            continue;
        NearestPair pair = {.distance_m = search->link_m};
        for (size_t facet = 0; facet < plots->facets_of[i].count; facet++)
            keep_if_nearer(search, &pair, lone, facet_in(plots, i, facet));
        FOR_AXES(other, plots->symbols.items[i].axes) {
            keep_if_nearer(search, &pair, lone, &axis_facets[other]);
        }
        add_link(search, pair);
    }
}

static void link_two_plots(LinkSearch *search, size_t first, size_t second) {
    const ImaxesPlots *plots = search->plots;
    NearestPair pair = {.distance_m = search->link_m};
    for (size_t a = 0; a < plots->facets_of[first].count; a++)
        for (size_t b = 0; b < plots->facets_of[second].count; b++)
            keep_if_nearer(search, &pair, facet_in(plots, first, a), facet_in(plots, second, b));
    add_link(search, pair);
}

/* Cells lie over each other where two parallel axes are side by side, and not end to end. */
static bool has_axes_side_by_side(const LinkSearch *search, AxisSet axes) {
    FOR_AXES(i, axes) {
        Vec3 span = axis_segment_span(search->segments[i]);
        float limit = 0.7F * glms_vec3_norm2(span);
        FOR_AXES(other, axes & (axis_bit(i) - 1)) {
            Vec3 between = glms_vec3_sub(axis_segment_at(search->segments[other], 0.5F),
                                         axis_segment_at(search->segments[i], 0.5F));
            if (fabsf(glms_vec3_dot(span, axis_segment_span(search->segments[other]))) > limit &&
                fabsf(glms_vec3_dot(span, between)) < limit)
                return true;
        }
    }
    return false;
}

/* The paper's "plot superposition", as in three axes that make a U. */
static void link_overlaid_cells(LinkSearch *search, size_t symbol) {
    const ImaxesPlots *plots = search->plots;
    for (size_t i = 0; i < plots->facets_of[symbol].count && !is_finished(plots); i++) {
        const ImaxesFacet *a = facet_in(plots, symbol, i);
        float within_m = overlaid_within * glms_vec3_norm(a->spans[0]);
        for (size_t other = 0; other < i; other++) {
            const ImaxesFacet *b = facet_in(plots, symbol, other);
            if (fabsf(a->centre.x - b->centre.x) > 2 * within_m ||
                fabsf(a->centre.y - b->centre.y) > 2 * within_m)
                continue;
            NearestPair pair = {.distance_m = within_m};
            keep_if_nearer(search, &pair, a, b);
            add_link(search, pair);
        }
    }
}

/* The paper's "axis swipe". The shelf is crowded, so only its nearest axis is linked. */
static void link_to_shelf(LinkSearch *search, const ImaxesFacet *held, size_t shelved_count) {
    NearestPair pair = {.distance_m = search->link_m};
    ImaxesFacet nearest;
    for (size_t i = 0; i < shelved_count; i++) {
        ImaxesFacet shelved = imaxes_facet_of_axis(search->segments, MAX_AXES + i);
        keep_if_nearer(search, &pair, held, &shelved);
        if (pair.ends[1] == &shelved) {
            nearest = shelved;
            pair.ends[1] = &nearest;
        }
    }
    add_link(search, pair);
}

void imaxes_links_find(ImaxesPlots *plots, const AxisSegment *segments,
                       GrammarTolerances tolerances, ShelfSweep sweep) {
    LinkSearch search = {.plots = plots, .segments = segments, .link_m = tolerances.link_m};
    for (size_t i = 0; i < plots->link_count; i++)
        add_key(&search.previous, key_of(&plots->links[i].ends[0], &plots->links[i].ends[1]));
    plots->link_count = 0;
    ImaxesFacet axis_facets[MAX_AXES];
    for (size_t axis = 0; axis < MAX_AXES; axis++)
        axis_facets[axis] = imaxes_facet_of_axis(segments, axis);
    FOR_AXES(axis, plots->lone) {
        link_lone_axis(&search, axis, axis_facets);
        if (sweep.held_axes & axis_bit(axis))
            link_to_shelf(&search, &axis_facets[axis], sweep.shelved_count);
    }
    for (size_t second = 0; second < plots->symbols.count && !is_finished(plots); second++) {
        for (size_t first = 0; first < second; first++)
            link_two_plots(&search, first, second);
        if (has_axes_side_by_side(&search, plots->symbols.items[second].axes))
            link_overlaid_cells(&search, second);
    }
}
