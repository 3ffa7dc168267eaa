/* One step of a protocol on its own, for `view` and `render`. */
#pragma once

#include "app/commands/command_line.h"
#include "study/design/schedule.h"

/* Free exploration of the first dataset's own values, in the first condition. */
Step preview_exploration(const Protocol *protocol, Arena *arena);

/* Sets the levels that the options --condition and --dataset name, and leaves the others. */
bool preview_choose_levels(CommandContext *context, const Protocol *protocol, Levels *levels);
