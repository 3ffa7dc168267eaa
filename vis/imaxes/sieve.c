#include "vis/imaxes/sieve.h"

#include <string.h>

static Mapping mapping_of(const Axis *axis, size_t rows) {
    const Column *column = axis->column;
    Range scale = axis_scale(axis);
    Range kept = axis_kept(axis);
    Range places = axis_places(axis);
    scale = (Range){column_share(column, scale.low), column_share(column, scale.high)};
    double gain = (places.high - places.low) / (scale.high - scale.low);
    Range binned = column->discrete ? (Range){0, 1} : scale;
    return (Mapping){(uint32_t)(axis->index * rows),
                     (uint32_t)column->bins,
                     axis_is_filtered(axis),
                     MISSING_PLACE,
                     (float)(places.low - gain * scale.low),
                     (float)gain,
                     (float)column_share(column, kept.low),
                     (float)column_share(column, kept.high),
                     (float)binned.low,
                     (float)binned.high,
                     (float)places.low,
                     (float)places.high};
}

static void add_clauses(const Workspace *workspace, Sieve *sieve) {
    const Plots *plots = &workspace->plots;
    AxisSet group = 0;
    AxisSet done = 0;
    FOR_AXES(axis, sieve->bounded) {
        sieve->clauses[sieve->clause_count++] =
            (Clause){axis_bit(axis), plots_joined(plots, axis_bit(axis))};
        if (done & axis_bit(axis))
            continue;
        group = group & axis_bit(axis) ? group : plots_linked(plots, axis_bit(axis));
        AxisSet alike = 0;
        FOR_AXES(other, sieve->bounded & group) {
            if (workspace->axes[other].index == workspace->axes[axis].index)
                alike |= axis_bit(other);
        }
        sieve->clauses[sieve->clause_count++] = (Clause){alike, group};
        done |= alike;
    }
}

void sieve_make(const Workspace *workspace, Sieve *out_sieve) {
    memset(out_sieve, 0, sizeof *out_sieve);
    size_t rows = workspace->cells->rows;
    out_sieve->rows = (uint32_t)rows;
    out_sieve->histograms = workspace_histograms(workspace);
    FOR_AXES(i, workspace->present) {
        out_sieve->mappings[i] = mapping_of(&workspace->axes[i], rows);
        out_sieve->bounded |= axis_is_bounded(&workspace->axes[i]) ? axis_bit(i) : 0;
    }
    for (size_t i = MAX_AXES; i < MAX_AXES + workspace->shelf.count; i++)
        out_sieve->mappings[i] = mapping_of(&workspace->axes[i], rows);
    add_clauses(workspace, out_sieve);
}

AxisSet sieve_hidden(const Sieve *sieve, const Cells *cells, size_t position) {
    AxisSet dropping = 0;
    FOR_AXES(axis, sieve->bounded) {
        const Mapping *own = &sieve->mappings[axis];
        float share = cells->shares[own->first_cell + position];
        if (share == MISSING_CELL ? own->drops_missing
                                  : share < own->kept_low || share > own->kept_high)
            dropping |= axis_bit(axis);
    }
    AxisSet hidden = 0;
    for (const Clause *own = sieve->clauses; own < sieve->clauses + sieve->clause_count; own++)
        hidden |= own->all_of & ~dropping ? 0 : own->hides;
    return hidden;
}

Vec3 sieve_point(const Sieve *sieve, const Cells *cells, const Facet *facet, size_t position) {
    Vec3 point = facet->origin;
    for (size_t i = 0; i < facet->dimensions; i++) {
        const Mapping *own = &sieve->mappings[facet->axes[i]];
        float share = cells->shares[own->first_cell + position];
        point = along(point, facet->spans[i],
                      share == MISSING_CELL ? own->missing_place : own->offset + own->gain * share);
    }
    return point;
}
