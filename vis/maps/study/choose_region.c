#include "vis/maps/study/choose_region.h"

#include <math.h>
#include <string.h>

/* After this many regions have been stopped by holes, the map is taken to allow none without. */
enum { MAX_STARTS_WITHOUT_HOLES = 60 };

typedef struct {
    const Areas *areas;
    const TargetRules *rules;
    RegionAreas region; /* with room for every area */
    bool *is_member;
    bool *seen; /* it has been on the frontier */
    size_t *frontier, frontier_count;
    bool *flooded;
    size_t *cut_off; /* what find_holes found */
} RegionSearch;

/* Appends to `cut_off` the unmarked areas that can be reached from one, and gives the new count. */
static size_t flood(RegionSearch *search, size_t from, size_t count) {
    search->flooded[from] = true;
    search->cut_off[count++] = from;
    for (size_t next = count - 1; next < count; next++) {
        const Area *area = &search->areas->items[search->cut_off[next]];
        for (size_t k = 0; k < area->neighbour_count; k++) {
            if (!search->flooded[area->neighbours[k]])
                search->cut_off[count++] = area->neighbours[k];
            search->flooded[area->neighbours[k]] = true;
        }
    }
    return count;
}

/* A group that the region surrounds lies within the region's bounds. */
static bool reaches_beyond_region(const RegionSearch *search, const size_t *group, size_t count) {
    const Area *areas = search->areas->items;
    Point low = {INFINITY, INFINITY};
    Point high = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < search->region.count; i++) {
        bounds_add_point(&low, &high, areas[search->region.members[i]].low);
        bounds_add_point(&low, &high, areas[search->region.members[i]].high);
    }
    for (size_t i = 0; i < count; i++) {
        const Area *area = &areas[group[i]];
        if (area->low.x <= low.x || area->low.y <= low.y || area->high.x >= high.x ||
            area->high.y >= high.y)
            return true;
    }
    return false;
}

/* Lists the areas in holes in `cut_off`, and gives their number. They are all the groups of
 * unmarked areas that touch the region, but for the largest one that is open to the outside. */
static size_t find_holes(RegionSearch *search) {
    memcpy(search->flooded, search->is_member, search->areas->count * sizeof(bool));
    size_t count = 0;
    size_t outside_first = 0;
    size_t outside_count = 0;
    for (size_t i = 0; i < search->region.count; i++) {
        const Area *member = &search->areas->items[search->region.members[i]];
        for (size_t k = 0; k < member->neighbour_count; k++) {
            if (search->flooded[member->neighbours[k]])
                continue;
            size_t first = count;
            count = flood(search, member->neighbours[k], count);
            if (count - first > 1 && count - first > outside_count &&
                reaches_beyond_region(search, search->cut_off + first, count - first)) {
                outside_first = first;
                outside_count = count - first;
            }
        }
    }
    memmove(search->cut_off + outside_first, search->cut_off + outside_first + outside_count,
            (count - outside_first - outside_count) * sizeof(size_t));
    return count - outside_count;
}

static void add_member(RegionSearch *search, size_t area) {
    search->region.members[search->region.count++] = area;
    search->is_member[area] = true;
}

/* Adds the area with any holes that it would make, unless those cannot all be members. */
static bool add_with_holes(RegionSearch *search, size_t area, size_t size) {
    add_member(search, area);
    size_t holes = search->rules->well_shaped ? find_holes(search) : 0;
    bool fits = search->region.count + holes <= size;
    for (size_t i = 0; fits && i < holes; i++)
        fits = target_rules_allow(search->rules, search->cut_off[i]);
    for (size_t i = 0; fits && i < holes; i++)
        add_member(search, search->cut_off[i]);
    if (!fits)
        search->is_member[search->region.members[--search->region.count]] = false;
    return fits;
}

static void add_to_frontier(RegionSearch *search, size_t area) {
    if (!search->seen[area] && target_rules_allow(search->rules, area))
        search->frontier[search->frontier_count++] = area;
    search->seen[area] = true;
}

/* Adds random neighbours until the region has `size` areas or none is left that can join it.
 * Returns whether a hole kept any out. */
static bool grow_region(RegionSearch *search, size_t start, size_t size, gsl_rng *random) {
    for (; search->region.count > 0; search->region.count--)
        search->is_member[search->region.members[search->region.count - 1]] = false;
    search->frontier_count = 0;
    add_to_frontier(search, start);
    bool refused = false;
    while (search->region.count < size && search->frontier_count > 0) {
        size_t pick = random_index(random, search->frontier_count);
        size_t next = search->frontier[pick];
        search->frontier[pick] = search->frontier[--search->frontier_count];
        if (search->is_member[next])
            continue;
        refused = !add_with_holes(search, next, size) || refused;
        const Area *area = &search->areas->items[next];
        for (size_t k = 0; search->is_member[next] && k < area->neighbour_count; k++)
            add_to_frontier(search, area->neighbours[k]);
    }
    return refused;
}

bool choose_region(const TaskRequest *request, const TargetRules *rules, Arena *scratch,
                   RegionAreas *out_region, Error *error) {
    size_t count = request->dataset->areas.count;
    Range sizes = settings_range(request->settings, "areas");
    size_t least = (size_t)sizes.low;
    size_t size = least + random_index(request->random, (size_t)sizes.high - least + 1);
    RegionSearch search = {.areas = &request->dataset->areas,
                           .rules = rules,
                           .region.members = ARENA_NEW(scratch, size_t, count),
                           .is_member = ARENA_NEW(scratch, bool, count),
                           .seen = ARENA_NEW(scratch, bool, count),
                           .frontier = ARENA_NEW(scratch, size_t, count),
                           .flooded = ARENA_NEW(scratch, bool, count),
                           .cut_off = ARENA_NEW(scratch, size_t, count)};
    size_t *starts = ARENA_NEW(scratch, size_t, count);
    for (size_t i = 0; i < count; i++)
        starts[i] = i;
    random_shuffle(request->random, starts, count, sizeof *starts);
    size_t largest = 0;
    size_t stopped = 0;
    for (size_t i = 0; i < count && largest < least && stopped < MAX_STARTS_WITHOUT_HOLES; i++) {
        /* An island that was used up need not be tried again, but what a hole stopped may be. */
        if (grow_region(&search, starts[i], size, request->random)) {
            memset(search.seen, 0, count * sizeof(bool));
            stopped++;
        }
        largest = search.region.count > largest ? search.region.count : largest;
    }
    if (largest < least) {
        error_set(error, "a region needs %zu contiguous areas, and the most that touch here is %zu",
                  least, largest);
        error_hint(error, "ask for fewer, or use a map whose neighbours share their border points");
        return error_name_setting(error, "areas");
    }
    search.region.areas_in_holes = find_holes(&search);
    *out_region = search.region;
    return true;
}
