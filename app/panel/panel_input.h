/* Pointing at a panel with a controller's ray or the mouse. A control is chosen when the trigger
 * goes down, which is also when vis/interact/pick.h picks an item of a vis. */
#pragma once

#include "app/panel/panel.h"

/* Call once a frame, before anything else reads the input. It replaces each click on a control by
 * the press that the control stands for. `since_ns` is when the panel's contents appeared. */
void panel_take_input(Panel *panel, int64_t since_ns, InputFrame *input, OutputFrame *output);
