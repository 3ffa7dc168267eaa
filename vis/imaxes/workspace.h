/* The axes in the room and on the shelf, and the plots that they form. */
#pragma once

#include "vis/imaxes/axis.h"
#include "vis/imaxes/facets.h"

/* The shelf's axes are numbered from MAX_AXES on. */
enum { MAX_STICKS = MAX_AXES + MAX_COLUMNS };

typedef struct {
    Pose pose; /* of the middle of its top edge */
    size_t count, per_row;
    Box board;
} Shelf;

typedef struct {
    Cells *cells;
    ColumnList shown;
    Pose anchor;
    float axis_m;
    Tolerances tolerances;
    Shelf shelf;
    AxisSet present, held;
    Axis axes[MAX_STICKS];
    Stick sticks[MAX_STICKS];
    Relations relations;
    Plots plots;
} Workspace;

/* Puts the columns that are shown on a shelf at this pose. */
void workspace_stock(Workspace *workspace, Pose pose);

/* A shelved axis's slot on the board. */
Box shelf_slot(const Shelf *shelf, size_t index);

/* Returns its number, or NOT_FOUND if there is no room for another. */
size_t workspace_add(Workspace *workspace, Axis axis);

/* Brings the sticks up to date with the axes' poses. */
void workspace_measure(Workspace *workspace);

/* The same, and then the plots and their links. */
void workspace_parse(Workspace *workspace);

/* Upright at a point and facing the viewer. Within a few degrees it keeps to the way that the
 * workspace faces, so that the labels of a flat plot lie in one plane. */
Pose workspace_facing(const Workspace *workspace, Vec3 point, Vec3 viewer);

/* How a direction at such a pose looks to the viewer, as a vector in its plane. */
Vec3 facing_flatten(Pose facing, Vec3 direction, Vec3 viewer);

/* Turns each axis's outward side for someone who looks from here. */
void workspace_face(Workspace *workspace, Vec3 viewer);

Vec3 workspace_handle(const Workspace *workspace, size_t axis, Handle handle);

/* Squares an axis with the plot that it has joined, and closes the gap between their ends. */
void workspace_snap(Workspace *workspace, size_t axis);

/* The lone axes that nothing is linked to. */
AxisSet workspace_histograms(const Workspace *workspace);
