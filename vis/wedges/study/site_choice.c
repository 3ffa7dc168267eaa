#include "vis/wedges/study/site_choice.h"

#include "vis/wedges/study/glyph_units.h"
#include "vis/wedges/study/site_cues.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum {
    SAMPLED_SITES = 200, /* a search starts with only so many, to be quick */
    CANDIDATES = 128,    /* possible trials, of which one is drawn */
    ENOUGH_CANDIDATES = 24,
    LEADER_ATTEMPTS = 1000,
    DISTRACTOR_ATTEMPTS = 40
};

static const double reading_tolerance = 0.03; /* between a counted ratio and the true one */
static const double bare_tolerance = 0.1;     /* the share of carbon that may be in bare stems */
static const double contender_share = 0.67;   /* of the second; a lower site is ruled out at once */
static const double weight_of_repeat = 0.05;

typedef struct {
    size_t site, times_seen;
    double value;
    SiteCues cues;
    GlyphUnits units;
} SiteSummary;

typedef struct {
    const SiteSummary *sites[MAX_WORLDS];
} Candidate;

typedef struct {
    bool legible, unseen, sampled;
} SearchLimits;

typedef struct {
    const SiteChoiceDesc *desc;
    gsl_rng *random;
    size_t compared;               /* how many of a candidate's sites the answer depends on */
    size_t *shuffled, *times_seen; /* of all the dataset's sites */
    SearchLimits limits;
    SiteSummary *sites; /* those within the limits, from the lowest value up */
    size_t site_count;
    Candidate candidates[CANDIDATES];
    size_t count;
} SiteSearch;

static void count_times_seen(SiteSearch *search) {
    const TaskRequest *request = search->desc->request;
    for (size_t i = 0; i < request->earlier_count; i++) {
        const DataTable *worlds = data_tables_find(&request->earlier[i].tables, "worlds");
        const double *sites = data_table_values(worlds, "site");
        for (size_t row = 0; sites && row < worlds->rows; row++)
            search->times_seen[(size_t)sites[row]]++;
    }
}

static int by_value(const void *first, const void *second) {
    const SiteSummary *a = first;
    const SiteSummary *b = second;
    return a->value != b->value ? (a->value > b->value) - (a->value < b->value)
                                : (a->site > b->site) - (a->site < b->site);
}

static void list_sites(SiteSearch *search, Arena *arena) {
    const Forest *forest = search->desc->forest;
    size_t room = search->limits.sampled ? SAMPLED_SITES : forest->site_count;
    search->sites = ARENA_NEW(arena, SiteSummary, room);
    search->site_count = 0;
    for (size_t i = 0; i < forest->site_count && search->site_count < room; i++) {
        size_t site = search->shuffled[i];
        if (search->limits.unseen && search->times_seen[site] > 0)
            continue;
        search->sites[search->site_count++] =
            (SiteSummary){.site = site,
                          .times_seen = search->times_seen[site],
                          .value = forest->site[search->desc->measure][site],
                          .cues = site_cues(forest, site),
                          .units = glyph_units_of_site(forest, site)};
    }
    qsort(search->sites, search->site_count, sizeof *search->sites, by_value);
}

/* The number of sites whose value, divided by `whole`, is below `share` or, if asked, equal. */
static size_t count_below(const SiteSearch *search, double whole, double share, bool or_equal) {
    size_t low = 0;
    for (size_t high = search->site_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        double found = search->sites[middle].value / whole;
        if (found < share || (or_equal && found == share))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static GlyphUnits units_of(const Candidate *candidate, size_t count) {
    GlyphUnits units = {0};
    for (size_t i = 0; i < count; i++)
        units = glyph_units_shared(units, candidate->sites[i]->units);
    return units;
}

static bool is_legible(const SiteSearch *search, const Candidate *candidate) {
    if (search->desc->measure != SITE_CARBON)
        return true;
    GlyphUnits units = units_of(candidate, search->desc->count);
    double leader_kg = 0;
    for (size_t i = 0; i < search->compared; i++) {
        const SiteSummary *site = candidate->sites[i];
        GlyphReading reading = glyph_reading_of_site(search->desc->forest, site->site, units);
        leader_kg = i == 0 ? reading.counted_kg : leader_kg;
        double counted = reading.counted_kg / leader_kg;
        if (reading.bare_kg > bare_tolerance * site->value ||
            !(fabs(counted - site->value / candidate->sites[0]->value) <= reading_tolerance) ||
            (i > 0 && search->desc->all_compared && counted >= 1))
            return false;
    }
    return true;
}

/* Draws the sites after the second. False if it finds too few. */
static bool add_others(const SiteSearch *search, Candidate *candidate) {
    const SiteChoiceDesc *desc = search->desc;
    size_t first = 0;
    size_t end = search->site_count;
    if (desc->all_compared) {
        double second = candidate->sites[1]->value;
        end = count_below(search, 1, second, true);
        first = count_below(search, 1, contender_share * second, false);
        assert(end >= desc->count - 1);
        first = end - first < desc->count - 1 ? end - (desc->count - 1) : first;
    }
    /* A larger tree in a forest that is not asked about would take branches off the others. */
    bool keep_units = search->limits.legible && !desc->all_compared && desc->measure == SITE_CARBON;
    GlyphUnits units = units_of(candidate, 2);
    size_t count = 2;
    for (size_t attempt = 0; count < desc->count; attempt++) {
        if (keep_units && attempt == DISTRACTOR_ATTEMPTS)
            return false;
        const SiteSummary *site = &search->sites[first + random_index(search->random, end - first)];
        bool fits = !keep_units || (site->units.branch_kg <= units.branch_kg &&
                                    site->units.root_kg <= units.root_kg);
        for (size_t i = 0; i < count; i++)
            fits = fits && candidate->sites[i] != site;
        if (fits)
            candidate->sites[count++] = site;
    }
    return true;
}

static bool make_candidate(const SiteSearch *search, size_t leader, Range shares,
                           Candidate *out_candidate) {
    double whole = search->sites[leader].value;
    if (whole <= 0)
        return false;
    size_t first = count_below(search, whole, shares.low, false);
    size_t end = count_below(search, whole, shares.high, true);
    if (search->desc->all_compared) { /* the others must fit below the second */
        size_t lowest = count_below(search, 1, search->sites[search->desc->count - 2].value, false);
        first = first < lowest ? lowest : first;
    }
    bool spans_leader = first <= leader && leader < end;
    if (first + spans_leader >= end)
        return false;
    size_t second = first + random_index(search->random, end - first - spans_leader);
    second += spans_leader && second >= leader;
    *out_candidate = (Candidate){.sites = {&search->sites[leader], &search->sites[second]}};
    return add_others(search, out_candidate) &&
           (!search->limits.legible || is_legible(search, out_candidate));
}

/* Stays as near the goal as it can, so that the ratios spread evenly over their range. */
static void find_candidates(SiteSearch *search, double goal, Arena *arena) {
    static const double reaches[] = {0.05, 0.2, 2}; /* as shares of the range */
    size_t count = search->site_count;
    assert(count > 0);
    size_t *leaders = ARENA_NEW(arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        leaders[i] = i;
    random_shuffle(search->random, leaders, count, sizeof *leaders);
    Range all = search->desc->shares;
    size_t attempts = count > LEADER_ATTEMPTS ? count : LEADER_ATTEMPTS;
    for (size_t r = 0; r < COUNT_OF(reaches) && search->count < ENOUGH_CANDIDATES; r++) {
        double reach = reaches[r] * (all.high - all.low);
        Range near = {.low = fmax(all.low, goal - reach), .high = fmin(all.high, goal + reach)};
        search->count = 0;
        for (size_t i = 0; i < attempts && search->count < CANDIDATES; i++)
            search->count += make_candidate(search, leaders[i % count], near,
                                            &search->candidates[search->count]);
    }
}

static const Candidate *draw_candidate(const SiteSearch *search) {
    CueHits hits[CANDIDATES];
    double weights[CANDIDATES];
    double repeats[CANDIDATES] = {0};
    double fewest = INFINITY;
    for (size_t i = 0; i < search->count; i++) {
        const SiteCues *cues[MAX_WORLDS];
        for (size_t world = 0; world < search->desc->count; world++) {
            cues[world] = &search->candidates[i].sites[world]->cues;
            repeats[i] += (double)search->candidates[i].sites[world]->times_seen;
        }
        hits[i] = cue_hits(cues, search->compared);
        fewest = fmin(fewest, repeats[i]);
    }
    for (size_t i = 0; i < search->count; i++)
        weights[i] = pow(weight_of_repeat, repeats[i] - fewest);
    cue_weights_balance(hits, search->count, (SiteCue)search->desc->measure,
                        1 / (double)search->compared, weights);
    double total = 0;
    for (size_t i = 0; i < search->count; i++)
        total += weights[i];
    double left = random_between(search->random, 0, total);
    size_t drawn = 0;
    for (; drawn + 1 < search->count && left >= weights[drawn]; drawn++)
        left -= weights[drawn];
    return &search->candidates[drawn];
}

bool site_choice_make(const SiteChoiceDesc *desc, SiteChoice *out_choice) {
    static const SearchLimits limits[] = {{.legible = true, .unseen = true, .sampled = true},
                                          {.legible = true, .sampled = true},
                                          {.unseen = true},
                                          {0}};
    assert(desc->count >= 2 && desc->count <= MAX_WORLDS && desc->measure <= SITE_SPECIES);
    assert(!desc->all_compared || desc->shares.high < 1);
    Arena scratch = {0};
    size_t sites = desc->forest->site_count;
    SiteSearch search = {.desc = desc,
                         .random = desc->request->random,
                         .compared = desc->all_compared ? desc->count : 2,
                         .shuffled = ARENA_NEW(&scratch, size_t, sites),
                         .times_seen = ARENA_NEW(&scratch, size_t, sites)};
    for (size_t i = 0; i < sites; i++)
        search.shuffled[i] = i;
    random_shuffle(search.random, search.shuffled, sites, sizeof *search.shuffled);
    count_times_seen(&search);
    double goal = random_between(search.random, desc->shares.low, desc->shares.high);
    for (size_t i = 0; i < COUNT_OF(limits) && search.count == 0; i++) {
        search.limits = limits[i];
        list_sites(&search, &scratch);
        if (search.site_count >= desc->count)
            find_candidates(&search, goal, &scratch);
    }
    if (search.count > 0) {
        const Candidate *drawn = draw_candidate(&search);
        *out_choice = (SiteChoice){.legible = is_legible(&search, drawn)};
        for (size_t i = 0; i < desc->count; i++) {
            out_choice->sites[i] = drawn->sites[i]->site;
            out_choice->seen_before += drawn->sites[i]->times_seen > 0;
        }
    }
    arena_clear(&scratch);
    return search.count > 0;
}
