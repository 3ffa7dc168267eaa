/* The axes in the room and on the shelf, and the plots that they form. After adding, moving or
 * removing an axis, call imaxes_workspace_update_plots. */
#pragma once

#include "vis/draw/box.h"
#include "vis/imaxes/binding.h"
#include "vis/imaxes/column_axis.h"
#include "vis/imaxes/plots.h"
#include "vis/imaxes/study/shown_columns.h"

/* The axes on the shelf are numbered from MAX_AXES on. */
enum { MAX_AXES_WITH_SHELF = MAX_AXES + MAX_COLUMNS };

typedef struct {
    Pose pose; /* of the middle of its top edge */
    size_t count, per_row;
    Box board;
} ImaxesShelf;

typedef struct {
    ImaxesTable *table;
    ColumnList shown; /* the columns that this trial offers */
    Pose anchor;
    float axis_m; /* the length of every axis in the room */
    GrammarTolerances tolerances;
    ImaxesShelf shelf;
    ImaxesBindings bindings;
    AxisSet present, held;
    ImaxesAxis axes[MAX_AXES_WITH_SHELF];
    AxisSegment segments[MAX_AXES_WITH_SHELF];
    AxisRelations relations;
    ImaxesPlots plots;
} ImaxesWorkspace;

/* Puts the columns that are shown on a shelf at this pose, and the cards at its two ends. */
void imaxes_workspace_fill_shelf(ImaxesWorkspace *workspace, Pose pose);

/* A shelved axis's part of the board. */
Box imaxes_shelf_slot(const ImaxesShelf *shelf, size_t index);

/* Returns its number, or NOT_FOUND if there are MAX_AXES already. */
size_t imaxes_workspace_add_axis(ImaxesWorkspace *workspace, ImaxesAxis axis);

/* Brings the segments up to date with the axes' poses. */
void imaxes_workspace_update_segments(ImaxesWorkspace *workspace);

/* The same, and then the plots and their links. */
void imaxes_workspace_update_plots(ImaxesWorkspace *workspace);

/* The plane for labels at a point, upright and roughly facing the viewer. Near the middle of the
 * view it keeps to the way that the workspace faces, so that a flat plot's labels share one plane.
 */
Pose imaxes_label_plane(const ImaxesWorkspace *workspace, Vec3 point, Vec3 viewer);

/* Sets each axis's `outward` for someone who looks from here. */
void imaxes_workspace_face_viewer(ImaxesWorkspace *workspace, Vec3 viewer);

/* Where it is when the axis's handles are this far out, from 0 to 1. */
Vec3 imaxes_workspace_handle_point(const ImaxesWorkspace *workspace, size_t axis, AxisHandle handle,
                                   float handles_out);

/* Aligns an axis with the plot that it has joined, and closes the gap between their ends. */
void imaxes_workspace_snap_axis(ImaxesWorkspace *workspace, size_t axis);

/* The axes that show a histogram: the lone ones to which nothing is linked. */
AxisSet imaxes_workspace_histograms(const ImaxesWorkspace *workspace);
