#include "vis/wedges/study/forest_generate.h"

#include "analysis/random.h"
#include "vis/wedges/study/forest_map.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { CANDIDATES = 6, MAX_LAND_ATTEMPTS = 100000, MAX_SPECIES = 7, OTHER_PLOTS_PER_SITE = 4 };

static const double share_above_canopy = 0.1; /* of the trees */

/* One species of each group, so that species can be counted by their glyphs. */
static const struct {
    int code;
    double stature, crown;
} generated_species[SPECIES_GROUP_COUNT] = {{129, 1, 0.5},     {97, 1, 0.75},  {261, 0.95, 0.75},
                                            {68, 0.8, 0.8},    {833, 1, 0.55}, {316, 0.9, 0.6},
                                            {375, 0.85, 0.55}, {531, 0.9, 0.6}};

static bool area_holds(const Area *area, Point at) {
    bool inside = false;
    if (at.x < area->low.x || at.x > area->high.x || at.y < area->low.y || at.y > area->high.y)
        return false;
    for (const Ring *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            Point a = ring->points[i];
            Point b = ring->points[(i + 1) % ring->count];
            if ((a.y > at.y) != (b.y > at.y) &&
                at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y))
                inside = !inside;
        }
    }
    return inside;
}

static bool random_point_on_land(const Features *land, const Area *bounds, gsl_rng *random,
                                 Point *out_point) {
    for (size_t i = 0; i < MAX_LAND_ATTEMPTS; i++) {
        out_point->x = random_between(random, bounds->low.x, bounds->high.x);
        out_point->y = random_between(random, bounds->low.y, bounds->high.y);
        for (size_t area = 0; area < land->count; area++)
            if (area_holds(&land->items[area].area, *out_point))
                return true;
    }
    return false;
}

/* Of a few random points, takes the furthest from the sites so far, so that each can be pointed at.
 */
static bool place_site(const ForestLoad *load, const Area *bounds, gsl_rng *random, SiteRow *site) {
    double best = -1;
    for (int i = 0; i < CANDIDATES; i++) {
        Point at;
        if (!random_point_on_land(&load->land, bounds, random, &at))
            return false;
        double nearest = INFINITY;
        for (const SiteRow *other = load->rows.sites; other < site; other++)
            nearest = fmin(nearest, hypot(other->values[SITE_LONGITUDE] - at.x,
                                          other->values[SITE_LATITUDE] - at.y));
        if (nearest > best) {
            best = nearest;
            site->values[SITE_LONGITUDE] = at.x;
            site->values[SITE_LATITUDE] = at.y;
        }
    }
    return true;
}

static void generate_ground(SiteRow *site, gsl_rng *random) {
    double slope = 18 * pow(gsl_rng_uniform(random), 2);
    double aspect = random_between(random, 0, 360);
    site->values[SITE_ELEVATION] = round(random_between(random, 20, 400) + 60 * slope);
    site->values[SITE_YEAR] = 2001 + (double)random_index(random, 20);
    for (size_t i = 0; i < SUBPLOTS; i++) {
        site->values[SITE_SLOPE + i] = round(slope * random_between(random, 0.5, 1.5));
        site->values[SITE_ASPECT + i] = round(fmod(aspect + random_between(random, 320, 400), 360));
    }
}

static double random_on_log_scale(gsl_rng *random, double low, double high) {
    return exp(random_between(random, log(low), log(high)));
}

/* These are drawn independently, so that none of them alone tells how much carbon a site has, and
 * a site with the tallest tree need not have taller or thicker trees in general. */
typedef struct {
    size_t species, trees;
    double dominance;   /* 1 for even shares of the species; more favours the first */
    double canopy_m;    /* most trees are a little lower than this */
    double top_m;       /* of the tallest, which stands out above the canopy */
    double diameter_cm; /* of a typical tree */
    double diameter_sd; /* of the logarithm */
} Stand;

static Stand random_stand(gsl_rng *random) {
    Stand stand;
    stand.species = 1 + random_index(random, MAX_SPECIES);
    stand.trees = (size_t)random_on_log_scale(random, 2 * MAX_SPECIES, 50);
    stand.dominance = random_on_log_scale(random, 1, 6);
    stand.canopy_m = random_between(random, 10, 15);
    stand.top_m = random_between(random, 15, 22);
    stand.diameter_cm = random_on_log_scale(random, 17, 46);
    stand.diameter_sd = random_between(random, 0.05, 0.16);
    return stand;
}

static void generate_trees(ForestLoad *load, size_t site, gsl_rng *random) {
    size_t groups[SPECIES_GROUP_COUNT];
    for (size_t i = 0; i < SPECIES_GROUP_COUNT; i++)
        groups[i] = i;
    random_shuffle(random, groups, SPECIES_GROUP_COUNT, sizeof *groups);
    Stand stand = random_stand(random);
    size_t tallest = random_index(random, stand.trees);
    for (size_t i = 0; i < stand.trees; i++) {
        /* Each species has two trees at least, and the first have most of the rest. */
        size_t rank = i / 2;
        if (rank >= stand.species)
            rank = (size_t)((double)stand.species * pow(gsl_rng_uniform(random), stand.dominance));
        size_t group = groups[rank];
        double height_m = stand.canopy_m * generated_species[group].stature *
                          (1 - 0.4 * pow(gsl_rng_uniform(random), 1.5));
        if (gsl_rng_uniform(random) < share_above_canopy)
            height_m = random_between(random, stand.canopy_m, stand.top_m);
        height_m = i == tallest ? stand.top_m : height_m;
        double diameter_cm = stand.diameter_cm * sqrt(height_m / stand.canopy_m) *
                             gsl_ran_lognormal(random, 0, stand.diameter_sd);
        double carbon_kg = 0.013 * diameter_cm * diameter_cm * height_m;
        TreeRow tree = {.values = {[TREE_SITE] = (double)site,
                                   [TREE_SUBPLOT] = (double)(1 + i % SUBPLOTS),
                                   [TREE_EAST] = NAN,
                                   [TREE_NORTH] = NAN,
                                   [TREE_CODE] = generated_species[group].code,
                                   [TREE_HEIGHT] = round(10 * height_m) / 10,
                                   [TREE_DIAMETER] = round(10 * diameter_cm) / 10}};
        tree.values[TREE_CROWN] =
            round(100 * generated_species[group].crown * random_between(random, 0.85, 1.15)) / 100;
        tree.values[TREE_CARBON_ABOVE] = round(10 * carbon_kg) / 10;
        tree.values[TREE_CARBON_BELOW] =
            round(10 * carbon_kg * random_between(random, 0.17, 0.25)) / 10;
        ARENA_PUSH(load->scratch, load->rows.trees, load->rows.tree_count, tree);
    }
}

static bool generate_other_plots(ForestLoad *load, const Area *bounds, gsl_rng *random) {
    if (!settings_flag(load->settings, "other_plots"))
        return true;
    for (size_t i = 0; i < OTHER_PLOTS_PER_SITE * load->rows.site_count; i++) {
        Point at;
        if (!random_point_on_land(&load->land, bounds, random, &at))
            return false;
        ARENA_PUSH(load->scratch, load->other_plots, load->other_plot_count, at);
    }
    return true;
}

bool forest_generate(ForestLoad *load) {
    Area bounds = {.low = {180, 90}, .high = {-180, -90}};
    for (size_t i = 0; i < load->land.count; i++) {
        Area *area = &load->land.items[i].area;
        forest_bound_area(area);
        bounds.low = (Point){fmin(bounds.low.x, area->low.x), fmin(bounds.low.y, area->low.y)};
        bounds.high = (Point){fmax(bounds.high.x, area->high.x), fmax(bounds.high.y, area->high.y)};
    }
    ForestRows *rows = &load->rows;
    rows->site_count = (size_t)settings_number(load->settings, "generate");
    rows->sites = ARENA_NEW(load->scratch, SiteRow, rows->site_count);
    gsl_rng *random =
        random_stream(load->scratch, (uint64_t)settings_number(load->settings, "seed"),
                      STREAM_OF_TECHNIQUE, 0, 0);
    bool placed = true;
    for (size_t i = 0; placed && i < rows->site_count; i++) {
        rows->sites[i].id = text_format(load->scratch, "G%zu", i + 1);
        placed = place_site(load, &bounds, random, &rows->sites[i]);
        generate_ground(&rows->sites[i], random);
        generate_trees(load, i, random);
    }
    if (!placed || !generate_other_plots(load, &bounds, random)) {
        error_in(load->error, settings_text(load->settings, "map"),
                 "this map has too little land to put sites on");
        return error_name_setting(load->error, "map");
    }
    load->dataset->credit = "The forests are generated.";
    names_add(&load->dataset->notes, load->arena,
              text_format(load->arena, "%zu generated sites with %zu trees", rows->site_count,
                          rows->tree_count));
    return true;
}
