/* The setting `layout`: the axes that are there at the start. It is `parallel`, `matrix`, or a line
 * for each axis, in metres from the eyes:
 *
 *     alcohol at -0.1 -0.2 -0.6 along 0 1 0 filter 10 12 scale 9 13 */
#pragma once

#include "vis/imaxes/workspace.h"

/* Whether it can be read; and, given a table, whether that has its columns. */
bool layout_check(const Settings *settings, const DataTable *table, Error *error);

/* The length of an axis, when a trial shows this many columns. */
float layout_axis_m(const Settings *settings, size_t columns);

void layout_place(Workspace *workspace, const Settings *settings, const DataTable *table);

/* As YAML. */
void layout_describe(const Workspace *workspace, Text *yaml);
