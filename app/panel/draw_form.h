/* Draws a form on a panel: a slider, a Likert scale, a list of options or a text field. */
#pragma once

#include "app/panel/panel_layout.h"

/* Adds it at `layout->y`, with a region for each part that can be pointed at, and moves down. */
void draw_form(PanelLayout *layout, const Form *form);
