#include "vis/imaxes/state_log.h"

#include "vis/imaxes/state_labels.h"

#include <math.h>

/* A link is logged as the code of one end times this, plus the code of the other. */
enum { LINK_CODE_BASE = 1000 * 1000 };
_Static_assert(MAX_AXES_WITH_SHELF < 100, "a facet's code has two digits for each axis");

struct ImaxesStateLog {
    const char *axis_names[MAX_AXES], *bound_names[MAX_AXES][HANDLE_COUNT];
    const char *plot_names[2][MAX_SYMBOLS]; /* of 2D and of 3D plots */
    const char *link_names[MAX_LINKS];
    ImaxesLabels *labels;
};

ImaxesStateLog *imaxes_state_log_create(Arena *arena) {
    static const char *const handles[] = {"filter_low", "filter_high", "scale_low", "scale_high"};
    ImaxesStateLog *log = ARENA_NEW(arena, ImaxesStateLog, 1);
    for (size_t i = 0; i < MAX_AXES; i++) {
        log->axis_names[i] = text_format(arena, "axis%zu", i + 1);
        for (AxisHandle handle = 0; handle < HANDLE_COUNT; handle++)
            log->bound_names[i][handle] = text_format(arena, "axis%zu_%s", i + 1, handles[handle]);
    }
    for (size_t i = 0; i < MAX_SYMBOLS; i++) {
        log->plot_names[0][i] = text_format(arena, "plot2d_%zu", i + 1);
        log->plot_names[1][i] = text_format(arena, "plot3d_%zu", i + 1);
    }
    for (size_t i = 0; i < MAX_LINKS; i++)
        log->link_names[i] = text_format(arena, "link%zu", i + 1);
    log->labels = imaxes_labels_create(arena);
    return log;
}

void imaxes_state_log_start(ImaxesStateLog *log, const ImaxesTable *table) {
    imaxes_labels_reserve(log->labels, table);
}

static void add_scalar(VisState *state, const char *name, double value, const char *label) {
    vis_state_add(state, (VisScalar){.name = name, .value = value, .label = label});
}

static void write_axes(ImaxesStateLog *log, const ImaxesWorkspace *workspace, VisState *state) {
    add_scalar(state, "axes", (double)axis_set_count(workspace->present), NULL);
    add_scalar(state, "held", workspace->held, NULL);
    FOR_AXES(i, workspace->present) {
        const ImaxesAxis *axis = &workspace->axes[i];
        const char *label = imaxes_label_of_column(log->labels, workspace, axis->column_index);
        vis_state_add_object(state, log->axis_names[i], axis->pose);
        add_scalar(state, log->axis_names[i], (double)axis->column_index + 1, label);
        for (AxisHandle handle = 0; handle < HANDLE_COUNT; handle++)
            if (isfinite(axis->bounds[handle]))
                add_scalar(state, log->bound_names[i][handle], axis->bounds[handle], label);
    }
}

static void write_plots(ImaxesStateLog *log, const ImaxesWorkspace *workspace, VisState *state) {
    const ImaxesPlots *plots = &workspace->plots;
    size_t counts[2] = {0};
    for (size_t i = 0; i < plots->symbols.count; i++) {
        GrammarSymbol symbol = plots->symbols.items[i];
        size_t is_3d = symbol.dimensions == 3;
        if (symbol.dimensions > 1)
            add_scalar(state, log->plot_names[is_3d][counts[is_3d]++], symbol.axes,
                       imaxes_label_of_plot(log->labels, workspace, symbol));
    }
    for (size_t i = 0; i < plots->link_count; i++) {
        const FacetLink *link = &plots->links[i];
        double code = (double)imaxes_facet_code(&link->ends[0]) * LINK_CODE_BASE +
                      imaxes_facet_code(&link->ends[1]);
        add_scalar(state, log->link_names[i], code,
                   imaxes_label_of_link(log->labels, workspace, link));
    }
    if (plots->exceeded != LIMIT_NONE)
        add_scalar(state, "over_limit", (double)imaxes_limit_size(plots->exceeded),
                   imaxes_limit_name(plots->exceeded));
}

/* Bindings that only the protocol can set are not logged. */
static void write_bindings(ImaxesStateLog *log, const ImaxesWorkspace *workspace, VisState *state) {
    const ImaxesBindings *bindings = &workspace->bindings;
    for (MarkBinding binding = 0; binding < BINDING_COUNT && bindings->by_hand; binding++) {
        size_t column = bindings->columns[binding];
        bool bound = column != NOT_FOUND;
        vis_state_add_object(state, imaxes_binding_card_name(binding), bindings->cards[binding]);
        add_scalar(state, imaxes_binding_name(binding), bound ? (double)column + 1 : 0,
                   bound ? imaxes_label_of_column(log->labels, workspace, column) : NULL);
    }
}

void imaxes_state_log_write(ImaxesStateLog *log, const ImaxesWorkspace *workspace,
                            VisState *out_state) {
    if (workspace->shelf.count > 0)
        vis_state_add_object(out_state, "shelf", workspace->shelf.pose);
    write_axes(log, workspace, out_state);
    write_plots(log, workspace, out_state);
    write_bindings(log, workspace, out_state);
}

/* 0 for anything that is not from 0 to `max`, as in a damaged log. */
static uint64_t read_whole_number(const VisState *state, const char *name, double max) {
    double value = vis_state_scalar(state, name).value;
    return value >= 0 && value <= max ? (uint64_t)value : 0;
}

static bool decode_facet(const ImaxesWorkspace *workspace, uint64_t code, ImaxesFacet *out_facet) {
    size_t axes[3];
    size_t count = 0;
    for (; code > 0 && count < 3; code /= 100) {
        size_t axis = code % 100 - 1;
        bool shelved = axis >= MAX_AXES && axis < MAX_AXES + workspace->shelf.count;
        bool is_only_axis = code < 100 && count == 0;
        if (!(workspace->present & axis_bit(axis)) && !(shelved && is_only_axis))
            return false;
        axes[count++] = axis;
    }
    if (count > 0)
        *out_facet = imaxes_facet_of(workspace->segments, axes, count);
    return count > 0;
}

static void restore_plots(const ImaxesStateLog *log, const VisState *state,
                          ImaxesWorkspace *workspace) {
    ImaxesPlots *plots = &workspace->plots;
    plots->symbols = (GrammarSymbols){0};
    for (size_t dimensions = 3; dimensions >= 2; dimensions--) {
        for (size_t i = 0; plots->symbols.count < MAX_SYMBOLS; i++) {
            AxisSet axes =
                workspace->present &
                (AxisSet)read_whole_number(state, log->plot_names[dimensions - 2][i], UINT32_MAX);
            if (!axes)
                break;
            plots->symbols.items[plots->symbols.count++] =
                (GrammarSymbol){.dimensions = dimensions, .axes = axes};
        }
    }
    imaxes_plots_find_facets(plots, workspace->segments, workspace->present);
    for (plots->link_count = 0; plots->link_count < MAX_LINKS; plots->link_count++) {
        uint64_t code = read_whole_number(state, log->link_names[plots->link_count], 1e12);
        ImaxesFacet *ends = plots->links[plots->link_count].ends;
        if (!decode_facet(workspace, code / LINK_CODE_BASE, &ends[0]) ||
            !decode_facet(workspace, code % LINK_CODE_BASE, &ends[1]))
            break;
    }
    const char *exceeded = vis_state_scalar(state, "over_limit").label;
    for (ImaxesLimit limit = LIMIT_PLOTS; exceeded && limit <= LIMIT_LINKS; limit++)
        if (text_equal(exceeded, imaxes_limit_name(limit)))
            plots->exceeded = limit;
}

void imaxes_state_log_restore(const ImaxesStateLog *log, const VisState *state,
                              ImaxesWorkspace *workspace) {
    const Pose *shelf = vis_state_object(state, "shelf");
    if (shelf)
        imaxes_workspace_fill_shelf(workspace, *shelf);
    for (MarkBinding binding = 0; binding < BINDING_COUNT && workspace->bindings.by_hand;
         binding++) {
        uint64_t column =
            read_whole_number(state, imaxes_binding_name(binding), (double)workspace->table->count);
        workspace->bindings.columns[binding] = column > 0 ? column - 1 : NOT_FOUND;
    }
    workspace->present = 0;
    for (size_t i = 0; i < MAX_AXES; i++) {
        const Pose *pose = vis_state_object(state, log->axis_names[i]);
        uint64_t column =
            read_whole_number(state, log->axis_names[i], (double)workspace->table->count);
        if (!pose || column == 0)
            continue;
        workspace->present |= axis_bit(i);
        workspace->axes[i] = imaxes_axis_create(workspace->table, column - 1, *pose);
        for (AxisHandle handle = 0; handle < HANDLE_COUNT; handle++)
            imaxes_axis_set_bound(&workspace->axes[i], handle,
                                  vis_state_scalar(state, log->bound_names[i][handle]).value);
    }
    workspace->held = (AxisSet)read_whole_number(state, "held", UINT32_MAX) & workspace->present;
    imaxes_workspace_update_segments(workspace);
    restore_plots(log, state, workspace);
}
