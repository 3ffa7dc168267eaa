#include "vis/terrain/study/region.h"

#include <assert.h>
#include <string.h>

/* The search takes the best of this many regions that the participant has not had. */
enum { REGIONS_COMPARED = 32 };

/* What speaks against a region, the worst first. */
enum { FLAW_REPEATS, FLAW_GIVEN_AWAY, FLAW_ENCLOSES, FLAW_ZONES_MET, FLAW_COUNT };

typedef struct {
    const double *zones;
    size_t count;
} Neighbours;

/* The table `borders` is in the order of its zones. */
static Neighbours neighbours_of(const Terrain *terrain, size_t zone) {
    const DataTable *borders = data_tables_find(&terrain->dataset->tables, "borders");
    const double *zones = data_table_values(borders, "zone");
    size_t first = 0;
    for (size_t end = borders->rows; first < end;) {
        size_t middle = (first + end) / 2;
        if (zones[middle] < (double)zone)
            first = middle + 1;
        else
            end = middle;
    }
    Neighbours found = {.zones = data_table_values(borders, "neighbour") + first};
    while (first + found.count < borders->rows && zones[first + found.count] == (double)zone)
        found.count++;
    return found;
}

static bool has_zone(const TerrainRegion *region, size_t zone) {
    for (size_t i = 0; i < region->count; i++)
        if (region->zones[i] == zone)
            return true;
    return false;
}

/* Takes neighbours in rings around the start, so that the region is compact. */
static TerrainRegion grow(const TargetSearch *search, size_t start, size_t size) {
    TerrainRegion region = {.zones = {start}, .count = 1};
    for (size_t i = 0; i < region.count && region.count < size; i++) {
        Neighbours around = neighbours_of(&search->terrain, region.zones[i]);
        for (size_t k = 0; k < around.count && region.count < size; k++) {
            size_t zone = (size_t)around.zones[k];
            if (search->eligible[zone] && !has_zone(&region, zone))
                region.zones[region.count++] = zone;
        }
    }
    return region;
}

bool terrain_region_given_away_by(const Terrain *terrain, const TerrainRegion *region,
                                  size_t zone) {
    const double *points = terrain->variables[TERRAIN_COLOURED].counts;
    size_t level = terrain_level_of(terrain, zone);
    double total = 0;
    double shared = 0;
    for (size_t i = 0; i < region->count; i++) {
        total += points[region->zones[i]];
        if (terrain_zone_containing(terrain, region->zones[i], level) == zone)
            shared += points[region->zones[i]];
    }
    if (level < terrain_level_of(terrain, region->zones[0]))
        shared =
            terrain_zone_is_within(terrain, zone, region->zones, region->count) ? points[zone] : 0;
    return 3 * shared >= 2 * total && 3 * shared >= 2 * points[zone];
}

static size_t levels_that_give_away(const Terrain *terrain, const TerrainRegion *region) {
    size_t levels = 0;
    for (size_t level = 0; level < terrain->levels; level++) {
        bool found = false;
        for (size_t i = 0; i < region->count && !found; i++) {
            size_t zone = terrain_zone_containing(terrain, region->zones[i], level);
            found = zone != NOT_FOUND && terrain_region_given_away_by(terrain, region, zone);
        }
        levels += found;
    }
    return levels;
}

static size_t times_asked(const TaskRequest *request, const TerrainRegion *region) {
    size_t times = 0;
    for (size_t i = 0; i < request->earlier_count; i++) {
        const DataTable *marked = data_tables_find(&request->earlier[i].tables, "marked");
        const double *zones = data_table_values(marked, "zone");
        bool same = zones && marked->rows == region->count;
        for (size_t row = 0; same && row < marked->rows; row++)
            same = has_zone(region, (size_t)zones[row]);
        times += same;
    }
    return times;
}

/* A zone that touches nothing but the region would look like a part of it. */
static bool encloses_a_zone(const Terrain *terrain, const TerrainRegion *region) {
    for (size_t i = 0; i < region->count; i++) {
        Neighbours around = neighbours_of(terrain, region->zones[i]);
        for (size_t k = 0; k < around.count; k++) {
            bool enclosed = !has_zone(region, (size_t)around.zones[k]);
            Neighbours beyond = neighbours_of(terrain, (size_t)around.zones[k]);
            for (size_t m = 0; enclosed && m < beyond.count; m++)
                enclosed = has_zone(region, (size_t)beyond.zones[m]);
            if (enclosed)
                return true;
        }
    }
    return false;
}

static bool has_fewer_flaws(const size_t *flaws, const size_t *than) {
    size_t i = 0;
    while (i + 1 < FLAW_COUNT && flaws[i] == than[i])
        i++;
    return flaws[i] < than[i];
}

bool terrain_region_find(const TargetSearch *search, size_t size, TerrainRegion *out_region) {
    assert(size >= 1 && size <= TERRAIN_MAX_REGION_AREAS);
    size_t fewest[FLAW_COUNT] = {[FLAW_REPEATS] = SIZE_MAX};
    for (size_t i = 0, compared = 0; i < search->count && compared < REGIONS_COMPARED; i++) {
        TerrainRegion region = grow(search, search->zones[i], size);
        if (region.count < size)
            continue;
        size_t flaws[FLAW_COUNT] = {[FLAW_REPEATS] = times_asked(search->request, &region),
                                    [FLAW_GIVEN_AWAY] =
                                        levels_that_give_away(&search->terrain, &region),
                                    [FLAW_ENCLOSES] = encloses_a_zone(&search->terrain, &region)};
        for (size_t k = 0; k < region.count; k++)
            flaws[FLAW_ZONES_MET] += search->times_met[region.zones[k]];
        compared += flaws[FLAW_REPEATS] == 0;
        if (has_fewer_flaws(flaws, fewest)) {
            memcpy(fewest, flaws, sizeof fewest);
            *out_region = region;
        }
    }
    return fewest[FLAW_REPEATS] != SIZE_MAX;
}
