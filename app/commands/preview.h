/* Makes a single step of a protocol, in the condition and on the dataset that the command line
 * names, for `view` and `render` to show. */
#pragma once

#include "app/commands/command_line.h"
#include "study/design/schedule.h"

/* Free exploration of the first dataset, as it was read, in the first condition. */
Step preview_exploration(const Protocol *protocol, Arena *arena);

/* Sets the levels that the options --condition and --dataset name, and leaves the others. */
bool preview_choose_levels(CommandContext *context, const Protocol *protocol, Levels *levels);
