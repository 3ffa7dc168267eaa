#include "vis/terrain/summary.h"

#include <assert.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static size_t sorted_means(const Terrain *terrain, TerrainVariable variable, double *out_sorted) {
    size_t count = 0;
    for (size_t zone = 0; variable.means && zone < terrain->first_zones[1]; zone++)
        if (isfinite(variable.means[zone]))
            out_sorted[count++] = variable.means[zone];
    gsl_sort(out_sorted, 1, count);
    return count;
}

static void describe(TerrainSummary *summary, const double *sorted) {
    size_t count = summary->count;
    summary->extremes = (Range){sorted[0], sorted[count - 1]};
    summary->mean = gsl_stats_mean(sorted, 1, count);
    summary->sd = count > 1 ? gsl_stats_sd(sorted, 1, count) : 0;
    summary->box = box_plot_make(sorted, count);
    float last = -1;
    for (size_t i = 0; i < count; i++) {
        float share = terrain_summary_share(summary, sorted[i]);
        if (!range_holds(summary->box.whiskers, sorted[i]) &&
            share - last > 1.0F / TERRAIN_OUTLIER_STEPS) {
            assert(summary->outlier_count < COUNT_OF(summary->outliers));
            summary->outliers[summary->outlier_count++] = sorted[i];
            last = share;
        }
    }
    for (Classification kind = 0; kind < CLASSIFICATIONS; kind++) {
        summary->classes[kind] = classes_make(kind == CLASSES_NONE ? CLASSES_EQUAL : kind,
                                              summary->class_count, sorted, count);
        for (size_t i = 0; i < count; i++)
            summary->class_sizes[kind][classes_find(&summary->classes[kind], sorted[i])]++;
    }
}

void terrain_summary_update(TerrainSummary *summary, const Terrain *terrain, size_t class_count) {
    if (summary->dataset == terrain->dataset && summary->class_count == class_count &&
        !summary->fresh && !terrain->fresh)
        return;
    assert(class_count <= MAX_CLASSES);
    *summary = (TerrainSummary){.dataset = terrain->dataset,
                                .fresh = terrain->fresh,
                                .range = terrain_range(terrain),
                                .class_count = class_count,
                                .revision = summary->revision + 1};
    Arena scratch = {0};
    double *sorted = ARENA_NEW(&scratch, double, terrain->first_zones[1]);
    summary->count = sorted_means(terrain, terrain->variables[TERRAIN_COLOURED], sorted);
    for (size_t zone = 0; zone < terrain->first_zones[terrain->levels]; zone++)
        summary->has_empty |= isnan(terrain->variables[TERRAIN_COLOURED].means[zone]) != 0;
    if (summary->count > 0)
        describe(summary, sorted);
    size_t hatched = sorted_means(terrain, terrain->variables[TERRAIN_HATCHED], sorted);
    if (hatched > 0)
        summary->hatches = classes_make(CLASSES_QUANTILE, TERRAIN_HATCH_CLASSES, sorted, hatched);
    arena_clear(&scratch);
}

float terrain_summary_share(const TerrainSummary *summary, double value) {
    double share = (value - summary->range.low) / (summary->range.high - summary->range.low);
    return (float)fmin(fmax(share, 0), 1);
}

float terrain_summary_shade(const TerrainSummary *summary, Classification kind, size_t index) {
    const Classes *classes = &summary->classes[kind];
    return kind == CLASSES_NONE ? ((float)index + 0.5F) / (float)classes->count
                                : (float)classes_shade(classes, index);
}
