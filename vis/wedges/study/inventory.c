#include "vis/wedges/study/inventory.h"

#include "base/maths.h"
#include "data/tables/table_reader.h"
#include "vis/wedges/study/inventory_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double m_per_foot = 0.3048;
static const double cm_per_inch = 2.54;
static const double kg_per_pound = 0.45359237;
/* A sapling is located from the centre of a microplot, which lies east of its subplot's. */
static const double sapling_inches = 5;
static const double microplot_east_feet = 12;

enum { LAT, LON, INVYR, ELEV, STATECD, COUNTYCD, PLOT };
static const InventoryField plot_fields[] = {
    {"LAT", FIELD_WITH_GAPS, {-90, 90}},   {"LON", FIELD_WITH_GAPS, {-180, 180}},
    {"INVYR", FIELD_OPTIONAL, {0, 9999}},  {"ELEV", FIELD_OPTIONAL, {-2000, 30000}},
    {"STATECD", FIELD_OPTIONAL, {0, 1e9}}, {"COUNTYCD", FIELD_OPTIONAL, {0, 1e9}},
    {"PLOT", FIELD_OPTIONAL, {0, 1e9}},
};

enum { SUBP, SPCD, DIA, STATUSCD, AZIMUTH, DIST, HT, ACTUALHT, CR, CARBON_AG, CARBON_BG };
static const InventoryField tree_fields[] = {
    {"SUBP", FIELD_REQUIRED, {0, 9999}},     {"SPCD", FIELD_REQUIRED, {0, 99999}},
    {"DIA", FIELD_WITH_GAPS, {0, 500}},      {"STATUSCD", FIELD_OPTIONAL, {0, 9}},
    {"AZIMUTH", FIELD_OPTIONAL, {0, 360}},   {"DIST", FIELD_OPTIONAL, {0, 200}},
    {"HT", FIELD_OPTIONAL, {0, 400}},        {"ACTUALHT", FIELD_OPTIONAL, {0, 400}},
    {"CR", FIELD_OPTIONAL, {0, 100}},        {"CARBON_AG", FIELD_OPTIONAL, {0, 1e7}},
    {"CARBON_BG", FIELD_OPTIONAL, {0, 1e7}},
};

enum { SLOPE = 1, ASPECT };
static const InventoryField subplot_fields[] = {
    {"SUBP", FIELD_REQUIRED, {0, 9999}},
    {"SLOPE", FIELD_WITH_GAPS, {0, 200}},
    {"ASPECT", FIELD_WITH_GAPS, {0, 360}},
};

/* One row of PLOT: a plot in one year. */
typedef struct {
    const char *key, *plot;
    size_t row, trees, site, next_tree;
    double year;
} PlotVisit;

typedef struct {
    ForestLoad *load;
    InventoryTable plots, trees;
    PlotVisit *visits; /* by key */
    size_t count;
} Inventory;

static void note(const ForestLoad *load, size_t count, const char *what) {
    if (count > 0)
        names_add(&load->dataset->notes, load->arena,
                  text_format(load->arena, "%zu %s", count, what));
}

static int by_key(const void *a, const void *b) {
    return strcmp(((const PlotVisit *)a)->key, ((const PlotVisit *)b)->key);
}

static int by_plot_and_year(const void *first, const void *second) {
    const PlotVisit *a = first;
    const PlotVisit *b = second;
    int order = strcmp(a->plot, b->plot);
    order = order ? order : (a->year > b->year) - (a->year < b->year);
    return order ? order : by_key(a, b);
}

static PlotVisit *visit_of(const Inventory *inventory, const InventoryTable *table, size_t row) {
    return bsearch(&(PlotVisit){.key = table->keys[row]}, inventory->visits, inventory->count,
                   sizeof(PlotVisit), by_key);
}

static bool list_visits(Inventory *inventory) {
    const InventoryTable *plots = &inventory->plots;
    ForestLoad *load = inventory->load;
    inventory->count = plots->table.row_count;
    PlotVisit *visits = inventory->visits = ARENA_NEW(load->scratch, PlotVisit, inventory->count);
    double *const *columns = plots->numbers;
    for (size_t row = 0; row < inventory->count; row++) {
        const char *key = plots->keys[row];
        double year =
            columns[INVYR][row] < 9999 ? columns[INVYR][row] : 0; /* 9999 stands for none */
        visits[row] =
            (PlotVisit){.key = key, .plot = key, .row = row, .site = NOT_FOUND, .year = year};
        if (!isnan(columns[STATECD][row] + columns[COUNTYCD][row] + columns[PLOT][row]))
            visits[row].plot = text_format(load->scratch, "%.0f-%.0f-%.0f", columns[STATECD][row],
                                           columns[COUNTYCD][row], columns[PLOT][row]);
    }
    qsort(visits, inventory->count, sizeof *visits, by_key);
    for (size_t i = 1; i < inventory->count; i++) {
        if (by_key(&visits[i - 1], &visits[i]) == 0) {
            size_t row = visits[i].row > visits[i - 1].row ? visits[i].row : visits[i - 1].row;
            error_at(load->error, table_place(&plots->table, row, plots->key),
                     "an earlier row has the key `%s` too", visits[i].key);
            return error_name_setting(load->error, "plots");
        }
    }
    return true;
}

typedef enum {
    KEPT,
    NOT_LIVE,
    NO_DIAMETER,
    OFF_SUBPLOTS,
    NO_PLOT,
    NO_LOCATION,
    TREE_STATUS_COUNT
} TreeStatus;

static TreeStatus status_of(const Inventory *inventory, size_t row) {
    double *const *columns = inventory->trees.numbers;
    const PlotVisit *visit = visit_of(inventory, &inventory->trees, row);
    if (islessgreater(columns[STATUSCD][row], 1))
        return NOT_LIVE;
    if (!(columns[DIA][row] >= 0.1))
        return NO_DIAMETER;
    if (columns[SUBP][row] < 1 || columns[SUBP][row] > SUBPLOTS)
        return OFF_SUBPLOTS;
    if (!visit)
        return NO_PLOT;
    double *const *plot = inventory->plots.numbers;
    return isnan(plot[LAT][visit->row] + plot[LON][visit->row]) ? NO_LOCATION : KEPT;
}

static bool count_trees(Inventory *inventory) {
    static const char *const reasons[TREE_STATUS_COUNT] = {
        [NOT_LIVE] = "trees left out: dead, cut or no longer sampled",
        [NO_DIAMETER] = "trees left out: no diameter",
        [OFF_SUBPLOTS] = "trees left out: not on subplots 1 to 4",
        [NO_PLOT] = "trees left out: their plot is not in `plots`",
        [NO_LOCATION] = "trees left out: their plot has no LAT or LON"};
    const InventoryTable *trees = &inventory->trees;
    Error *error = inventory->load->error;
    size_t counts[TREE_STATUS_COUNT] = {0};
    for (size_t row = 0; row < trees->table.row_count; row++) {
        TreeStatus status = status_of(inventory, row);
        counts[status]++;
        if (status == KEPT && ++visit_of(inventory, trees, row)->trees > MAX_SITE_TREES)
            return error_at(error, table_place(&trees->table, row, trees->key),
                            "the plot `%s` has more than %d live trees", trees->keys[row],
                            MAX_SITE_TREES);
    }
    for (TreeStatus status = NOT_LIVE; status < TREE_STATUS_COUNT; status++)
        note(inventory->load, counts[status], reasons[status]);
    if (counts[KEPT] > 0)
        return true;
    error_in(error, trees->table.path, "no live tree with a diameter is on a plot of %s",
             inventory->plots.table.path);
    return error_hint(error, "a tree's PLT_CN must be a plot's CN, and its STATUSCD 1");
}

static void add_site(Inventory *inventory, PlotVisit *visit, bool dated) {
    ForestLoad *load = inventory->load;
    ForestRows *rows = &load->rows;
    double *const *columns = inventory->plots.numbers;
    SiteRow site = {.id = dated && visit->year > 0
                              ? text_format(load->scratch, "%s/%.0f", visit->plot, visit->year)
                              : visit->plot};
    site.values[SITE_LATITUDE] = columns[LAT][visit->row];
    site.values[SITE_LONGITUDE] = columns[LON][visit->row];
    site.values[SITE_ELEVATION] = columns[ELEV][visit->row] * m_per_foot;
    site.values[SITE_YEAR] = visit->year > 0 ? visit->year : NAN;
    visit->site = rows->site_count;
    visit->next_tree = rows->tree_count;
    rows->tree_count += visit->trees;
    ARENA_PUSH(load->scratch, rows->sites, rows->site_count, site);
}

/* Lists each plot that no visit made a site, at its latest known place. The visits must be in the
 * order of their plots. */
static void list_other_plots(const Inventory *inventory) {
    ForestLoad *load = inventory->load;
    double *const *columns = inventory->plots.numbers;
    const PlotVisit *end = inventory->visits + inventory->count;
    for (const PlotVisit *first = inventory->visits, *visit = first; first < end; first = visit) {
        Point at = {.x = NAN, .y = NAN};
        size_t trees = 0;
        for (; visit < end && text_equal(visit->plot, first->plot); visit++) {
            trees += visit->trees;
            if (!isnan(columns[LON][visit->row] + columns[LAT][visit->row]))
                at = (Point){.x = columns[LON][visit->row], .y = columns[LAT][visit->row]};
        }
        if (trees == 0 && !isnan(at.x))
            ARENA_PUSH(load->scratch, load->other_plots, load->other_plot_count, at);
    }
}

static bool choose_sites(Inventory *inventory) {
    ForestLoad *load = inventory->load;
    bool all = text_equal(settings_text(load->settings, "visits"), "all");
    PlotVisit *end = inventory->visits + inventory->count;
    size_t earlier = 0;
    qsort(inventory->visits, inventory->count, sizeof(PlotVisit), by_plot_and_year);
    for (PlotVisit *visit = inventory->visits; visit < end; visit++) {
        const PlotVisit *next = visit + 1;
        while (visit->trees > 0 && next < end && next->trees == 0)
            next++;
        if (visit->trees > 0 && (all || next == end || !text_equal(next->plot, visit->plot)))
            add_site(inventory, visit, all);
        else
            earlier += visit->trees > 0;
    }
    list_other_plots(inventory);
    qsort(inventory->visits, inventory->count, sizeof(PlotVisit), by_key);
    note(load, earlier, "earlier visits left out; `visits: all` keeps them");
    if (load->rows.site_count <= MAX_SITES)
        return true;
    error_in(load->error, inventory->plots.table.path, "%zu plots have trees, and the most is %d",
             load->rows.site_count, MAX_SITES);
    return error_hint(load->error, "remove rows from this table; their trees may stay");
}

static TreeRow tree_at(const InventoryTable *trees, size_t row, size_t site) {
    double *const *columns = trees->numbers;
    double azimuth = columns[AZIMUTH][row] * PI / 180;
    double from_feet = columns[DIA][row] < sapling_inches ? microplot_east_feet : 0;
    double feet = columns[ACTUALHT][row] >= 1 ? columns[ACTUALHT][row] : columns[HT][row];
    return (TreeRow){
        .values = {[TREE_SITE] = (double)site,
                   [TREE_SUBPLOT] = floor(columns[SUBP][row]),
                   [TREE_EAST] = (from_feet + columns[DIST][row] * sin(azimuth)) * m_per_foot,
                   [TREE_NORTH] = columns[DIST][row] * cos(azimuth) * m_per_foot,
                   [TREE_CODE] = floor(columns[SPCD][row]),
                   [TREE_HEIGHT] = feet >= 1 ? feet * m_per_foot : NAN,
                   [TREE_DIAMETER] = columns[DIA][row] * cm_per_inch,
                   [TREE_CROWN] = columns[CR][row] / 100,
                   [TREE_CARBON_ABOVE] = columns[CARBON_AG][row] * kg_per_pound,
                   [TREE_CARBON_BELOW] = columns[CARBON_BG][row] * kg_per_pound}};
}

static void read_trees(const Inventory *inventory) {
    ForestRows *rows = &inventory->load->rows;
    rows->trees = ARENA_NEW(inventory->load->scratch, TreeRow, rows->tree_count);
    for (size_t row = 0; row < inventory->trees.table.row_count; row++) {
        PlotVisit *visit = visit_of(inventory, &inventory->trees, row);
        if (status_of(inventory, row) == KEPT && visit->site != NOT_FOUND)
            rows->trees[visit->next_tree++] = tree_at(&inventory->trees, row, visit->site);
    }
}

static bool read_slopes(const Inventory *inventory) {
    ForestLoad *load = inventory->load;
    InventoryTable subplots = {0};
    if (*settings_text(load->settings, "subplots") &&
        !inventory_table_read(load, "subplots", "PLT_CN", subplot_fields, COUNT_OF(subplot_fields),
                              &subplots))
        return false;
    size_t unknown = SUBPLOTS * load->rows.site_count;
    bool related = !subplots.table.path;
    double *const *columns = subplots.numbers;
    for (size_t row = 0; row < subplots.table.row_count; row++) {
        const PlotVisit *visit = visit_of(inventory, &subplots, row);
        related = related || visit;
        if (!visit || visit->site == NOT_FOUND || columns[SUBP][row] < 1 ||
            columns[SUBP][row] > SUBPLOTS || isnan(columns[SLOPE][row] + columns[ASPECT][row]))
            continue;
        double *site = load->rows.sites[visit->site].values + (size_t)columns[SUBP][row] - 1;
        /* An aspect of 0 stands for none, on ground that is nearly level. North is 360. */
        site[SITE_SLOPE] = columns[ASPECT][row] > 0 ? columns[SLOPE][row] : 0;
        site[SITE_ASPECT] = columns[ASPECT][row];
        unknown -= unknown > 0;
    }
    note(load, unknown, "subplots without a slope are drawn level");
    if (related)
        return true;
    error_in(load->error, subplots.table.path, "no row has a PLT_CN that is a CN of %s",
             inventory->plots.table.path);
    return error_name_setting(load->error, "subplots");
}

static bool read_species_names(ForestLoad *load) {
    static const InventoryField code = {"SPCD", FIELD_REQUIRED, {0, 99999}};
    InventoryTable names;
    if (!*settings_text(load->settings, "species"))
        return true;
    if (!inventory_table_read(load, "species", "COMMON_NAME", &code, 1, &names))
        return false;
    const char **by_code = ARENA_NEW(load->scratch, const char *, (size_t)code.limits.high + 1);
    for (size_t row = 0; row < names.table.row_count; row++)
        by_code[(size_t)names.numbers[0][row]] = names.keys[row];
    for (size_t i = 0; i < load->rows.tree_count; i++)
        load->rows.trees[i].species = by_code[(size_t)load->rows.trees[i].values[TREE_CODE]];
    return true;
}

bool forest_read_inventory(ForestLoad *load) {
    Inventory inventory = {.load = load};
    if (!inventory_table_read(load, "plots", "CN", plot_fields, COUNT_OF(plot_fields),
                              &inventory.plots) ||
        !inventory_table_read(load, "trees", "PLT_CN", tree_fields, COUNT_OF(tree_fields),
                              &inventory.trees) ||
        !list_visits(&inventory))
        return false;
    if (!count_trees(&inventory))
        return error_name_setting(load->error, "trees");
    if (!choose_sites(&inventory))
        return error_name_setting(load->error, "plots");
    read_trees(&inventory);
    names_add(&load->dataset->notes, load->arena,
              text_format(load->arena, "%zu sites with %zu live trees are kept",
                          load->rows.site_count, load->rows.tree_count));
    return read_slopes(&inventory) && read_species_names(load);
}
