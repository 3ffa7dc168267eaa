#include "vis/imaxes/row_filter.h"

#include <assert.h>
#include <string.h>

static AxisMapping mapping_of(const ImaxesAxis *axis, size_t rows) {
    const ImaxesColumn *column = axis->column;
    Range scale = imaxes_axis_scale(axis);
    Range kept = imaxes_axis_kept(axis);
    Range places = imaxes_axis_places(axis);
    scale =
        (Range){imaxes_column_share(column, scale.low), imaxes_column_share(column, scale.high)};
    double gain = (places.high - places.low) / (scale.high - scale.low);
    Range binned = column->discrete ? (Range){0, 1} : scale;
    return (AxisMapping){.first_share = (uint32_t)(axis->column_index * rows),
                         .bins = (uint32_t)column->bins,
                         .drops_missing = imaxes_axis_is_filtered(axis),
                         .missing_place = MISSING_PLACE,
                         .offset = (float)(places.low - gain * scale.low),
                         .gain = (float)gain,
                         .kept_low = (float)imaxes_column_share(column, kept.low),
                         .kept_high = (float)imaxes_column_share(column, kept.high),
                         .bins_low = (float)binned.low,
                         .bins_high = (float)binned.high,
                         .first_place = (float)places.low,
                         .last_place = (float)places.high};
}

/* Each bounded axis adds up to two: one for its plot, and one for all that is linked to it. */
static void add_clauses(const ImaxesWorkspace *workspace, RowFilter *filter) {
    const ImaxesPlots *plots = &workspace->plots;
    AxisSet linked = 0;
    AxisSet done = 0;
    FOR_AXES(axis, filter->bounded) {
        filter->clauses[filter->clause_count++] = (FilterClause){
            .all_of = axis_bit(axis), .hides = imaxes_plots_joined(plots, axis_bit(axis))};
        if (done & axis_bit(axis))
            continue;
        linked = linked & axis_bit(axis) ? linked : imaxes_plots_linked(plots, axis_bit(axis));
        AxisSet same_column = 0;
        FOR_AXES(other, filter->bounded & linked) {
            if (workspace->axes[other].column_index == workspace->axes[axis].column_index)
                same_column |= axis_bit(other);
        }
        filter->clauses[filter->clause_count++] =
            (FilterClause){.all_of = same_column, .hides = linked};
        done |= same_column;
    }
}

void imaxes_row_filter_update(const ImaxesWorkspace *workspace, RowFilter *out_filter) {
    memset(out_filter, 0, sizeof *out_filter);
    size_t rows = workspace->table->rows;
    out_filter->rows = (uint32_t)rows;
    out_filter->histograms = imaxes_workspace_histograms(workspace);
    FOR_AXES(i, workspace->present) {
        out_filter->mappings[i] = mapping_of(&workspace->axes[i], rows);
        out_filter->bounded |= imaxes_axis_is_bounded(&workspace->axes[i]) ? axis_bit(i) : 0;
    }
    for (size_t i = MAX_AXES; i < MAX_AXES + workspace->shelf.count; i++)
        out_filter->mappings[i] = mapping_of(&workspace->axes[i], rows);
    add_clauses(workspace, out_filter);
}

AxisSet imaxes_row_hidden_at(const RowFilter *filter, const ImaxesTable *table, size_t position) {
    assert(position < table->rows);
    AxisSet dropping = 0;
    FOR_AXES(axis, filter->bounded) {
        const AxisMapping *mapping = &filter->mappings[axis];
        float share = table->shares[mapping->first_share + position];
        if (share == MISSING_SHARE ? mapping->drops_missing
                                   : share < mapping->kept_low || share > mapping->kept_high)
            dropping |= axis_bit(axis);
    }
    AxisSet hidden = 0;
    for (size_t i = 0; i < filter->clause_count; i++)
        hidden |= filter->clauses[i].all_of & ~dropping ? 0 : filter->clauses[i].hides;
    return hidden;
}

Vec3 imaxes_row_point(const RowFilter *filter, const ImaxesTable *table, const ImaxesFacet *facet,
                      size_t position) {
    Vec3 point = facet->origin;
    for (size_t i = 0; i < facet->dimensions; i++) {
        const AxisMapping *mapping = &filter->mappings[facet->axes[i]];
        float share = table->shares[mapping->first_share + position];
        point = along(point, facet->spans[i],
                      share == MISSING_SHARE ? mapping->missing_place
                                             : mapping->offset + mapping->gain * share);
    }
    return point;
}
