#include "vis/wedges/study/forest_fill_gaps.h"

#include "analysis/random.h"
#include "base/maths.h"

#include <gsl/gsl_fit.h>
#include <math.h>

enum { FEWEST_TO_FIT = 10, PLACEMENT_ATTEMPTS = 20 };

/* value = floor + factor * diameter_cm ^ power, but no more than the largest tree could have */
typedef struct {
    TreeColumn column, flag;
    double floor, factor, power, ceiling;
} Allometry;

static const Allometry rough_laws[] = {
    {TREE_HEIGHT, TREE_HEIGHT_FILLED, 1.37, 2, 0.62, 115}, /* diameters are taken at 1.37 m */
    {TREE_CARBON_ABOVE, TREE_CARBON_FILLED, 0, 0.05, 2.45, 1e6},
    {TREE_CARBON_BELOW, TREE_CARBON_FILLED, 0, 0.01, 2.45, 1e6},
};

/* By least squares on the logarithms of the trees that have both. */
static Allometry fitted(const ForestLoad *load, Allometry law) {
    const ForestRows *rows = &load->rows;
    double *x = ARENA_NEW(load->scratch, double, rows->tree_count);
    double *y = ARENA_NEW(load->scratch, double, rows->tree_count);
    size_t count = 0;
    for (const TreeRow *tree = rows->trees; tree < rows->trees + rows->tree_count; tree++) {
        if (tree->values[law.column] > law.floor) {
            x[count] = log(tree->values[TREE_DIAMETER]);
            y[count++] = log(tree->values[law.column] - law.floor);
        }
    }
    double intercept = 0;
    double slope = NAN;
    double unused[4];
    if (count >= FEWEST_TO_FIT)
        gsl_fit_linear(x, 1, y, 1, count, &intercept, &slope, &unused[0], &unused[1], &unused[2],
                       &unused[3]);
    if (slope > 0 && slope < 5) {
        law.factor = exp(intercept);
        law.power = slope;
    }
    return law;
}

static void fill_by_diameter(ForestLoad *load, Allometry law, const char *what) {
    size_t filled = 0;
    for (size_t i = 0; i < load->rows.tree_count; i++) {
        double *tree = load->rows.trees[i].values;
        if (isnan(tree[law.column])) {
            tree[law.column] =
                fmin(law.floor + law.factor * pow(tree[TREE_DIAMETER], law.power), law.ceiling);
            tree[law.flag] = 1;
            filled++;
        }
    }
    if (filled > 0)
        names_add(&load->dataset->notes, load->arena,
                  text_format(load->arena, "%zu missing %s filled in as %g + %.3g * cm^%.3g",
                              filled, what, law.floor, law.factor, law.power));
}

static bool is_crowded(const TreeRow *first, const TreeRow *end, const TreeRow *tree) {
    for (const TreeRow *other = first; other < end; other++)
        if (other != tree && other->values[TREE_SUBPLOT] == tree->values[TREE_SUBPLOT] &&
            hypot(other->values[TREE_EAST] - tree->values[TREE_EAST],
                  other->values[TREE_NORTH] - tree->values[TREE_NORTH]) <
                0.04 * (other->values[TREE_DIAMETER] + tree->values[TREE_DIAMETER]))
            return true;
    return false;
}

/* The random stream depends only on the site's id, so other sites in the table make no difference.
 */
static size_t place_site(const ForestLoad *load, TreeRow *first, TreeRow *end) {
    uint64_t key = 0;
    for (const char *c = load->rows.sites[(size_t)first->values[TREE_SITE]].id; *c; c++)
        key = 131 * key + (unsigned char)*c;
    Arena scratch = {0};
    gsl_rng *random = random_stream(&scratch, (uint64_t)settings_number(load->settings, "seed"),
                                    STREAM_OF_TECHNIQUE, 1, key);
    size_t placed = 0;
    for (TreeRow *tree = first; tree < end; tree++) {
        if (!isnan(tree->values[TREE_EAST]))
            continue;
        for (int i = 0; i == 0 || (i < PLACEMENT_ATTEMPTS && is_crowded(first, end, tree)); i++) {
            double distance_m = SUBPLOT_RADIUS_M * sqrt(gsl_rng_uniform(random));
            double azimuth = random_between(random, 0, 2 * PI);
            tree->values[TREE_EAST] = distance_m * sin(azimuth);
            tree->values[TREE_NORTH] = distance_m * cos(azimuth);
        }
        tree->values[TREE_PLACE_FILLED] = !load->dataset->generated;
        placed++;
    }
    arena_clear(&scratch);
    return placed;
}

void forest_fill_gaps(ForestLoad *load) {
    static const char *const what[] = {"heights (m)", "carbon values above ground (kg)",
                                       "carbon values below ground (kg)"};
    for (size_t i = 0; i < COUNT_OF(rough_laws); i++)
        fill_by_diameter(load, fitted(load, rough_laws[i]), what[i]);
    size_t placed = 0;
    TreeRow *last = load->rows.trees + load->rows.tree_count;
    for (TreeRow *first = load->rows.trees, *end = first; first < last; first = end) {
        while (end < last && end->values[TREE_SITE] == first->values[TREE_SITE])
            end++;
        placed += place_site(load, first, end);
    }
    if (placed > 0 && !load->dataset->generated)
        names_add(&load->dataset->notes, load->arena,
                  text_format(load->arena,
                              "%zu missing positions drawn at random within their subplots",
                              placed));
}
